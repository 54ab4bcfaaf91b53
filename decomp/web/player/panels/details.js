// What is shown only when it is asked for: the reasons, the exact numbers, and the method. It then stays open.
import { h, setClass } from "../../dom.js";
import { codePanel } from "./code.js";
import { NumbersPanel } from "./numbers.js";
import { ReasonsPanel } from "./reasons.js";

/** @import { Panel, Scene, Shell, Trace } from "../types.js" */

const KEY = "marginal-decomp/detail";
const TABS = {
  why: ["Why", "The conditions on S and the limits on ε, with their numbers"],
  numbers: ["Numbers", "Exact tables, and the numbers that π is made of"],
  method: ["Method", "The pseudocode, and other methods"],
};

function lastOpen() {
  try {
    const name = localStorage.getItem(KEY) ?? "";
    return name in TABS ? name : "";
  } catch {
    return "";
  }
}

/** @implements {Panel} */
export class Details {
  /** @type {HTMLElement} */
  root = h("section", { class: "card scroll details", tabindex: 0, "aria-label": "Details" });
  /** The tab that the visitor has opened. An answer to a click takes its place for a while. */
  chosen = lastOpen();
  shownAt = "";

  /** @param {Shell} shell */
  constructor(shell) {
    this.shell = shell;
    this.reasons = new ReasonsPanel(shell);
    /** @type {Record<string, Panel>} */
    this.panels = { why: this.reasons, numbers: new NumbersPanel(shell), method: codePanel(shell) };
    /** @type {HTMLElement[]} */
    this.tabs = Object.entries(TABS).map(([name, [label, title]]) =>
      h("button", { type: "button", name, title, onclick: () => this.toggle(name) }, label),
    );
    /** @type {HTMLElement} */
    this.buttons = h("span", { class: "switch tabs" }, this.tabs);
  }

  get open() {
    return this.shell.selection ? "why" : this.chosen;
  }

  /** @param {string} name */
  toggle(name) {
    this.chosen = this.open === name ? "" : name;
    try {
      localStorage.setItem(KEY, this.chosen);
    } catch {
      // It then lasts until the page is left.
    }
    this.shell.select(null);
    if (this.open) this.root.scrollIntoView({ block: "nearest" });
  }

  /** @param {Trace} trace */
  load(trace) {
    for (const panel of Object.values(this.panels)) panel.load?.(trace);
  }

  /** @param {Scene} scene */
  paint(scene) {
    const { open, root, shell } = this;
    const panel = this.panels[open];
    shell.root.classList.toggle("detailed", Boolean(panel));
    for (const tab of this.tabs) tab.ariaPressed = String(tab.getAttribute("name") === open);
    setClass(root, `card scroll details of-${open}`);
    root.hidden = !panel;
    if (!panel) return root.replaceChildren();
    if (root.firstChild !== panel.root) root.replaceChildren(panel.root);
    panel.paint(scene);
    const at = JSON.stringify([open, open === "why" && scene.position, shell.selection]);
    if (this.shownAt !== at) root.scrollTop = 0;
    this.shownAt = at;
  }
}
