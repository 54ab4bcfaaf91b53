// Exact arithmetic for an ε that is being tried, and the values that it can be dragged to.
import { exactNumber, gcd } from "../numbers.js";

/** @import { Exact } from "./types.js" */

/** The axis has at least so many evenly spaced stops. */
const FEWEST_STOPS = 16n;
/** It is cut off at so many times ε, so that the limit that binds does not shrink to a dot. */
const MOST_TIMES = 10;

/**
 * @param {Exact} a
 * @param {Exact} b
 */
export const compared = (a, b) => Math.sign(Number(a.top * b.bottom - b.top * a.bottom));

/** @type {(top: bigint, bottom: bigint) => Exact} */
function reduced(top, bottom) {
  const common = gcd(top < 0n ? -top : top, bottom);
  return exactNumber(top / common, bottom / common);
}

/** @type {(a: Exact, b: Exact) => Exact} */
export const minus = (a, b) => reduced(a.top * b.bottom - b.top * a.bottom, a.bottom * b.bottom);

/** @type {(a: Exact, factor: number) => Exact} */
export const times = (a, factor) => reduced(a.top * BigInt(factor), a.bottom);

/**
 * @param {Exact} part
 * @param {Exact} whole
 */
export const shareOf = (part, whole) =>
  whole.top ? Number((part.top * whole.bottom * 100000n) / (part.bottom * whole.top)) / 100000 : 0;

/**
 * Round numbers from 0 to a little beyond the largest limit, and the limits themselves, in order.
 * @param {Exact} epsilon
 * @param {Exact[]} all
 * @returns {Exact[]}
 */
export function stopsFor(epsilon, all) {
  const limits = all.filter((limit) => compared(limit, times(epsilon, MOST_TIMES)) <= 0);
  const reach = limits.length < all.length ? [...limits, times(epsilon, 4)] : limits;
  const largest = reach.reduce((most, limit) => (compared(limit, most) > 0 ? limit : most));
  let bottom = 10n;
  for (let i = 0; largest.top * bottom < FEWEST_STOPS * largest.bottom; i++) {
    bottom = i % 3 === 1 ? (bottom * 5n) / 2n : bottom * 2n;
  }
  const count = Number((largest.top * bottom) / largest.bottom) + 3;
  const round = Array.from({ length: count }, (_, i) => reduced(BigInt(i), bottom));
  const stops = [...round, ...limits].sort(compared);
  return stops.filter((stop, i) => i === 0 || compared(stop, stops[i - 1]) > 0);
}
