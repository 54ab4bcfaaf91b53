// The picture of the player, with its legend and the way through the members that it does not draw at once.
import { h, iconButton, notation, reveal, setText } from "../../dom.js";
import { Drawing } from "../../drawing/drawing.js";
import { MOST_ROWS } from "../../roster/roster.js";

/** @import { Look, Room } from "../../drawing/types.js" */
/** @import { Scene, Shell, Trace } from "../types.js" */

/** @type {Record<string, string>} */
const ROLES = {
  tight: "tight",
  hit: "hit",
  missed: "missed",
  dominating: "dominates",
  dominated: "dominated",
  violated: "violated",
  limit: "limits ε",
};

/**
 * @param {Trace} trace
 * @param {HTMLElement} roles The keys of the members that are drawn.
 */
function keysOf({ picture, frames }, roles) {
  const edges = picture.type === "graph" ? picture.edges : [];
  const key = (/** @type {string} */ mark, /** @type {string} */ text) =>
    h("span", {}, h("i", { class: `key-${mark}` }), notation(text));
  const ofEdges = edges.some((edge) => edge.element !== null);
  return h(
    "div",
    { class: ofEdges ? "keys" : "keys of-matrix" },
    frames.some((frame) => frame.chosen) && key("chosen", "in S"),
    roles,
    key("left", "ρ̄ left"),
    key("exhausted", "ρ̄ = 0"),
    frames.some((frame) => frame.added) && key("added", "topped up"),
    edges.some((edge) => edge.reward) && key("reward", "reward"),
    "beta" in picture && Boolean(picture.beta) && h("span", { class: "beta" }, `β = ${picture.beta}`),
  );
}

/**
 * @param {Trace} trace
 * @param {Scene} scene
 */
function pageName({ noun, count: all }, { pages, page }) {
  const { members, together } = pages[page];
  if (together) return `tight ${noun}s, merged`;
  if (page > 0) return `page ${page + 1} of ${pages.length}`;
  return members.length ? `${members.length} of ${all ?? "many"} ${noun}s` : `show ${noun}s`;
}

/**
 * @param {Trace} trace
 * @returns {Room}
 */
function roomFor(trace) {
  const widest = trace.widest();
  for (const [e, gap] of trace.frames.at(-1)?.gaps ?? []) {
    const text = `+${trace.text(gap)}`;
    if (text.length > widest[e].length) widest[e] = text;
  }
  return { widest: (e) => widest[e], rows: trace.mostRows };
}

export class PicturePanel {
  /** @type {HTMLElement} */
  root = h("section", { class: "picture" });
  /** @type {HTMLElement} */
  legend = h("div", { class: "legend" });
  /** @type {HTMLElement} */
  roles = h("span", { class: "roles" });
  /** @type {Drawing | null} */
  drawing = null;
  shape = "";
  /** The run whose parts share the drawing. */
  ofParts = "";
  /** The number style for which room was kept. */
  measured = "";

  /** @param {Shell} shell */
  constructor(shell) {
    this.shell = shell;
    const turn = (/** @type {number} */ by) => () => {
      const { page, pages } = shell.scene;
      shell.attend({ selection: null, page: (page + by + pages.length) % pages.length });
    };
    this.pageName = h("span", { "aria-live": "polite" });
    this.pager = h(
      "div",
      { class: "pager" },
      iconButton("back", "Draw the previous members", turn(-1)),
      this.pageName,
      iconButton("next", "Draw the next members", turn(1)),
    );
  }

  /**
   * A graph that looks the same keeps its drawing, and so its zoom.
   * @param {Trace} trace
   */
  load(trace) {
    const isNextPart = Boolean(trace.span) && trace.run === this.ofParts && trace.picture.type === "graph";
    const shape = isNextPart ? this.shape : JSON.stringify([trace.picture, trace.elements]);
    if (!isNextPart) this.measured = "";
    this.ofParts = trace.span ? trace.run : "";
    if (!this.drawing || shape !== this.shape || trace.picture.type !== "graph") {
      this.drawing = new Drawing(trace);
      this.root.replaceChildren(this.drawing.root, this.legend);
    }
    this.shape = shape;
    this.root.classList.toggle("large", trace.elements.length > MOST_ROWS);
    this.root.classList.toggle("none", trace.picture.type === "none");
    this.legend.replaceChildren(keysOf(trace, this.roles), this.pager, this.drawing.buttons ?? "");
  }

  /** @param {Scene} scene */
  paint(scene) {
    const { trace, takeover } = this.shell;
    /** @type {Look} */
    const look = {
      ...scene,
      members: scene.drawn,
      rows: scene.state.rows.map((row) => row.member),
      weight: (e) => trace.size(scene.start[e]),
    };
    this.drawing?.paint(look, this.measured === trace.style ? null : roomFor(trace));
    this.measured = trace.style;
    const roles = Object.keys(ROLES).filter((role) => scene.drawn.some((member) => member.role === role));
    const key = (/** @type {string} */ role) =>
      h("span", {}, h("i", { class: `member-key role-${role}` }), ROLES[role]);
    this.roles.replaceChildren(...roles.map(key));
    this.pager.hidden = scene.pages.length < 2 || Boolean(takeover);
    setText(this.pageName, pageName(trace, scene));
  }

  /**
   * Scrolls a matrix to the row that the frame is about.
   * @param {Scene} scene
   */
  follow({ drawn }) {
    const row = drawn.length ? this.root.querySelector(`tr[data-m="${drawn[0].id}"]`) : null;
    if (row) reveal(row.closest("table")?.parentElement, row);
  }

  /** @param {number[]} elements */
  uncover(elements) {
    this.drawing?.uncover(new Set(elements));
  }
}
