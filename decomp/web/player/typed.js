// Numbers in the form in which the instance has them.

/** @import { Exact, Typed } from "./types.js" */

const PLACES = 9n;

/**
 * Its decimal if it is to be shown as one, and otherwise its fraction. A decimal that does not end is none.
 * @type {(number: Exact, typed: Typed | undefined) => string}
 */
export function asTyped({ top, bottom, exact }, typed) {
  const isDecimal = typed && typed.decimals !== typed.exceptions.includes(exact);
  if (!isDecimal || 10n ** PLACES % bottom) return exact;
  const digits = String(((top < 0n ? -top : top) * 10n ** PLACES) / bottom).padStart(Number(PLACES) + 1, "0");
  const point = digits.length - Number(PLACES);
  return `${top < 0n ? "−" : ""}${digits.slice(0, point)}.${digits.slice(point)}`.replace(/\.?0*$/, "");
}
