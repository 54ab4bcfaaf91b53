// How much of an element's marginal there is, in shares of the largest marginal.
import { h } from "../dom.js";

/** @import { Look } from "./types.js" */
/** @typedef {{ whole: number, left: number, added: number }} Amount `left` and `added` are shares of `whole`. */

/** @param {Look} look @param {number} count The number of elements. @returns {((element: number) => Amount) | null} */
export function amountsOf({ weight, left, added }, count) {
  if (!weight && !left) return null;
  const weights = Array.from({ length: count }, (_, element) => weight?.(element) ?? 1);
  const largest = weights.reduce((most, value) => Math.max(most, value), 0) || 1;
  /** @param {number} share */
  const clamped = (share) => Math.max(0, Math.min(1, share || 0));
  return (element) => ({
    whole: weights[element] / largest,
    left: clamped(left?.(element) ?? 1),
    added: clamped(added?.(element) ?? 0),
  });
}

/** A bar in a table: pale for the marginal, dark for what is left of it, and hatched for what was added. */
export class Gauge {
  /** @type {HTMLElement} */
  root = h("span", { class: "level", hidden: true }, h("i"));
  style = "";

  /** @param {Amount | undefined} amount */
  show(amount) {
    const style = Object.entries(amount ?? {})
      .map(([name, share]) => `--${name}-share: ${(share && Math.max(share, 0.04)).toFixed(3)};`)
      .join("");
    if (style === this.style) return;
    this.root.style.cssText = this.style = style;
    this.root.hidden = !amount;
  }
}
