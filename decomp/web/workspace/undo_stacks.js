// The editor's undo and redo for the instances that this tab has edited last. They outlive a reload.
import { parsed } from "./leftovers.js";
import { covers } from "./records.js";

/** @import { Revision } from "./records.js" */

/**
 * @typedef {{past: string[], future: string[]}} Stacks Drafts as JSON, with the nearest last.
 * @typedef {Stacks & {slot: string, stamp: Revision, present: string}} Kept
 */

const KEY = "marginal-decomp/undo";
/** The characters of drafts for all instances together. The latest instance and its nearest steps go first. */
const ROOM = 1_000_000;

/** @returns {Kept[]} */
function allKept() {
  try {
    return parsed(sessionStorage.getItem(KEY)) ?? [];
  } catch {
    return [];
  }
}

/** @param {Stacks & {slot: string, stamp: Revision, draft: object}} editor */
export function keepStacks({ slot, stamp, draft, past, future }) {
  const latest = { slot, stamp, present: JSON.stringify(draft), past, future };
  let room = ROOM;
  const fits = (/** @type {string} */ text) => (room -= text.length) >= 0;
  const nearest = (/** @type {string[]} */ drafts) => [...drafts].reverse().filter(fits).reverse();
  const kept = [latest, ...allKept().filter((other) => other.slot !== slot)].flatMap((each) =>
    each.past.length + each.future.length > 0 && fits(each.present)
      ? [{ ...each, future: nearest(each.future), past: nearest(each.past) }]
      : [],
  );
  try {
    sessionStorage.setItem(KEY, JSON.stringify(kept));
  } catch {
    // Only the way back is lost.
  }
}

/**
 * What was changed elsewhere in the meantime is one more step.
 * @type {(slot: string, stamp: Revision) => Stacks}
 */
export function stacksFor(slot, stamp) {
  const kept = allKept().find((each) => each.slot === slot);
  if (!kept) return { past: [], future: [] };
  if (covers(kept.stamp, stamp)) return { past: kept.past, future: kept.future };
  return { past: [...kept.past, kept.present], future: [] };
}
