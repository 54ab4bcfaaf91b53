// What is written on a graph, and where. The type gets smaller and edges lose their names until all of it fits.
import { LabelSpace, across, beside } from "./label_space.js";

/** @import { Wish } from "./label_space.js" */
/** @import { GraphPicture, Layout, PictureEdge, Point, Shape } from "./types.js" */

/**
 * @typedef {object} Wording
 * @property {"name" | "tag" | "note" | "value" | "edge"} kind The first four belong to a node.
 * @property {number} index Of its node or edge.
 * @property {string} text All but the value, which changes.
 * @property {number} font
 * @property {boolean} [framed]
 *
 * @typedef {Wish & Wording} Label
 * @typedef {{ scale: number, edgeNames: boolean, framed: boolean }} Level
 */

/** @type {Level[]} */
const LEVELS = [
  { scale: 1, edgeNames: true, framed: true },
  { scale: 0.85, edgeNames: true, framed: true },
  { scale: 0, edgeNames: true, framed: false },
  { scale: 0.92, edgeNames: false, framed: false },
  { scale: 0, edgeNames: false, framed: false },
];
const LINE_HEIGHT = 1.3;
const ALONG = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82, 0.1, 0.9];
const JOINERS = ["", "-", "–", "→", "->", "_", " "];
const DIRECTIONS = [
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
  ...[1, -1].flatMap((x) =>
    [-1, 1].flatMap((y) => [
      [x, y],
      [x / 2, y],
      [x * 0.7, y],
      [x, y / 2],
    ]),
  ),
];

/** @param {string} text @param {number} most */
export const shortened = (text, most) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);

/** What an edge's name says beyond its ends. @param {PictureEdge} edge @param {GraphPicture} graph */
function ownName({ name, from, to }, { nodes, directed }) {
  const [tail, head] = [nodes[from].name, nodes[to].name];
  const [, stem, copy = ""] = name.match(/^(.*?)(?: (\(\d+\)))?$/s) ?? [];
  const joined = JOINERS.flatMap((joiner) => [
    tail + joiner + head,
    ...(directed ? [] : [head + joiner + tail]),
  ]);
  if (joined.includes(name)) return "";
  return joined.includes(stem) ? copy : shortened(name, 24);
}

/** @param {Point & { r: number }} node @param {number} w @param {number} h */
function spotsAround({ x, y, r }, w, h) {
  return [1, 1 + h / 2].flatMap((gap, ring) =>
    DIRECTIONS.map(([dx, dy], i) => ({
      x: x + dx * (r + gap + w / 2),
      y: y + dy * (r + gap + h / 2),
      cost: ring * 4 + (i < 4 ? i * 0.05 : Math.abs(dx * dy) * 1.5),
    })),
  );
}

/** On the edge, or else beside it. One of several between two nodes keeps to its outer side. @param {Shape} shape @param {{ w: number, h: number }} size */
function spotsAlong(shape, size) {
  const sides = shape.fanned && shape.bend ? [Math.sign(shape.bend)] : [1, -1];
  const spots = ALONG.flatMap((share, i) => {
    const [at, { x, y }] = [shape.at(share), across(shape, share)];
    const aside = sides.map((side) => ({
      ...beside(at, { x: x * side, y: y * side }, size, 0),
      cost: 3 + i * 0.4,
    }));
    return [{ ...at, cost: i * 0.4 }, ...aside];
  });
  return spots.sort((a, b) => a.cost - b.cost);
}

/** @param {Layout} layout @param {Point} point */
export const inSight = ({ width, height }, { x, y }) =>
  x > -50 && y > -50 && x < width + 50 && y < height + 50;

/** Where the lines of members may come to run, beside the roads. @param {Layout} layout */
function lanesOf(layout) {
  const lanes = new LabelSpace(layout);
  for (const shape of layout.crowding === "roomy" ? layout.shapes : []) {
    for (const side of [1, -1]) {
      const corners = [0, 0.25, 0.5, 0.75, 1].map((share) =>
        beside(shape.at(share), across(shape, share), { w: 0, h: 0 }, side * layout.size),
      );
      lanes.trace(shape, corners);
    }
  }
  return lanes;
}

/** @param {Layout} layout @param {Level} level @param {(element: number) => string} widest @param {LabelSpace} lanes @returns {Label[]} */
function nodeLabels(layout, level, widest, lanes) {
  const { graph, points, crowding, textWidth } = layout;
  const font = Math.max(layout.font * level.scale, layout.smallestFont);
  const air = crowding === "dense" ? font * 0.7 : 0;
  return graph.nodes.flatMap((node, index) => {
    if (!inSight(layout, points[index]) || (crowding === "packed" && !node.role)) return [];
    /** @type {[Wording["kind"], string | null | undefined][]} */
    const texts = [
      ["name", points[index].inside ? "" : shortened(node.name, 24)],
      ["tag", node.role],
      ["value", node.element === undefined ? "" : widest(node.element)],
      ["note", node.element === undefined && !air ? shortened(node.note ?? "", 12) : ""],
    ];
    return texts.flatMap(([kind, text]) => {
      if (!text) return [];
      const [w, h] = [textWidth(text, font) + 4 + air, font * LINE_HEIGHT + air / 2];
      const spots = spotsAround({ ...points[index], r: reach(layout, index) }, w, h)
        .map((spot) => ({ ...spot, cost: spot.cost + lanes.inkUnder({ ...spot, w, h }, null) }))
        .sort((a, b) => a.cost - b.cost);
      return { kind, index, text, font, w, h, spots };
    });
  });
}

/** @param {Layout} layout @param {Level} level @param {(element: number) => string} widest @param {number} index @returns {Label | null} */
function edgeLabel({ graph, ...layout }, { scale, edgeNames, framed }, widest, index) {
  const edge = graph.edges[index];
  const value = edge.element === null ? "" : widest(edge.element);
  const text = edge.element === null ? edge.name : edgeNames ? ownName(edge, graph) : "";
  if (!text && !value) return null;
  const font = Math.max(layout.font * 0.94 * scale, layout.smallestFont);
  const w = layout.textWidth(`${text} ${value}`.trim(), font) + font * (framed ? 0.8 : 0.4);
  const h = font * (framed ? 1.45 : LINE_HEIGHT);
  return { kind: "edge", index, text, font, framed, w, h, spots: [], line: index };
}

/** How far a node's own glyphs extend. One that is an element has a gauge round it. @param {Layout} layout @param {number} index */
export function reach({ graph, points, road }, index) {
  return points[index].r + (graph.nodes[index].element === undefined ? 1.5 : road * 0.6 + 3);
}

/** @param {Layout} layout */
function groundOf(layout) {
  const ground = new LabelSpace(layout);
  layout.points.forEach((point, i) => {
    if (inSight(layout, point)) ground.take({ ...point, w: 2 * reach(layout, i), h: 2 * reach(layout, i) });
  });
  if (layout.shapes.length <= 300) {
    layout.shapes.forEach((shape, i) => ground.trace(i, [0, 0.25, 0.5, 0.75, 1].map(shape.at)));
  }
  return ground;
}

/**
 * A label for which there is no room has no `box`.
 * @param {Layout} layout
 * @param {(element: number) => string} widest
 * @param {boolean} needsValues Whether to write numbers even in a dense graph.
 */
export function planLabels(layout, widest, needsValues) {
  const { crowding, shapes } = layout;
  const [ground, lanes] = [groundOf(layout), lanesOf(layout)];
  const careful = crowding === "roomy" || (crowding === "close" && shapes.length <= 300);
  const quiet = crowding === "packed" || (crowding === "dense" && !needsValues);
  const levels = LEVELS.slice(crowding === "roomy" ? 0 : careful ? -2 : -1);
  for (let attempt = 0; ; attempt++) {
    const space = new LabelSpace(layout, ground);
    const onNodes = nodeLabels(layout, levels[attempt], widest, lanes);
    const onEdges = shapes.flatMap(
      (shape, i) => (inSight(layout, shape.at(0.5)) && edgeLabel(layout, levels[attempt], widest, i)) || [],
    );
    const wanted = quiet ? onNodes : [...onNodes, ...onEdges];
    for (const label of quiet ? [] : onEdges) label.spots = spotsAlong(shapes[label.index], label);
    const homeless = wanted
      .filter((label) => !space.place(label))
      .filter((label) => !(careful && space.squeezeIn(label)));
    const missed = homeless.some(
      ({ spots }) =>
        spots[0].x > 0 && spots[0].x < layout.width && spots[0].y > 0 && spots[0].y < layout.height,
    );
    if (!missed || attempt === levels.length - 1) return { labels: [...onNodes, ...onEdges], space };
  }
}
