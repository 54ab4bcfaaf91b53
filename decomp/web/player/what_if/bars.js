// The rows of the marginals: how much of each is left in a frame.
import { h, reveal, setClass, setText } from "../../dom.js";

/** @import { Scene, Trace } from "../types.js" */
/** @import { Dial } from "./dial.js" */

const FEW_ROWS = 7;
const IN_SIGHT = 60;
/** In em, in a long list. */
const ROW_HEIGHT = 1.3;

/** @param {number} share */
export const percent = (share) => `${Math.max(0, Math.min(1, share)) * 100}%`;

/**
 * @param {string} label
 * @param {string[]} names
 * @param {HTMLElement[]} rows
 */
export function rowList(label, names, rows) {
  /** @type {HTMLElement} */
  const list = h("div", { class: "scroll", tabindex: 0, role: "group", "aria-label": label }, rows);
  const longest = names.reduce((most, name) => Math.max(most, name.length), 1);
  list.classList.toggle("few", names.length <= FEW_ROWS);
  list.style.setProperty("--rows", String(names.length));
  list.style.setProperty("--name", `${Math.min(7, longest) * 0.56 + 0.3}em`);
  return list;
}

/** @param {string} name */
export const nameCell = (name) => h("span", { class: "name", title: name }, name);

export class Bars {
  /** @type {{trace: Trace, scene: Scene} | null} */
  shown = null;
  /** The element of the first row. A long list has rows only for those in sight. */
  first = 0;

  /**
   * @param {string[]} elements
   * @param {Dial[]} dials One for each element, or none.
   */
  constructor(elements, dials) {
    this.elements = elements;
    this.onSliders = dials.length > 0;
    this.long = !this.onSliders && elements.length > IN_SIGHT;
    this.rows = elements.slice(0, this.long ? IN_SIGHT : undefined).map((name, e) => {
      const [start, now, added] = ["start", "now", "topped-up"].map((part) => h("i", { class: part }));
      const [label, value, dial] = [nameCell(name), h("span", { class: "number" }), dials[e]];
      const scale = h("span", { class: "scale" }, start, now, added, dial?.failing);
      const track = h("span", { class: "track" }, scale, dial?.slider);
      const attributes = { class: "bar", "data-e": e, "data-dial": dial?.position };
      const node = h("div", attributes, label, track, value, dial?.field);
      return { node, label, start, now, added, value, shown: "" };
    });
    this.count = this.rows.length;
    const nodes = this.rows.map((row) => row.node);
    /** @type {HTMLElement} */
    this.window = h("div", { style: `height: ${elements.length * ROW_HEIGHT}em; box-sizing: border-box` });
    if (this.long) this.window.append(...nodes);
    this.root = rowList("Marginals", elements, this.long ? [this.window] : nodes);
    this.root.classList.toggle("long", this.long);
    if (!this.long) return;
    this.root.addEventListener("scroll", () => this.scrolled());
    new ResizeObserver(() => this.scrolled()).observe(this.root);
  }

  scrolled() {
    const { elements, rows, root } = this;
    if (!root.scrollHeight) return;
    const rowsIn = (/** @type {number} */ height) =>
      Math.floor((height / root.scrollHeight) * elements.length);
    this.count = Math.min(rows.length, rowsIn(root.clientHeight) + 4);
    this.first = Math.max(0, Math.min(elements.length - this.count, rowsIn(root.scrollTop) - 1));
    if (this.window.childElementCount !== this.count) {
      this.window.replaceChildren(...rows.slice(0, this.count).map((row) => row.node));
    }
    this.window.style.paddingTop = `${this.first * ROW_HEIGHT}em`;
    rows.slice(0, this.count).forEach(({ node, label }, i) => {
      node.dataset.e = String(this.first + i);
      label.textContent = label.title = elements[this.first + i];
    });
    if (this.shown) this.paint(this.shown.trace, this.shown.scene);
  }

  /** @param {number} element */
  reveal(element) {
    const { root } = this;
    if (element < this.first || element >= this.first + this.count) {
      root.scrollTop = (element / this.elements.length) * root.scrollHeight;
      this.scrolled();
    }
    reveal(root, this.rows[element - this.first]?.node);
  }

  /**
   * @param {Trace} trace
   * @param {Scene & {added?: (element: number) => number}} scene
   */
  paint(trace, scene) {
    this.shown = { trace, scene };
    const whole = this.onSliders ? 1 : trace.largest;
    this.rows.slice(0, this.count).forEach((row, i) => {
      const e = this.first + i;
      const [left, start, added] = [scene.rho[e], scene.start[e], scene.added?.(e) ?? 0];
      setClass(row.node, `bar ${scene.marks(e)}`);
      const shown = `${trace.id} ${trace.style} ${left} ${start} ${added}`;
      if (row.shown === shown) return;
      row.shown = shown;
      setText(row.value, scene.value(e));
      row.value.title = `${trace.text(left, true)} left of ${trace.text(start, true)}`;
      row.start.style.width = percent(trace.size(start) / whole);
      row.now.style.width = percent(trace.size(left) / whole);
      row.added.style.width = percent((added * trace.size(start)) / whole);
    });
  }
}
