// Seeded draws from a lottery, by the rule of methods/sampling.py, so that they agree with `decomp draw`.
import { gcd } from "../numbers.js";

const RATE = 136;
const ROUNDS = 24;

/**
 * Keccak's permutation (FIPS 202). Lane x + 5y has its low half at 2(x + 5y), and its high half after it.
 * @param {Uint32Array} state
 */
function permute(state) {
  const [parity, row] = [new Uint32Array(10), new Uint32Array(10)];
  for (let round = 0, register = 1; round < ROUNDS; round++) {
    parity.fill(0);
    for (let i = 0; i < 50; i++) parity[i % 10] ^= state[i];
    for (let i = 0; i < 50; i += 2) {
      const [before, after] = [(i + 8) % 10, (i + 2) % 10];
      state[i] ^= parity[before] ^ ((parity[after] << 1) | (parity[after + 1] >>> 31));
      state[i + 1] ^= parity[before + 1] ^ ((parity[after + 1] << 1) | (parity[after] >>> 31));
    }
    for (let t = 0, x = 1, y = 0, low = state[2], high = state[3]; t < 24; t++) {
      // No lane is rotated by a multiple of 32 bits, which the shifts below would get wrong.
      const turn = (((t + 1) * (t + 2)) / 2) % 64;
      const [a, b] = turn < 32 ? [low, high] : [high, low];
      [x, y] = [y, (2 * x + 3 * y) % 5];
      const at = 2 * (x + 5 * y);
      [low, high] = [state[at], state[at + 1]];
      state[at] = (a << (turn % 32)) | (b >>> (32 - (turn % 32)));
      state[at + 1] = (b << (turn % 32)) | (a >>> (32 - (turn % 32)));
    }
    for (let start = 0; start < 50; start += 10) {
      for (let i = 0; i < 10; i++) row[i] = state[start + i];
      for (let i = 0; i < 10; i++) state[start + i] ^= ~row[(i + 2) % 10] & row[(i + 4) % 10];
    }
    for (let j = 0; j < 7; j++) {
      const bit = 2 ** j - 1;
      if (register & 1) state[bit >> 5] ^= 1 << (bit % 32);
      register = (register << 1) ^ (register & 0x80 ? 0x171 : 0);
    }
  }
}

/**
 * The first 32 bytes of SHAKE-256, as a big-endian number. Browsers have no SHAKE of their own.
 * @param {string} text ASCII, and shorter than one block of 136 bytes.
 */
function shake(text) {
  const state = new Uint32Array(50);
  /** @type {(position: number, byte: number) => void} */
  const absorb = (position, byte) => {
    state[position >> 2] ^= byte << (8 * (position % 4));
  };
  for (let i = 0; i < text.length; i++) absorb(i, text.charCodeAt(i));
  absorb(text.length, 0x1f);
  absorb(RATE - 1, 0x80);
  permute(state);
  let number = 0n;
  for (let i = 0; i < 32; i++) number = (number << 8n) | BigInt((state[i >> 2] >>> (8 * (i % 4))) & 0xff);
  return number;
}

/**
 * A function from a seed and the number of a draw, from 1 on, to a position in `probabilities`.
 * @param {{top: bigint, bottom: bigint}[]} probabilities
 * @returns {(seed: bigint, number: number) => number}
 */
export function drawer(probabilities) {
  const scale = probabilities.reduce((lcm, { bottom }) => (lcm / BigInt(gcd(lcm, bottom))) * bottom, 1n);
  let sum = 0n;
  const bounds = probabilities.map(({ top, bottom }) => (sum += top * (scale / bottom)));
  return (seed, number) => {
    const lot = (shake(`${seed}:${number}`) * scale) >> 256n;
    let [low, high] = [0, bounds.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (lot < bounds[middle]) high = middle;
      else low = middle + 1;
    }
    return low;
  };
}
