// The frame that the player showed last. It outlives a change of page and a reload, but a link begins afresh.
import { memory } from "../dom.js";

/** @typedef {{run?: string, position: number}} Place */

const KEY = "marginal-decomp/frame";

/** @returns {Place} */
export function lastPlace() {
  return (memory("player").place ??= placeBeforeReload());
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
