// Small parts that the views of the answer share.
import { h, iconButton, setText } from "../dom.js";

const MOST_NAMED = 12;
const LONGEST_CAPTION = 32;

/** @param {number} share */
export const percent = (share) => `${Math.max(0, Math.min(1, share)) * 100}%`;

/** @param {number} number */
export const withCommas = (number) => number.toLocaleString("en-US");

/**
 * Sets go by numbers, since S1, S2 and S3 are conditions.
 * @param {number[]} positions
 */
export const setNames = (positions) =>
  `${positions.length > 1 ? "sets" : "set"} ${positions.map((position) => position + 1).join(", ")}`;

/**
 * A set in braces, cut off if it is long.
 * @param {import("./types.js").Trace} trace
 * @param {number[]} elements
 */
export function spelled(trace, elements, most = MOST_NAMED) {
  const names = elements.slice(0, most).map((e) => trace.elements[e]);
  if (elements.length > most) names.push(`and ${withCommas(elements.length - most)} more`);
  return names.length ? `{${names.join(", ")}}` : "∅";
}

/**
 * Cut off, long lists of edges all read alike, and a small copy of the graph tells them apart.
 * @param {import("./types.js").Trace} trace
 * @param {string} names
 */
export const isBetterDrawn = ({ picture }, names) =>
  picture.type === "graph" && names.length > LONGEST_CAPTION;

/** Shows a long list a page at a time. It is hidden if one page holds all. */
export class Pager {
  /**
   * @param {string} nouns
   * @param {number} length
   * @param {number} size
   * @param {() => void} onTurn
   */
  constructor(nouns, length, size, onTurn) {
    this.length = length;
    this.size = size;
    this.first = 0;
    this.label = h("span");
    /** @param {number} pages */
    const turn = (pages) => () => {
      const all = Math.ceil(length / this.size);
      this.open(((this.first / this.size + pages + all) % all) * this.size, this.size);
      onTurn();
    };
    this.root = h(
      "span",
      { class: "pager" },
      iconButton("back", `Previous ${nouns}`, turn(-1)),
      this.label,
      iconButton("next", `Next ${nouns}`, turn(1)),
    );
    this.open(0, size);
  }

  /**
   * Turn to the page that has this position.
   * @param {number} position
   * @param {number} size
   */
  open(position, size) {
    this.size = size;
    this.first = position - (position % size);
    const last = Math.min(this.length, this.first + size);
    const range =
      last > this.first + 1 ? `${withCommas(this.first + 1)}–${withCommas(last)}` : withCommas(last);
    setText(this.label, `${range} of ${withCommas(this.length)}`);
    this.root.hidden = this.length <= size;
  }

  get positions() {
    return Array.from({ length: Math.min(this.size, this.length - this.first) }, (_, i) => this.first + i);
  }
}
