// Pointing at an element, a member or a piece of the lottery lights it up in every view.

/** @import { Selection, Trace } from "./types.js" */

/** @typedef {Selection & {set?: number}} Spot */

/**
 * @param {EventTarget | null} target
 * @returns {Spot | null}
 */
export function spotAt(target) {
  const node = target instanceof Element && target.closest("[data-e], [data-m], [data-set]");
  if (!(node instanceof HTMLElement || node instanceof SVGElement)) return null;
  // In the matrix, an empty cell stands for its row rather than for its column.
  const { e, m, set } = (node.matches(".matrix td:empty") ? (node.parentElement ?? node) : node).dataset;
  if (m !== undefined) return { member: Number(m) };
  return set === undefined ? { element: Number(e) } : { set: Number(set) };
}

/**
 * @param {Trace} trace
 * @param {Spot | null} spot
 */
export function elementsAt(trace, spot) {
  if (spot?.member !== undefined) return trace.members[spot.member].elements;
  if (spot?.set !== undefined) return trace.set(spot.set);
  return spot?.element === undefined ? [] : [spot.element];
}

/**
 * @param {HTMLElement} root
 * @param {Trace} trace
 * @param {Spot | null} spot
 */
export function light(root, trace, spot) {
  const elements = new Set(elementsAt(trace, spot));
  const holds = (/** @type {number} */ m) =>
    spot?.member === undefined && trace.members[m].elements.some((e) => elements.has(e));
  root.toggleAttribute("data-pointing", elements.size > 0);
  for (const node of root.querySelectorAll(spot ? "[data-e], [data-m]" : "[data-lit], [data-holds]")) {
    const [e, m] = [node.getAttribute("data-e"), node.getAttribute("data-m")];
    node.toggleAttribute("data-lit", e === null ? Number(m) === spot?.member : elements.has(Number(e)));
    if (m !== null) node.toggleAttribute("data-holds", holds(Number(m)));
  }
  const side = new Set(spot?.member === undefined ? [] : trace.members[spot.member].nodes);
  for (const node of root.querySelectorAll(".node:not([data-e])")) {
    node.toggleAttribute("data-lit", side.has(node.getAttribute("data-name") ?? ""));
  }
}

/**
 * Lets the keyboard reach the names in a text, as a click on them asks about them.
 * @param {HTMLElement} text
 */
export function makeAskable(text) {
  for (const name of text.querySelectorAll(":is(.ref, .roster .name):not([role])")) {
    name.setAttribute("role", "button");
    name.setAttribute("tabindex", "0");
  }
}
