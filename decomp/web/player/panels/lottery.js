// The lottery so far along [0, 1], and above it the extreme points of a mixture.
import { h, setClass, setText } from "../../dom.js";

/** @import { Piece, Scene, Shell, Trace } from "../types.js" */

const percent = (/** @type {number} */ share) => `${Math.max(0, Math.min(1, share)) * 100}%`;

export class LotteryPanel {
  /** @type {HTMLElement} */
  title = h("div", { class: "heading" });
  /** @type {HTMLElement} */
  track = h("div", { class: "pieces" });
  /** @type {HTMLElement} */
  mixture = h("div", { class: "mixture" });
  /** @type {HTMLElement[]} */
  parts = [];
  /** @type {HTMLElement[]} */
  blocks = [];
  /** @type {HTMLElement | null} */
  ending = null;
  shown = "";

  /** @param {Shell} shell */
  constructor(shell) {
    this.shell = shell;
    const lottery = [this.title, h("small", {}, "0"), this.track, h("small", {}, "1")];
    /** @type {HTMLElement} */
    this.root = h(
      "section",
      { class: "strip", "aria-label": "The lottery so far" },
      this.mixture,
      lottery,
      shell.underLottery,
    );
  }

  /** @param {Trace} trace */
  load({ mixture }) {
    this.shown = "";
    this.parts = mixture.map(({ set, first, left, right }) => {
      const style = `left: ${percent(left)}; width: ${percent(right - left)}`;
      return h("button", { type: "button", "data-set": set, style, onclick: () => this.shell.jump(first) });
    });
    const row = [h("div", { class: "heading" }, "Mixture"), h("div", { class: "parts" }, this.parts)];
    this.mixture.replaceChildren(...(mixture.length ? row : []));
  }

  /**
   * A piece too narrow to read gets its words when it is pointed at, as its set may be large.
   * @param {Pick<Piece, "left" | "p" | "set" | "bundled">} piece
   */
  block({ left, p, set, bundled }) {
    const { trace } = this.shell;
    const { size } = trace.value(p);
    const node = h("div", {
      "data-set": set || null,
      style: `left: ${percent(left)}; width: ${percent(size)}`,
    });
    const describe = () => {
      const name = bundled ? `${bundled.toLocaleString("en")} earlier sets` : trace.setText(set);
      node.title = `${name} with probability ${trace.text(p, true)}`;
      node.style.setProperty("--letters", trace.text(p).length);
      node.append(h("b", {}, trace.text(p)), h("span", {}, name));
    };
    if (size > 0.002 || trace.elements.length < 100) describe();
    else node.addEventListener("pointerover", describe, { once: true });
    return this.track.appendChild(node);
  }

  /** @param {Scene} scene */
  paint({ frame, position }) {
    const { trace } = this.shell;
    trace.mixture.forEach((part, i) => {
      const [node, width] = [this.parts[i], part.right - part.left];
      node.title = node.ariaLabel = `${trace.text(part.p, true)} · ${part.name}`;
      setText(node, width > 0.07 ? `${trace.text(part.p)} · ${part.name}` : width > 0.02 ? part.name : "");
      node.ariaCurrent = String(part.first <= position && position <= part.last);
    });
    this.root.style.visibility = frame.kind === "answer" && trace.answer?.type !== "lottery" ? "hidden" : "";
    const [strip, count] = frame.strip;
    const pieces = trace.strips[strip].pieces.slice(0, count);
    const key = `${strip} ${trace.style}`;
    setText(this.title, trace.strips[strip].title);
    for (const node of [this.ending, ...this.blocks.splice(key === this.shown ? count : 0)]) node?.remove();
    this.shown = key;
    this.blocks.push(...pieces.slice(this.blocks.length).map((piece) => this.block(piece)));
    pieces.forEach(({ set, added, bundled }, i) => {
      const latest = i === count - 1 && set === frame.chosen && !bundled ? "chosen" : "drawn";
      setClass(this.blocks[i], `piece ${added ? "added" : set || bundled ? latest : "empty"}`);
    });
    const rest = pieces.at(-1)?.rest ?? trace.one;
    this.ending = trace.value(rest).zero
      ? null
      : this.block({ left: 1 - trace.value(rest).size, p: rest, set: 0 });
    if (this.ending) setClass(this.ending, "piece empty");
  }
}
