// The roster: the lottery along [0, 1]. Left of today are the days that have their set, and right of it is
// what is left: a bar of length ρ̄ for each element, and for each member its bars end to end, and its mark.
import { h, notation, setText } from "../dom.js";
import { ElementRow, lane, MemberRow, percent } from "./rows.js";

/** @import { Day, View } from "./types.js" */

/** With more elements, only those that matter most have a row. */
export const MOST_ROWS = 40;
/** In lines of text: the least height of a row, and the height of all that is no row. */
const ELEMENT_HEIGHT = 1.35;
const MEMBER_HEIGHT = 1.85;
const TRIMMINGS = 6.4;
const FEWEST = 4;

/** @param {number} count */
const inFull = (count) => count.toLocaleString("en");

/**
 * How many rows of each kind are in sight at once.
 * @type {(elements: number, members: number, height: number) => [number, number]}
 */
function inSight(elements, members, height) {
  const spare = Math.floor((height - elements * ELEMENT_HEIGHT) / MEMBER_HEIGHT);
  const lower = Math.min(members, Math.max(FEWEST, spare, Math.floor(height / 2 / MEMBER_HEIGHT)));
  const upper = Math.max(FEWEST, Math.floor((height - lower * MEMBER_HEIGHT) / ELEMENT_HEIGHT));
  return [Math.min(elements, upper), lower];
}

/** @type {(parent: HTMLElement, nodes: HTMLElement[]) => void} A node that stays is not moved, and so keeps the focus. */
function arrange(parent, nodes) {
  for (const node of [...parent.children])
    if (!nodes.includes(/** @type {HTMLElement} */ (node))) node.remove();
  nodes.forEach(
    (node, i) => parent.children[i] === node || parent.insertBefore(node, parent.children[i] ?? null),
  );
}

/** @param {string} label */
const section = (label) => h("div", { class: "rows", role: "group", "aria-label": label, tabindex: -1 });

export class Roster {
  /** @type {Map<number, ElementRow>} */
  elementRows = new Map();
  /** @type {Map<string, MemberRow>} */
  memberRows = new Map();
  /** @type {Day[] | null} */
  days = null;
  /** @type {string[] | null} */
  names = null;
  /** @type {View | null} */
  view = null;
  /** Of the rows, in lines of text. */
  height = 31;
  ranked = "";
  /** Known from events, since asking would force a layout. */
  isScrolled = false;
  /** @type {number | null} */
  framed = null;
  /** @type {HTMLElement} */
  today = h("span", { class: "today" }, "today");
  step = h("b", { class: "epsilon" });
  /** @type {HTMLElement} Above the column of fields. */
  corner = h("div", { class: "aside" });
  elementTitle = h("div", { class: "title" });
  /** It says what the arrow of the first member is. */
  measure = h("i", { class: "reach measure" }, h("span", {}, notation("π̄")));
  memberTitle = h("div", { class: "title" });
  /** @type {HTMLElement} */
  upper = section("Elements");
  /** @type {HTMLElement} */
  lower = section("Members");
  /** It carries today on where a frame has fewer members than there is room for. */
  filler = h("div", { class: "row filler" }, h("div"), lane());
  pieces = h("div", { class: "days" });

  /** @param {(row: ElementRow) => void} [equip] Called for each new row. */
  constructor(equip = () => {}) {
    this.equip = equip;
    const ends = [h("small", { class: "zero" }, "0"), h("small", { class: "one" }, "1")];
    this.head = h("div", { class: "row head" }, this.elementTitle, lane(ends, this.today), this.corner);
    this.middle = h(
      "div",
      { class: "row middle" },
      this.memberTitle,
      lane(this.measure),
      h("div", { class: "aside" }, notation("π̄")),
    );
    this.foot = h("div", { class: "row foot" }, h("div"), lane(this.pieces, this.step), h("div"));
    /** @type {HTMLElement} */
    this.root = h("section", { class: "roster", "data-roster": true, "aria-label": "The roster" }, [
      this.head,
      this.upper,
      this.middle,
      this.lower,
      this.foot,
    ]);
    this.upper.addEventListener("scroll", () => (this.isScrolled = this.upper.scrollTop > 0));
    // Measuring forces a layout, in which the roster's own size may change. An observer must not cause that.
    new ResizeObserver(() => requestAnimationFrame(() => this.resize())).observe(this.root);
  }

  /** The rows are made anew for another instance. */
  clear() {
    this.elementRows.clear();
    this.memberRows.clear();
    this.names = null;
  }

  /** @param {number | null} set */
  frame(set) {
    this.framed = set;
    for (const node of this.pieces.querySelectorAll(".piece:not(.open)")) {
      node.classList.toggle("picked", Number(node.dataset.set ?? 0) === set);
    }
  }

  /** @param {View} view @param {boolean} [slides] Whether it is one step from what is shown. */
  paint(view, slides = false) {
    const { root } = this;
    const sight = inSight(view.names.length, view.room, this.height);
    this.view = view;
    root.classList.toggle("sliding", slides);
    root.classList.toggle("finished", view.isFinished);
    if (this.names !== view.names) this.fitColumns(view);
    root.style.setProperty("--upper", String(sight[0]));
    root.style.setProperty("--lower", String(sight[1]));
    root.style.setProperty("--today", percent(view.today));
    root.style.setProperty("--step-left", percent(view.step?.left ?? view.today));
    root.style.setProperty("--step", percent(view.step?.width ?? 0));
    setText(this.step, view.step?.text ?? "");
    this.paintElements(view, sight[0]);
    this.paintMembers(view, sight[1]);
    if (this.days !== view.days) this.paintDays(view);
    const ranked = `${view.urgent.slice(0, 3)}`;
    if (this.isScrolled && this.ranked !== ranked && !this.upper.matches(":hover, :focus-within")) {
      this.upper.scrollTop = 0;
    }
    this.ranked = ranked;
  }

  /** Where its height follows from its rows, the style sheet says by `--room` how much they may take. */
  resize() {
    const style = getComputedStyle(this.root);
    const own = this.root.clientHeight / parseFloat(style.fontSize) - TRIMMINGS;
    const height = Math.round(Number(style.getPropertyValue("--room")) || own);
    if (!this.root.clientHeight || height === this.height) return;
    this.height = height;
    if (this.view) this.paint(this.view);
  }

  /** @param {View} view */
  fitColumns({ names, memberNames, members, memberCount }) {
    const letters = (/** @type {string} */ name) => name.length + name.split("→").length / 3;
    const longest = [...names, ...memberNames].reduce((most, name) => Math.max(most, letters(name)), 0);
    const hasLongNumbers = memberCount === null || members.some(({ text }) => text.length > 4);
    this.names = names;
    this.root.style.setProperty("--name", `${Math.max(4.8, Math.min(13, 0.55 * longest + 2.6))}em`);
    this.root.style.setProperty("--aside", hasLongNumbers ? "6.8em" : "5.9em");
  }

  /** @type {(view: View, sight: number) => void} */
  paintElements(view, sight) {
    const { names, urgent } = view;
    const focused = [...this.elementRows.values()].find(({ root }) => root.contains(document.activeElement));
    const ranked = new Set([...(focused ? [focused.element] : []), ...urgent.slice(0, MOST_ROWS)]);
    for (let e = 0; e < names.length && ranked.size < MOST_ROWS; e++) ranked.add(e);
    const shown = [...ranked].slice(0, MOST_ROWS);
    const first = new Set(shown.slice(0, sight));
    const rows = shown.sort((a, b) => a - b).map((e) => this.elementRow(e, names[e]));
    for (const e of this.elementRows.keys()) if (!ranked.has(e)) this.elementRows.delete(e);
    arrange(
      this.upper,
      rows.map(({ root }) => root),
    );
    for (const row of rows) {
      if (row !== focused) row.root.toggleAttribute("data-later", !first.has(row.element));
      row.paint(view);
    }
    rows.find(({ element }) => first.has(element) && view.value(element))?.root.classList.add("labelled");
    const some = sight < names.length ? `${sight} of ${inFull(names.length)} elements` : "";
    this.title(
      this.elementTitle,
      some || `${view.elementNoun ?? "element"}s`,
      some && "Those that matter now. Scroll for more.",
    );
  }

  /** @type {(element: number, name: string) => ElementRow} */
  elementRow(element, name) {
    let row = this.elementRows.get(element);
    if (!row) {
      this.elementRows.set(element, (row = new ElementRow(element, name)));
      this.equip(row);
    }
    return row;
  }

  /** @type {(view: View, sight: number) => void} */
  paintMembers(view, sight) {
    const { members, noun, memberCount } = view;
    const rank = (/** @type {typeof members[0]} */ { role, standing }) =>
      role ? 0 : ({ violated: 1, tight: 2, done: 4 }[standing] ?? 3);
    const first = new Set(members.toSorted((a, b) => rank(a) - rank(b)).slice(0, sight));
    const ahead = view.isFinished ? 0 : (members.find((member) => first.has(member))?.mark ?? 0) - view.today;
    Object.assign(this.measure.style, { left: percent(view.today), width: percent(ahead) });
    this.measure.classList.toggle("passed", ahead < 0.08);
    const earlier = this.memberRows;
    this.memberRows = new Map();
    for (const member of members) {
      const key = this.memberRows.has(member.name) ? `${member.name} ${member.id}` : member.name;
      const row = earlier.get(key) ?? new MemberRow(member.name);
      this.memberRows.set(key, row);
      row.root.toggleAttribute("data-later", !first.has(member));
      row.paint(view, member);
    }
    arrange(this.lower, [...[...this.memberRows.values()].map(({ root }) => root), this.filler]);
    const all = memberCount === null ? "many" : inFull(memberCount);
    const some = first.size === memberCount ? "" : `${first.size} of ${all} ${noun}s`;
    this.title(this.memberTitle, some || `${noun}s`, some && "Those that matter now");
    this.middle.hidden = !members.length;
  }

  /** @type {(node: HTMLElement, text: string, hint: string) => void} */
  title(node, text, hint) {
    setText(node, text);
    node.title = hint;
  }

  /** A piece that is too narrow to read gets its words when it is pointed at. @param {View} view */
  paintDays({ days, today, rest }) {
    this.days = days;
    const piece = (/** @type {Day} */ { left, width, p, title, set, isRough }) => {
      const style = `left: ${percent(left)}; width: ${percent(width)}; --letters: ${p.length - 1}`;
      const node = h(
        "div",
        { class: "piece", "data-set": set || null, style },
        !isRough && h("div", { class: "fitting" }, p),
      );
      if (days.length <= MOST_ROWS) node.title = title();
      else node.addEventListener("pointerover", () => (node.title = title()), { once: true });
      return node;
    };
    const style = `left: ${percent(today)}; width: ${percent(1 - today)}`;
    const open =
      rest !== "0" && h("div", { class: "piece open", title: `∅ with probability ${rest}`, style });
    this.pieces.replaceChildren(...days.map(piece), open || "");
    this.frame(this.framed);
    const borders = days
      .filter(({ width, isRough }) => width > 0.012 && !isRough)
      .map((day) => day.left + day.width);
    const line = (/** @type {number} */ at) =>
      `transparent 0 calc(${percent(at)} - 1px), var(--paper) 0 calc(${percent(at)} + 1px)`;
    const stops = [...borders.map(line), "transparent 0"];
    this.root.style.setProperty(
      "--borders",
      borders.length ? `linear-gradient(90deg, ${stops.join()})` : "none",
    );
  }
}
