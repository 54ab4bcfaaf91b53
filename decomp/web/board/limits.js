// The axis of the three limits on a board, which has no trace to look numbers and words up in.
import { h } from "../dom.js";
import { exactNumber } from "../numbers.js";
import { plainWords } from "./own_set.js";
import { limitsView } from "./limit_axis.js";

/** @import { PlainWord } from "./own_set.js" */
/** @import { Exact, Shell, Step } from "../player/types.js" */

/**
 * @typedef {object} BoardLimits As in teaching/board.py.
 * @property {string} epsilon
 * @property {boolean} found Until the learner has found ε, the axis starts at 0 and the limits have no numbers.
 * @property {{name: string, value: string | null, note: PlainWord[], beyond: PlainWord[]}[]} limits
 * @property {Record<string, string>} phrases
 */

/** @param {string | Exact} number */
function value(number) {
  if (typeof number !== "string") return number;
  const [top, bottom = "1"] = number.split("/");
  return exactNumber(BigInt(top), BigInt(bottom));
}

/**
 * @param {BoardLimits} data
 * @returns {HTMLElement}
 */
export function boardLimits(data) {
  const text = (/** @type {string | Exact} */ number) => value(number).exact;
  const phrase = (/** @type {string} */ name, /** @type {Record<string, PlainWord[]>} */ values = {}) =>
    plainWords(data.phrases[name].split(/[{}]/).flatMap((part, i) => (i % 2 ? values[part] : [part])));
  const filled = (/** @type {PlainWord[]} */ words) => words;
  const shell = {
    root: h("div", { tabindex: -1 }),
    trace: { value, text, number: data.found ? text : () => "?", say: plainWords, filled, phrase },
    attention: { epsilon: value(data.found ? data.epsilon : "0") },
    attend(/** @type {{epsilon: Exact}} */ attention) {
      shell.attention = attention;
      view.update();
    },
  };
  const view = limitsView(
    /** @type {Shell} */ (/** @type {unknown} */ (shell)),
    /** @type {Step} */ (/** @type {unknown} */ (data)),
  );
  view.update();
  shell.root.append(view.root);
  return shell.root;
}
