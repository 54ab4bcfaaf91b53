// The outline of a cut's side: round its nodes and the edges between them, and clear of every other node.
import { xy } from "./member_lines.js";

/** @import { Layout, Point } from "./types.js" */

/** How deep each point of a grid lies in the side, in pixels. The grid's rim is always outside. */
class Depths {
  /** @param {Layout} layout */
  constructor({ width, height, size }) {
    this.step = Math.max(4, size / 3);
    this.columns = Math.ceil(width / this.step) + 5;
    this.rows = Math.ceil(height / this.step) + 5;
    this.values = new Float32Array(this.columns * this.rows).fill(-this.step);
  }

  /** @param {number} cell */
  point(cell) {
    return {
      x: ((cell % this.columns) - 2) * this.step,
      y: (Math.floor(cell / this.columns) - 2) * this.step,
    };
  }

  /** @param {Point} point */
  cell({ x, y }) {
    return this.index(y, this.rows) * this.columns + this.index(x, this.columns);
  }

  /** @param {number} coordinate @param {number} count */
  index(coordinate, count) {
    return Math.max(1, Math.min(count - 2, Math.round(coordinate / this.step) + 2));
  }

  /** Add what is within `radius` of a segment, or with `sign` −1 take it away. @param {Point} a @param {Point} b @param {number} radius */
  stamp(a, b, radius, sign = 1) {
    const { step, columns, rows, values } = this;
    const [dx, dy, far] = [b.x - a.x, b.y - a.y, radius + step];
    const [left, right] = [
      this.index(Math.min(a.x, b.x) - far, columns),
      this.index(Math.max(a.x, b.x) + far, columns),
    ];
    const [top, bottom] = [
      this.index(Math.min(a.y, b.y) - far, rows),
      this.index(Math.max(a.y, b.y) + far, rows),
    ];
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const x = (column - 2) * step - a.x;
        const y = (row - 2) * step - a.y;
        const share = Math.max(0, Math.min(1, (x * dx + y * dy) / (dx * dx + dy * dy || 1)));
        const depth = radius - Math.sqrt((x - share * dx) ** 2 + (y - share * dy) ** 2);
        const cell = row * columns + column;
        if (depth > sign * values[cell]) values[cell] = sign * depth;
      }
    }
  }

  /** Fill each hole in which none of these points lies. @param {Point[]} kept */
  fillHoles(kept) {
    const { values, columns, step } = this;
    const open = new Uint8Array(values.length);
    const queue = [0, ...kept.map((point) => this.cell(point))];
    for (const cell of queue) {
      if (open[cell] !== 0 || values[cell] > 0) continue;
      open[cell] = 1;
      queue.push(cell - 1, cell + 1, cell - columns, cell + columns);
    }
    for (let cell = 0; cell < values.length; cell++)
      if (!open[cell] && values[cell] <= 0) values[cell] = step;
  }

  /** The closed lines of depth 0, by marching squares. */
  outlines() {
    const { values, columns } = this;
    /** A crossing lies between two neighbouring cells. @type {(a: number, b: number) => number} */
    const crossing = (a, b) => 2 * Math.min(a, b) + (Math.abs(a - b) === 1 ? 0 : 1);
    /** @type {Map<number, number>} */
    const next = new Map();
    for (let cell = 0; cell < values.length - columns - 1; cell++) {
      const first = values[cell] > 0;
      if (
        first === values[cell + 1] > 0 &&
        first === values[cell + columns] > 0 &&
        first === values[cell + columns + 1] > 0
      )
        continue;
      const corners = [cell, cell + 1, cell + columns + 1, cell + columns];
      const inside = corners.map((corner) => values[corner] > 0);
      for (let i = 0; i < 4; i++) {
        if (inside[i] || !inside[(i + 1) % 4]) continue;
        let j = i + 1;
        while (inside[(j + 1) % 4]) j++;
        next.set(crossing(corners[i], corners[(i + 1) % 4]), crossing(corners[j % 4], corners[(j + 1) % 4]));
      }
    }
    const loops = [];
    for (const start of next.keys()) {
      const loop = [];
      for (let at = start, following = next.get(at); following !== undefined; following = next.get(at)) {
        const [from, to] = [at >> 1, (at >> 1) + (at % 2 ? columns : 1)];
        const [a, b, share] = [this.point(from), this.point(to), values[from] / (values[from] - values[to])];
        loop.push({ x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share });
        next.delete(at);
        at = following;
      }
      loops.push(loop);
    }
    return loops;
  }
}

/**
 * @param {Layout} layout
 * @param {{ nodes?: string[], elements: number[] }} cut
 * @param {number} margin How far the side reaches beyond its nodes.
 * @returns {{ lines: { path: string, corners: Point[] }[], crossings: Point[] }} Its outlines, and where the cut's edges cross them.
 */
export function cutSide(layout, { nodes, elements }, margin) {
  const { graph, points, shapes, size } = layout;
  const names = new Set(nodes);
  const holds = graph.nodes.map((node) => names.has(node.name));
  const depths = new Depths(layout);
  graph.edges.forEach(({ from, to }, i) => {
    if (!holds[from] || !holds[to]) return;
    const bends = shapes[i].bend ? [0.15, 0.32, 0.5, 0.68, 0.85].map(shapes[i].at) : [];
    const corners = [points[from], ...bends, points[to]];
    const radius = Math.min(points[from].r, points[to].r) + margin;
    corners.slice(1).forEach((corner, j) => depths.stamp(corners[j], corner, radius));
  });
  const others = points.filter((_, i) => !holds[i]);
  points.forEach((point, i) => holds[i] && depths.stamp(point, point, point.r + margin));
  for (const point of others) depths.stamp(point, point, point.r + Math.max(3, size * 0.4), -1);
  depths.fillHoles(others);
  const shares = Array.from({ length: 41 }, (_, i) => i / 40);
  const crossings = (layout.crowding === "packed" ? [] : elements).flatMap((edge) => {
    const outwards = shares.map((share) =>
      shapes[edge].at(holds[graph.edges[edge].from] ? share : 1 - share),
    );
    return outwards.find((point) => depths.values[depths.cell(point)] <= depths.step / 2) ?? [];
  });
  const lines = depths.outlines().map((corners) => ({ path: `M${corners.map(xy).join("L")}Z`, corners }));
  return { lines, crossings };
}
