// A set that a person puts together, as the player, the exercises and the lab all show it.
import { h } from "../dom.js";
import { withTerms } from "../player/terms.js";

/** @import { Condition } from "./conditions.js" */

/**
 * @template Word
 * @typedef {{tone: string, verdict: Word[], conditions: Condition<Word[]>[]}} Marking As in views/own_set.py.
 */

/** @typedef {string | {strong: string} | {text: string}} PlainWord */

/**
 * Words where there is no trace to look names up in.
 * @param {PlainWord[]} parts
 * @returns {(Node | string)[]}
 */
export const plainWords = (parts) =>
  parts.flatMap((part) => {
    if (typeof part === "string") return withTerms(part);
    return "strong" in part ? h("b", { class: "ref" }, part.strong) : part.text;
  });

/**
 * @param {Set<number>} selected
 * @param {number} element
 */
export function toggle(selected, element) {
  if (!selected.delete(element)) selected.add(element);
}

/**
 * "S =" and a button for each element, to go into a box of the class "toggles".
 * @param {string[]} names
 * @param {(element: number) => void} onClick
 * @returns {HTMLElement[]}
 */
export function toggles(names, onClick) {
  const button = (/** @type {string} */ name, /** @type {number} */ e) =>
    h("button", { type: "button", "data-name": name, "data-e": e, onclick: () => onClick(e) }, name);
  return [h("b", {}, "S ="), ...names.map(button)];
}

/**
 * @param {HTMLElement} box
 * @param {Set<number>} selected
 */
export function paintToggles(box, selected) {
  box.querySelectorAll("button").forEach((node, e) => (node.ariaPressed = String(selected.has(e))));
}
