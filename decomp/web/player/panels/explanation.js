// The area whose content follows the phase: why this S, why this ε, a chart, or the members.
import { conditionsList } from "../../board/conditions.js";
import { h, reveal, setClass, setText } from "../../dom.js";
import { chartView } from "./chart.js";
import { canSearch, elementView, memberView } from "./inspector.js";
import { limitsView } from "./limits.js";
import { MembersTable } from "./members.js";
import { makeAskable } from "../pointing.js";

/** @import { Scene, Shell, Step, Trace } from "../types.js" */

/** @typedef {{root: HTMLElement, update?: () => void}} View */

/** Up to so many elements are offered as chips to ask about, and more in a list. */
const MOST_CHIPS = 16;

/**
 * @param {Trace} trace
 * @param {Scene} scene
 */
function ownTitle(trace, { frame, step }) {
  if (step && frame.kind === "choose") return step.epsilon === null ? "Why not this S" : "Why this S";
  if (step && frame.kind === "epsilon") return "Why this ε";
  return frame.chart === undefined ? "" : trace.charts[frame.chart].title;
}

/**
 * @param {Trace} trace
 * @param {Scene} scene
 */
function tableTitle({ listed, noun }, { frame }) {
  if (frame.kind === "update") return "What the step changed";
  return listed ? `All ${noun}s` : `Some ${noun}s`;
}

export class ExplanationPanel {
  /** @type {HTMLElement} */
  body = h("div", {
    class: "explanation-body scroll",
    tabindex: 0,
    role: "group",
    "aria-label": "Explanation",
  });
  prefersTable = false;
  /** Known from events, since asking would force a layout. */
  scrolled = false;
  /** @type {View | null} */
  view = null;
  shown = "";

  /** @param {Shell} shell */
  constructor(shell) {
    this.shell = shell;
    this.table = new MembersTable(shell.trace);
    const tab = (/** @type {boolean} */ table) =>
      h("button", { type: "button", class: "tab", onclick: () => this.choose(table) });
    this.body.addEventListener("scroll", () => (this.scrolled = this.body.scrollTop > 0));
    this.ownTab = tab(false);
    this.tableTab = tab(true);
    this.back = h("button", { type: "button", class: "back", onclick: () => shell.select(null) }, "‹ Back");
    const head = h("div", { class: "explanation-head" }, this.back, this.ownTab, this.tableTab, shell.tools);
    /** @type {HTMLElement} */
    this.root = h("section", { class: "card explanation" }, head, this.body);
  }

  /** @param {Trace} trace */
  load(trace) {
    this.table = new MembersTable(trace);
    this.shown = "";
  }

  /** @param {boolean} table */
  choose(table) {
    if (!this.ownTab.hidden) this.prefersTable = table;
    this.shell.select(null);
  }

  /** @param {Scene} scene */
  paint(scene) {
    const { trace, takeover, selection } = this.shell;
    const title = ownTitle(trace, scene);
    const isTable = !selection && (this.prefersTable || !title);
    setText(this.ownTab, title);
    setText(this.tableTab, tableTitle(trace, scene));
    this.back.hidden = !selection;
    this.ownTab.hidden = !title || Boolean(takeover || selection);
    this.tableTab.hidden = Boolean(takeover || selection);
    this.ownTab.ariaPressed = String(!isTable);
    this.tableTab.ariaPressed = String(isTable);
    if (takeover || isTable) {
      const panel = takeover?.panel ?? this.table;
      this.shown = "";
      this.show(panel.root, takeover ? "taken-over" : "flush");
      panel.paint(scene);
    } else {
      const key = JSON.stringify([scene.position, scene.veiled, selection, trace.style]);
      if (key !== this.shown || !this.view) this.view = this.viewOf(scene);
      this.shown = key;
      this.view.update?.();
      this.show(this.view.root, "");
      makeAskable(this.view.root);
    }
  }

  /**
   * @param {HTMLElement} content
   * @param {string} kind
   */
  show(content, kind) {
    if (this.body.firstChild === content) return;
    const focused = this.body.contains(document.activeElement);
    setClass(this.body, `explanation-body scroll ${kind}`);
    this.body.replaceChildren(content);
    if (focused) this.shell.root.focus({ preventScroll: true });
  }

  /**
   * @param {Scene} scene
   * @returns {View}
   */
  viewOf(scene) {
    const { trace, selection } = this.shell;
    const { step, frame } = scene;
    if (selection?.element !== undefined) return { root: elementView(trace, scene, selection.element) };
    if (selection?.member !== undefined) return { root: memberView(trace, scene, selection.member) };
    if (step && frame.kind === "epsilon") return limitsView(this.shell, step);
    return {
      root: step ? this.choiceView(scene, step) : chartView(trace, trace.charts[frame.chart ?? 0], scene),
    };
  }

  /**
   * @param {Scene} scene
   * @param {Step} step
   */
  choiceView(scene, step) {
    const { trace } = this.shell;
    return h(
      "div",
      { class: "stack" },
      conditionsList(step.conditions, (sentence) => trace.say(sentence)),
      canSearch(trace) && h("p", { class: "muted" }, trace.phrase("ask to search")),
      h("p", { class: "argument" }, trace.say(step.rule)),
      h(
        "p",
        { class: "ask" },
        h("span", { class: "muted" }, "Why in, why not? "),
        this.elementChooser(scene),
      ),
    );
  }

  /** @param {Scene} scene */
  elementChooser(scene) {
    const { elements } = this.shell.trace;
    if (elements.length <= MOST_CHIPS) {
      return elements.map((name, e) => h("span", { class: `chip ${scene.marks(e)}`, "data-e": e }, name));
    }
    /** @type {HTMLSelectElement} */
    const list = h(
      "select",
      { "aria-label": "Ask about an element" },
      h("option", {}, "click an element, or choose one"),
    );
    const fill = () => list.length > 1 || list.append(...elements.map((name) => new Option(name)));
    for (const type of ["focus", "pointerdown"]) list.addEventListener(type, fill);
    list.addEventListener("change", () => this.shell.select({ element: list.selectedIndex - 1 }));
    return list;
  }

  /**
   * Scrolls to what the frame is about.
   * @param {Scene} scene
   */
  follow({ drawn, frame }) {
    if (this.table.root.isConnected && drawn.length) return this.table.reveal(drawn[0].id);
    if (this.scrolled) this.body.scrollTop = 0;
    if (frame.chart !== undefined) reveal(this.body, this.body.querySelector(".of-chosen"));
  }
}
