// The conditions on a set S, each with its verdict and its evidence.
import { h } from "../dom.js";
import { withTerms } from "../player/terms.js";

/**
 * @template Text
 * @typedef {{name: string, holds: boolean | null, claim: Text, lines: Text[]}} Condition
 */

/** @param {boolean | null} holds */
function verdict(holds) {
  if (holds === null) return { tone: "open", sign: "?", label: "not decided" };
  return holds ? { tone: "good", sign: "✓", label: "holds" } : { tone: "bad", sign: "✗", label: "fails" };
}

/**
 * @template Text
 * @param {Condition<Text>[]} conditions
 * @param {(text: Text) => (Node | string)[]} say
 * @returns {HTMLElement}
 */
export function conditionsList(conditions, say) {
  const item = (/** @type {Condition<Text>} */ { name, holds, claim, lines }) => {
    const { tone, sign, label } = verdict(holds);
    return h(
      "li",
      { class: tone, "data-condition": name },
      h("i", { role: "img", "aria-label": label }, sign),
      h("p", { class: "claim" }, withTerms(`(${name})`), " ", say(claim)),
      lines.map((line) => h("p", {}, say(line))),
    );
  };
  return h("ul", { class: "conditions" }, conditions.map(item));
}
