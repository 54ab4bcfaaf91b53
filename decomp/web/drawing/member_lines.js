// Members as the lines of a metro map: those that share a road run side by side.
import { across } from "./label_space.js";

/** @import { DrawnMember, GraphPicture, Layout, Point } from "./types.js" */

/**
 * @typedef {{ edge: number, forwards: boolean }} Leg
 * @typedef {{ path: string, corners: Point[] }} Line
 */

const STEPS = 14;

/** @param {Point} point */
export const xy = ({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`;

/** The edges that a member runs along. Edges that are elements come first, in their order. @param {GraphPicture} graph @param {number[]} elements */
function edgesOf({ nodes, edges }, elements) {
  if (nodes[0]?.element === undefined) return elements;
  const inside = new Set(elements);
  return [...edges.keys()].filter((i) => inside.has(edges[i].from) && inside.has(edges[i].to));
}

/** Edges joined up into walks. A path makes one. @param {GraphPicture} graph @param {number[]} used */
function walks({ edges }, used) {
  /** @type {Map<number, number[]>} */
  const meeting = new Map();
  for (const edge of used) {
    for (const node of [edges[edge].from, edges[edge].to])
      meeting.set(node, [...(meeting.get(node) ?? []), edge]);
  }
  const left = new Set(used);
  /** @param {number} start */
  const walkFrom = (start) => {
    /** @type {Leg[]} */
    const legs = [];
    for (let node = start; ;) {
      const edge = meeting.get(node)?.find((other) => left.has(other));
      if (edge === undefined) return legs;
      left.delete(edge);
      const forwards = edges[edge].from === node;
      legs.push({ edge, forwards });
      node = forwards ? edges[edge].to : edges[edge].from;
    }
  };
  const ends = [...meeting].filter(([, met]) => met.length % 2).map(([node]) => node);
  return [...ends, ...meeting.keys()].map(walkFrom).filter((legs) => legs.length);
}

/** One smooth line through runs of points, with a curve at each node between them. @param {Point[][]} runs */
function joined(runs) {
  /** @param {Point} from @param {Point} tip @param {number} length */
  const beyond = (from, tip, length) => {
    const scale = length / (Math.hypot(tip.x - from.x, tip.y - from.y) || 1);
    return xy({ x: tip.x + (tip.x - from.x) * scale, y: tip.y + (tip.y - from.y) * scale });
  };
  const pieces = runs.map((run, i) => {
    if (!i) return `M${run.map(xy).join("L")}`;
    const [before, last] = runs[i - 1].slice(-2);
    const pull = Math.hypot(run[0].x - last.x, run[0].y - last.y) * 0.42;
    return `C${beyond(before, last, pull)} ${beyond(run[1], run[0], pull)} ${run.map(xy).join("L")}`;
  });
  return pieces.join("");
}

/** On the inside of a sharp turn, two runs cross. Both then stop short of that. @param {Point[]} before @param {Point[]} after */
function cutCorner(before, after) {
  /** @type {(a: Point, b: Point, point: Point) => boolean} */
  const isLeft = (a, b, point) => (b.x - a.x) * (point.y - a.y) > (b.y - a.y) * (point.x - a.x);
  for (let i = before.length - 1; i > 1; i--) {
    for (let j = 1; j < after.length - 1; j++) {
      const [a, b, c, d] = [before[i - 1], before[i], after[j - 1], after[j]];
      if (isLeft(a, b, c) === isLeft(a, b, d) || isLeft(c, d, a) === isLeft(c, d, b)) continue;
      before.splice(i);
      after.splice(0, j);
      return;
    }
  }
}

/** @param {Point} centre @param {number} radius @returns {Line} */
export function ring({ x, y }, radius) {
  const corners = Array.from({ length: 25 }, (_, i) => ({
    x: x + radius * Math.sin((i * Math.PI) / 12),
    y: y + radius * Math.cos((i * Math.PI) / 12),
  }));
  return { path: joined([corners]), corners };
}

/** @param {Layout} layout */
export const lineWidth = ({ size }) => Math.max(2.2, size * 0.27);

/** For each member its lines. It keeps to one side of the roads, whichever others are drawn. @param {Layout} layout @param {DrawnMember[]} members @returns {Line[][]} */
export function memberLines(layout, members) {
  const { graph, shapes, points, road, crowding } = layout;
  const pitch = lineWidth(layout) * 1.55;
  const onNodes = graph.nodes[0]?.element !== undefined;
  const kerb = onNodes ? 2 : road / 2 + 2.5;
  /** @type {Map<string, number>} */
  const lanes = new Map();
  /** @param {string} key */
  const nextLane = (key) => {
    const lane = lanes.get(key) ?? 0;
    lanes.set(key, lane + 1);
    return (lane + 0.5) * pitch;
  };
  /** @param {Leg} leg @param {number} hand */
  const run = ({ edge, forwards }, hand) => {
    const shape = shapes[edge];
    const hemmedIn = shape.fanned && shape.bend && crowding !== "roomy";
    const side = hemmedIn ? Math.sign(shape.bend) : forwards ? hand : -hand;
    const offset = side * (kerb + nextLane(`${edge} ${side}`));
    const [a, b] = [shape.at(0), shape.at(1)];
    const trim = Math.min(0.2, (Math.abs(offset) * 0.3) / (Math.hypot(b.x - a.x, b.y - a.y) || 1));
    return Array.from({ length: STEPS + 1 }, (_, i) => {
      const share = trim + ((1 - 2 * trim) * (forwards ? i : STEPS - i)) / STEPS;
      const [at, normal] = [shape.at(share), across(shape, share)];
      return { x: at.x + normal.x * offset, y: at.y + normal.y * offset };
    });
  };
  /** Where roads are too short for lanes, a line runs from node to node. @param {Leg} leg @param {number} shift */
  const hop = ({ edge, forwards }, shift) => {
    const { from, to } = graph.edges[edge];
    return (forwards ? [from, to] : [to, from]).map((i) => ({
      x: points[i].x + shift / 2,
      y: points[i].y + shift,
    }));
  };
  return members.map(({ id, elements }, rank) => {
    const used = edgesOf(graph, elements);
    if (onNodes && !used.length)
      return elements.map((e) => ring(points[e], points[e].r + road + nextLane(`${e}`)));
    return walks(graph, used).map((legs) => {
      const runs = legs.map((leg) =>
        crowding === "packed"
          ? hop(leg, (rank - (members.length - 1) / 2) * pitch)
          : run(leg, id % 2 ? 1 : -1),
      );
      runs.slice(1).forEach((after, i) => cutCorner(runs[i], after));
      return { path: joined(runs), corners: runs.flat() };
    });
  });
}
