// A name on a thread from its line, wherever the labels of a graph leave room for it.
import { svg } from "../dom.js";
import { beside } from "./label_space.js";
import { xy } from "./member_lines.js";

/** @import { LabelSpace, Wish } from "./label_space.js" */
/** @import { Layout, Point } from "./types.js" */

const MOST_SPOTS = 40;
const CLOSING_GAP = 12;

/** Spots on a line, and further and further off it. @param {Point[]} corners @param {{ w: number, h: number }} size */
function spotsNear(corners, size) {
  const stride = Math.ceil(corners.length / MOST_SPOTS);
  const spots = corners.flatMap((at, i) => {
    if (i % stride || !i) return [];
    const [dx, dy] = [at.x - corners[i - 1].x, at.y - corners[i - 1].y];
    const length = Math.hypot(dx, dy) || 1;
    const offCentre = Math.abs(i / corners.length - 0.5);
    return [0, 0.7, 1.6, 3].flatMap((distance) =>
      [1, -1].map((side) => ({
        ...beside(at, { x: (-dy * side) / length, y: (dx * side) / length }, size, distance * size.h - 2),
        cost: offCentre + distance * 7,
      })),
    );
  });
  return spots.sort((a, b) => a.cost - b.cost);
}

/** @param {Layout} layout @param {Point} target @param {{ w: number, h: number }} size */
function spotsAnywhere({ width, height }, target, { w, h }) {
  const spots = [];
  for (let x = w / 2 + 4; x < width; x += h) {
    for (let y = h / 2 + 4; y < height; y += h / 2)
      spots.push({ x, y, cost: Math.hypot(x - target.x, y - target.y) / 8 });
  }
  return spots.sort((a, b) => a.cost - b.cost);
}

/** The tag of an outline does better across a line than beyond the next outline. @param {Point[]} corners */
function isClosed(corners) {
  const [first, last] = [corners[0], corners[corners.length - 1]];
  return Boolean(first) && Math.hypot(first.x - last.x, first.y - last.y) < CLOSING_GAP;
}

/**
 * With no room near its line, a tag loses its note, and then stands further off on a thread.
 * @param {Layout} layout @param {LabelSpace} space @param {unknown} line @param {Point[]} corners
 * @param {{ note: string, w: number, h: number }[]} sizes The longest first.
 */
function placeTag(layout, space, line, corners, sizes) {
  const middle = corners[corners.length >> 1] ?? { x: 0, y: 0 };
  const shortest = sizes[sizes.length - 1];
  for (const [i, size] of [...sizes, shortest].entries()) {
    const spots = i < sizes.length ? spotsNear(corners, size) : spotsAnywhere(layout, middle, size);
    /** @type {Wish} */
    const wish = { ...size, spots, line, inkCost: isClosed(corners) ? 1 : 3 };
    space.place(wish);
    if (wish.box) return { ...size, ...wish.box };
  }
  return layout.crowding === "packed" ? { ...shortest, ...middle } : null;
}

/**
 * @param {Layout} layout
 * @param {LabelSpace} space
 * @param {{ name: string, note?: string, corners: Point[], line?: unknown }} subject `line` is as in a Wish.
 * @param {Record<string, unknown>} attributes
 * @returns {SVGElement | never[]}
 */
export function nameTag(layout, space, { name, note: wanted = "", corners, line }, attributes) {
  const font = Math.max(layout.font * 0.9, layout.smallestFont * 1.1);
  const sizes = [...new Set([wanted, ""])].map((note) => ({
    note,
    w: layout.textWidth(`${name} ${note}`.trim(), font) + font + 2,
    h: font * 1.4 + 2,
  }));
  const placed = placeTag(layout, space, line, corners, sizes);
  if (!placed) return [];
  const { x, y, w, h, note } = placed;
  /** @param {Point} point */
  const distance = (point) => Math.hypot(point.x - x, point.y - y);
  const anchor = corners.reduce(
    (best, point) => (distance(point) < distance(best) ? point : best),
    corners[0],
  );
  const rim = anchor && {
    x: Math.max(x - w / 2 + 4, Math.min(x + w / 2 - 4, anchor.x)),
    y: Math.max(y - h / 2 + 4, Math.min(y + h / 2 - 4, anchor.y)),
  };
  return svg(
    "g",
    { ...attributes, "font-size": font },
    anchor && svg("path", { d: `M${xy(anchor)}L${xy(rim)}` }),
    svg("rect", { x: x - w / 2 + 1, y: y - h / 2 + 1, width: w - 2, height: h - 2, rx: h / 2 }),
    svg("text", { x, y }, svg("tspan", {}, name), note ? ` ${note}` : null),
  );
}
