// The frame that the player showed last. It outlives a change of page and a reload, but a link begins afresh.
import { memory } from "../dom.js";

/**
 * @typedef {object} Place
 * @property {string} [run]
 * @property {number} position
 * @property {{run: string, dial: number, text: string}} [typed] What a field holds that has not been sent.
 */

const KEY = "marginal-decomp/frame";

/** @type {{place?: Place, link?: string}} */
const kept = memory("player");

export const lastPlace = () => (kept.place ??= placeBeforeReload());

/** A link's frame is gone to only once. @param {string} link */
export function isNewLink(link) {
  const isNew = kept.link !== link;
  kept.link = link;
  return isNew;
}

/** @returns {Place} */
function placeBeforeReload() {
  const place = { position: 0 };
  const [arrival] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
  try {
    const storage = sessionStorage;
    addEventListener("pagehide", () => storage.setItem(KEY, JSON.stringify(place)));
    if (arrival?.type === "reload") Object.assign(place, JSON.parse(storage.getItem(KEY) ?? "{}"));
  } catch {
    // Without storage, a reload begins at the first frame.
  }
  return place;
}
