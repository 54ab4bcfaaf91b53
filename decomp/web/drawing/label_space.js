// Where labels may go: never over a node or another label, and over as little of other lines as can be.

/** @import { Point, Shape } from "./types.js" */

/**
 * @typedef {Point & { w: number, h: number }} Box Its centre, width and height.
 *
 * @typedef {object} Wish
 * @property {number} w
 * @property {number} h
 * @property {(Point & { cost: number })[]} spots The cheapest first.
 * @property {unknown} [line] The line that it belongs to, and so may cover.
 * @property {number} [inkCost] Of each point of another line that it covers, if not 1.
 * @property {Box} [box] Where it went, if anywhere.
 */

const CELL = 48;
/** Lines are known by points this far apart, each of which costs 1 to cover. */
export const STRIDE = 6;

/** @template Item */
class Cells {
  /** @type {Map<number, Item[]>} */
  items = new Map();

  /** @param {Box} box */
  under({ x, y, w, h }) {
    const lists = [];
    for (let i = Math.floor((x - w / 2) / CELL); i <= (x + w / 2) / CELL; i++) {
      for (let j = Math.floor((y - h / 2) / CELL); j <= (y + h / 2) / CELL; j++) {
        const key = i * 4096 + j;
        const list = this.items.get(key) ?? [];
        if (!list.length) this.items.set(key, list);
        lists.push(list);
      }
    }
    return lists;
  }
}

/** @param {Box} a @param {Box} b */
const overlap = (a, b) => 2 * Math.abs(a.x - b.x) < a.w + b.w && 2 * Math.abs(a.y - b.y) < a.h + b.h;

/** The unit vector across a shape, to the right of its direction. @param {Shape} shape @param {number} share */
export function across(shape, share) {
  const [a, b] = [shape.at(share - 0.01), shape.at(share + 0.01)];
  const length = Math.hypot(b.x - a.x, b.y - a.y) || 1;
  return { x: (a.y - b.y) / length, y: (b.x - a.x) / length };
}

/** The centre of a box that stands `gap` off a line. @param {Point} at @param {Point} normal @param {{ w: number, h: number }} size @param {number} gap */
export function beside(at, normal, { w, h }, gap) {
  const distance = gap + (Math.abs(normal.x) * w + Math.abs(normal.y) * h) / 2;
  return { x: at.x + normal.x * distance, y: at.y + normal.y * distance };
}

export class LabelSpace {
  /** @type {Cells<{ box: Box, wish?: Wish }>} */
  taken = new Cells();
  /** @type {Cells<Point & { line: unknown }>} */
  ink = new Cells();

  /** @param {{ width: number, height: number }} bounds @param {LabelSpace} [below] What is there already, and stays. */
  constructor({ width, height }, below) {
    this.width = width;
    this.height = height;
    this.below = below;
  }

  /** @param {Box} box @param {Wish} [wish] */
  take(box, wish) {
    const entry = { box, wish };
    for (const list of this.taken.under(box)) list.push(entry);
    if (wish) wish.box = box;
  }

  /** @param {Box} box */
  release(box) {
    for (const list of this.taken.under(box)) {
      list.splice(
        list.findIndex((entry) => entry.box === box),
        1,
      );
    }
  }

  /** @param {unknown} line @param {Point[]} corners */
  trace(line, corners) {
    for (let i = 1; i < corners.length; i++) {
      const [a, b] = [corners[i - 1], corners[i]];
      const steps = Math.min(200, Math.ceil(Math.hypot(b.x - a.x, b.y - a.y) / STRIDE));
      for (let step = 0; step < steps; step++) {
        const [x, y] = [a.x + ((b.x - a.x) * step) / steps, a.y + ((b.y - a.y) * step) / steps];
        this.ink.under({ x, y, w: 0, h: 0 })[0].push({ x, y, line });
      }
    }
  }

  /** @param {Box} box */
  holds({ x, y, w, h }) {
    return x >= w / 2 && y >= h / 2 && x + w / 2 <= this.width && y + h / 2 <= this.height;
  }

  /** @param {Box} box @returns {boolean} */
  isTaken(box) {
    const here = this.taken.under(box).some((list) => list.some((entry) => overlap(entry.box, box)));
    return here || Boolean(this.below?.isTaken(box));
  }

  /** @param {Box} box @param {unknown} own @returns {number} */
  inkUnder(box, own) {
    let count = this.below?.inkUnder(box, own) ?? 0;
    for (const list of this.ink.under(box)) {
      for (const { x, y, line } of list) {
        if (line !== own && 2 * Math.abs(x - box.x) < box.w + 4 && 2 * Math.abs(y - box.y) < box.h + 4)
          count++;
      }
    }
    return count;
  }

  /** Give a label its cheapest free spot, if it has one. @param {Wish} wish */
  place(wish) {
    let [best, least] = [/** @type {Box | null} */ (null), Infinity];
    for (const { x, y, cost } of wish.spots) {
      if (cost >= least) break;
      const box = { x, y, w: wish.w, h: wish.h };
      if (!this.holds(box) || this.isTaken(box)) continue;
      const total = cost + (wish.inkCost ?? 1) * this.inkUnder(box, wish.line);
      if (total < least) [best, least] = [box, total];
    }
    if (best) this.take(best, wish);
    return best !== null;
  }

  /** Take a spot from a label that can go elsewhere. @param {Wish} wish */
  squeezeIn(wish) {
    for (const { x, y } of wish.spots) {
      const box = { x, y, w: wish.w, h: wish.h };
      if (!this.holds(box) || this.below?.isTaken(box)) continue;
      const near = this.taken.under(box).flat();
      const [other, second] = new Set(near.filter((entry) => overlap(entry.box, box)));
      if (second || (other && !other.wish)) continue;
      if (other) this.release(other.box);
      this.take(box, wish);
      if (!other?.wish || this.place(other.wish)) return true;
      this.release(box);
      wish.box = undefined;
      this.take(other.box, other.wish);
    }
    return false;
  }
}
