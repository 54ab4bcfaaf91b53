// The past of a row as stretches of days. views/export/roster.py lays out the same.

/** @import { Day } from "./types.js" */

/**
 * @typedef {{from: number, to: number}} Span
 * @typedef {Span & {times: number, isAdded: boolean}} Stretch `times` is how many of the elements are drawn.
 * @typedef {Span & {filled: Span[]}} Gap
 */

/** Positions are floats, so a shorter stretch than this is none. */
const HAIR = 1e-9;

/**
 * @param {Day[]} days
 * @param {number[]} elements
 * @returns {Stretch[]} They cover all of the days.
 */
export function stretchesOf(days, elements) {
  /** @type {Stretch[]} */
  const stretches = [];
  for (const { left, width, holds } of days) {
    let [times, added] = [0, 0];
    for (const e of elements) {
      if (holds[e]) times++;
      if (holds[e] === 2) added++;
    }
    const [last, isAdded] = [stretches.at(-1), times > 0 && added === times];
    if (last?.times === times && last.isAdded === isAdded) last.to = left + width;
    else stretches.push({ from: left, to: left + width, times, isAdded });
  }
  return stretches;
}

/**
 * The days before the mark on which a member was missed. Each is filled by the first days beyond the mark on
 * which it is hit, or is still to be.
 * @param {Stretch[]} stretches
 * @param {number} mark
 * @param {boolean} isFinished
 * @returns {Gap[]}
 */
export function gapsOf(stretches, mark, isFinished) {
  const today = stretches.at(-1)?.to ?? 0;
  const spare = stretches
    .filter(({ times, to }) => times && to > mark + HAIR)
    .map(({ from, to }) => ({ from: Math.max(from, mark), to }));
  if (!isFinished) spare.push({ from: Math.max(today, mark), to: Infinity });
  const missed = stretches.filter(({ times, from }) => !times && from < mark - HAIR);
  return missed.map(({ from, to }) => {
    const end = Math.min(to, mark);
    return { from, to: end, filled: take(spare, end - from) };
  });
}

/** @type {(spare: Span[], length: number) => Span[]} Cuts that much off its front. */
function take(spare, length) {
  /** @type {Span[]} */
  const taken = [];
  while (length > HAIR && spare.length) {
    const { from, to } = spare[0];
    const end = Math.min(to, from + length);
    const last = taken.at(-1);
    if (last && from - last.to < HAIR) last.to = end;
    else taken.push({ from, to: end });
    length -= end - from;
    if (to - end < HAIR) spare.shift();
    else spare[0].from = end;
  }
  return taken;
}
