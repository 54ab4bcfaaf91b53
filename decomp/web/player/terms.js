// The words that a reader may not know. aids.js explains them; here they become visible and focusable.
import { h, notation } from "../dom.js";

const TERM =
  /((?:Theorem|Lemma|Algorithm) \d+(?:\.\d)?|\bdominate[sd]\b|\bASCs?\b|extreme point|balanced hypergraph|\((?:S[123]|W|⋆)\))/;

/**
 * Our own text as nodes.
 * @param {string} text
 * @returns {(Node | string)[]}
 */
export function withTerms(text) {
  const term = (/** @type {string} */ word) => h("span", { class: "term", tabindex: 0 }, word);
  return text.split(TERM).flatMap((part, i) => (i % 2 ? [term(part)] : notation(part)));
}
