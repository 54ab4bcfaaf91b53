// The whole explanation of a frame, with the conditions on S or the limits on ε; or the answer to a click.
import { conditionsList } from "../../board/conditions.js";
import { h, notation } from "../../dom.js";
import { makeAskable } from "../pointing.js";
import { chartView } from "./chart.js";
import { canSearch, elementView, memberView } from "./inspector.js";

/** @import { Panel, Scene, Shell, Step } from "../types.js" */

/** @implements {Panel} */
export class ReasonsPanel {
  /** @type {HTMLElement} */
  root = h("div", { class: "stack why" });
  shown = "";

  /** @param {Shell} shell */
  constructor(shell) {
    this.shell = shell;
    this.back = h("button", { type: "button", class: "back", onclick: () => shell.select(null) }, "‹ Back");
  }

  load() {
    this.shown = "";
  }

  /** @param {Scene} scene */
  paint(scene) {
    const { trace, takeover, selection } = this.shell;
    const reached = scene.limits.map((limit) => limit.reached);
    const key = takeover
      ? "own"
      : JSON.stringify([scene.position, scene.veiled, selection, trace.style, reached]);
    takeover?.panel.paint(scene);
    if (key === this.shown) return;
    this.shown = key;
    const hadFocus = this.root.contains(document.activeElement);
    this.root.replaceChildren(
      ...(takeover ? [takeover.panel.root] : this.partsOf(scene)).flatMap((x) => x || []),
    );
    if (hadFocus) this.shell.root.focus({ preventScroll: true });
    makeAskable(this.root);
  }

  /** @type {(scene: Scene) => (HTMLElement | false)[]} */
  partsOf(scene) {
    const { trace, selection } = this.shell;
    const { step, frame } = scene;
    if (selection?.element !== undefined) return [this.back, elementView(trace, scene, selection.element)];
    if (selection?.member !== undefined) return [this.back, memberView(trace, scene, selection.member)];
    if (scene.veiled) return [h("p", { class: "muted" }, "The reasons come with the answer.")];
    return [
      h("p", { class: "whole" }, trace.say(frame.text)),
      ...(step && frame.kind === "choose" ? this.conditions(step) : []),
      scene.limits.length > 0 && this.limits(scene),
      frame.chart !== undefined &&
        frame.kind !== "answer" &&
        chartView(trace, trace.charts[frame.chart], scene),
      frame.kind !== "answer" && this.elementChooser(),
    ];
  }

  /** @param {Step} step */
  conditions(step) {
    const { trace } = this.shell;
    return [
      conditionsList(step.conditions, (sentence) => trace.say(sentence)),
      canSearch(trace) && h("p", { class: "muted" }, trace.phrase("ask to search")),
      h("p", { class: "argument" }, trace.say(step.rule)),
    ];
  }

  /** @param {Scene} scene */
  limits({ limits }) {
    const { trace } = this.shell;
    const line = (/** @type {Scene["limits"][0]} */ { name, value, note, reached }) =>
      h(
        "p",
        { class: ["", "binds", "passed"][reached + 1], "data-limit": name },
        h("b", {}, notation(name), value !== null && [" = ", trace.number(value, true)]),
        ": ",
        trace.say(note),
      );
    return h("div", { class: "limit-list" }, limits.map(line));
  }

  /** It also reaches those that have no row. */
  elementChooser() {
    const { elements } = this.shell.trace;
    /** @type {HTMLSelectElement} */
    const list = h("select", { "aria-label": "Ask about an element" }, h("option", {}, "or choose one"));
    const fill = () => list.length > 1 || list.append(...elements.map((name) => new Option(name)));
    for (const type of ["focus", "pointerdown"]) list.addEventListener(type, fill);
    list.addEventListener("change", () => this.shell.select({ element: list.selectedIndex - 1 }));
    return h("p", { class: "ask muted" }, "Click a name to ask about it, ", list);
  }
}
