// Exact fractions as text. The decimals are those of `as_decimal` in exact.py.

export const gcd = (a, b) => {
  while (b) [a, b] = [b, a % b];
  return a;
};

/** A tie goes to the even neighbour. */
function nearest(top, bottom) {
  const [whole, rest] = [top / bottom, (top % bottom) * 2n];
  return rest > bottom || (rest === bottom && whole % 2n) ? whole + 1n : whole;
}

function decimalText(top, bottom) {
  const rounded = nearest(top * 1000n, bottom);
  if (top && !rounded) {
    let places = String(bottom).length - String(top).length + 2;
    while (nearest(top * 10n ** BigInt(places), bottom) >= 100n) places--;
    const digits = String(nearest(top * 10n ** BigInt(places), bottom));
    return [true, `${digits[0]}.${digits[1]}e−${places - 1}`];
  }
  return [rounded * bottom !== top * 1000n, `${rounded / 1000n}.${String(rounded % 1000n).padStart(3, "0")}`.replace(/\.?0*$/, "")];
}

/** `top` and `bottom` are BigInts in lowest terms. `size` only sets the length of a bar. */
export function exactNumber(top, bottom = 1n) {
  const [sign, amount] = top < 0n ? ["−", -top] : ["", top];
  const [rounded, digits] = decimalText(amount, bottom);
  return {
    top, bottom, zero: !top,
    exact: `${sign}${amount}${bottom > 1n ? `/${bottom}` : ""}`,
    decimal: `${rounded ? "≈" : ""}${sign}${digits}`,
    size: Math.max(-1, Math.min(1, Number((top << 40n) / bottom) / 2 ** 40)),
  };
}
