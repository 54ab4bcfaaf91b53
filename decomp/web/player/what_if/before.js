// The lottery before the last change, faint under the one that is being built.
import { h, memory } from "../../dom.js";
import { lane, percent } from "../../roster/rows.js";
import { sameMoment } from "../moment.js";

/** @import { Host, Panel, Piece, Scene, Trace } from "../types.js" */

const MOST_KEPT = 20;
const NARROWEST = 0.002;

/** @implements {Panel} */
export class Before {
  /** @type {HTMLElement} */
  root = h("div", { class: "row before", role: "group", hidden: true });
  /** @type {Trace | null} */
  previous = null;
  shown = "";

  /** @param {Host} host */
  constructor(host) {
    this.host = host;
  }

  update() {
    const data = this.host.data.whatIf;
    if (!data || !this.host.data.trace) return;
    /** @type {{series?: string, runs?: [changes: number, trace: Trace][]}} */
    const kept = memory("before");
    const earlier =
      (kept.series === data.series && kept.runs?.filter(([changes]) => changes < data.changes)) || [];
    kept.series = data.series;
    kept.runs = [...earlier.slice(-MOST_KEPT), [data.changes, this.host.trace]];
    const previous = earlier.at(-1)?.[1];
    // A part of a run has only the beginning of its lottery.
    this.previous = previous && !previous.span ? previous : null;
    this.root.hidden = !this.previous;
    if (!this.previous) this.root.replaceChildren((this.shown = ""));
  }

  /** @param {Scene} scene */
  paint({ frame }) {
    const { previous } = this;
    if (!previous) return;
    previous.style = this.host.trace.style;
    // Where the new run has no iterations to match, the old one shows how it ended.
    const position = this.host.trace.frames.length > 2 ? sameMoment(previous.frames, frame) : -1;
    const strip = previous.frames.at(position)?.strip[0] ?? 0;
    const shown = `${previous.id} ${strip} ${previous.style}`;
    if (this.shown === shown) return;
    this.shown = shown;
    const pieces = previous.strips[strip].pieces;
    const rest = pieces.at(-1)?.rest;
    /** @type {Pick<Piece, "set" | "p" | "left">[]} */
    const whole = [...pieces];
    if (rest !== undefined) whole.push({ set: 0, p: rest, left: 1 - previous.value(rest).size });
    const blocks = whole
      .filter((piece) => previous.value(piece.p).size > NARROWEST)
      .map(({ set, p, left }) => {
        const [name, width] = [previous.setText(set), percent(previous.value(p).size)];
        const title = `Before: ${name} with probability ${previous.text(p, true)}`;
        const style = `left: ${percent(left)}; width: ${width}`;
        return h("div", { class: set ? "" : "nothing", title, style }, h("b", {}, previous.text(p)));
      });
    this.root.ariaLabel = "The lottery before the last change";
    const none = !pieces.length && h("p", {}, "no lottery");
    this.root.replaceChildren(
      h("div", { class: "title", title: "The lottery before your last change" }, "before"),
      lane(none, blocks),
    );
  }
}
