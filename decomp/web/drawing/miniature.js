// A small copy of a picture with one set marked. It has a few paths, however large the instance is.
import { svg } from "../dom.js";
import { arrowHead } from "../geometry.js";

/** @import { GraphPicture, GridPicture, Picture, Pictured, Point } from "./types.js" */

/**
 * @typedef {object} Marked
 * @property {number[]} [chosen]
 * @property {number[]} [added]
 * @property {number[]} [violated]
 * @property {string[]} [nodes] The side of a cut.
 *
 * @typedef {object} Plan All that the copies of one picture share. Shapes are path data.
 * @property {string[]} shapes One for each element, which is stroked.
 * @property {number} width Of an element's stroke.
 * @property {number} markedWidth
 * @property {"lines" | "discs" | "tiles" | "columns"} style
 * @property {string[]} [heads] An arrow for each element, which is filled.
 * @property {string} [links] Thin lines that are no elements.
 * @property {(Point & { text: string })[]} [terminals] The source and the sink, or the root.
 * @property {string} [dots]
 * @property {number} [dotWidth]
 * @property {(Point & { text: string, element?: number })[]} names
 * @property {number} font
 * @property {(nodes: Set<string>) => string} [side]
 */

const [WIDTH, HEIGHT] = [120, 90];
const MOST_NAMED = 16;
const MOST_NAMED_NODES = 12;
const MOST_COLUMNS = 24;
const MOST_ROWS = 10;
const MOST_ARROWS = 40;
const TERMINAL_WIDTH = 15;
/** @type {Record<string, string>} */
const INITIALS = { source: "s", sink: "t", root: "r" };

/** @type {WeakMap<Picture, Plan>} */
const plans = new WeakMap();

/** @param {Point} point */
const xy = ({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`;
/** @param {Point} point */
const dot = (point) => `M${xy(point)}h0.01`;
/** @param {string[]} names @param {number} longest */
const areShort = (names, longest) =>
  names.length <= MOST_NAMED && names.every((name) => name.length <= longest);

/** @param {Point[]} points @param {number} margin */
function fitted(points, margin) {
  const [across, down] = /** @type {const} */ (["x", "y"]).map((axis) => {
    const values = points.map((point) => point[axis]);
    const [least, most] = [Math.min(...values), Math.max(...values)];
    const room = (axis === "x" ? WIDTH : HEIGHT) - 2 * margin;
    return {
      middle: (least + most) / 2,
      scale: most > least ? room / (most - least) : Number.MAX_SAFE_INTEGER,
    };
  });
  const most = 1.45 * Math.min(across.scale, down.scale);
  return points.map(({ x, y }) => ({
    x: WIDTH / 2 + (x - across.middle) * Math.min(across.scale, most),
    y: HEIGHT / 2 + (y - down.middle) * Math.min(down.scale, most),
  }));
}

/** Edges between the same two nodes bow apart. @param {GraphPicture["edges"]} edges @param {Point[]} points */
function curves(edges, points) {
  const pairs = edges.map(({ from, to }) => `${Math.min(from, to)} ${Math.max(from, to)}`);
  const counts = new Map();
  const ranks = pairs.map((pair) => counts.set(pair, (counts.get(pair) ?? 0) + 1).get(pair) - 1);
  return edges.map(({ from, to }, i) => {
    const [a, b] = [points[Math.min(from, to)], points[Math.max(from, to)]];
    if (from === to) return { path: `M${xy(a)}c-10 -14 10 -14 0 0`, middle: { x: a.x, y: a.y - 10 } };
    const bend = (ranks[i] - (counts.get(pairs[i]) - 1) / 2) * 0.36;
    const control = { x: (a.x + b.x) / 2 + (a.y - b.y) * bend, y: (a.y + b.y) / 2 + (b.x - a.x) * bend };
    const middle = { x: (a.x + b.x + 2 * control.x) / 4, y: (a.y + b.y + 2 * control.y) / 4 };
    return { path: `M${xy(a)}Q${xy(control)} ${xy(b)}`, middle };
  });
}

/** @param {GraphPicture} picture @returns {Plan} */
function graphPlan({ nodes, edges: all, directed }) {
  const edges = all.filter((edge) => !edge.reward);
  const named = nodes.length <= MOST_NAMED_NODES && nodes.every((node) => node.name.length <= 2);
  const room = Math.sqrt((WIDTH * HEIGHT) / Math.max(nodes.length, 1));
  const onNodes = nodes.some((node) => node.element !== undefined);
  const dotWidth = Math.min(named || onNodes ? 16 : 6, room * (named || onNodes ? 0.5 : 0.22));
  const points = fitted(nodes, Math.max(dotWidth / 2 + 4, TERMINAL_WIDTH / 2));
  const drawn = curves(edges, points);
  const lines = drawn.map((curve) => curve.path);
  const names = named ? nodes.map(({ name, element }, i) => ({ ...points[i], text: name, element })) : [];
  const common = { names, font: dotWidth * 0.7 };
  if (onNodes) {
    const shapes = points.map(dot);
    return {
      ...common,
      style: "discs",
      shapes,
      width: dotWidth,
      markedWidth: dotWidth * 1.15,
      links: lines.join(""),
    };
  }
  /** @param {Set<string>} inside */
  const side = (inside) => {
    const holds = nodes.map((node) => inside.has(node.name));
    const within = lines.filter((_, i) => holds[edges[i].from] && holds[edges[i].to]);
    return [...points.filter((_, i) => holds[i]).map(dot), ...within].join("");
  };
  const width = Math.max(0.35, Math.min(1.3, room / 22));
  const markedWidth = Math.max(1.3, width * 3.8);
  const heads = (directed && edges.length <= MOST_ARROWS ? edges : []).map(({ from, to }, i) => {
    const [dx, dy] = [points[to].x - points[from].x, points[to].y - points[from].y];
    const [{ middle }, scale] = [drawn[i], (markedWidth * 1.6) / (Math.hypot(dx, dy) || 1)];
    return arrowHead({ x: middle.x + dx * scale, y: middle.y + dy * scale }, middle, markedWidth * 2.6);
  });
  return {
    ...common,
    style: "lines",
    shapes: lines,
    heads,
    terminals: nodes.flatMap(({ name, role }, i) =>
      role ? [{ ...points[i], text: named ? name : (INITIALS[role] ?? "") }] : [],
    ),
    width,
    markedWidth,
    dots: points.map(dot).join(""),
    dotWidth,
    side,
  };
}

/** @param {GridPicture["cells"]} cells @param {string[]} elements @returns {Plan} */
function tilePlan(cells, elements) {
  const columns = cells[0]?.length ?? 1;
  const step = Math.min(30, (WIDTH - 6) / columns, (HEIGHT - 6) / cells.length);
  /** @type {Point[]} */
  const points = [];
  cells.forEach((row, i) =>
    row.forEach((element, j) => {
      if (element === null) return;
      points[element] = {
        x: WIDTH / 2 + (j - (columns - 1) / 2) * step,
        y: HEIGHT / 2 + (i - (cells.length - 1) / 2) * step,
      };
    }),
  );
  const names = areShort(elements, 4)
    ? points.map((point, element) => ({ ...point, text: elements[element], element }))
    : [];
  return {
    style: "tiles",
    shapes: points.map(dot),
    width: step * 0.88,
    markedWidth: step * 0.88,
    names,
    font: step * 0.38,
  };
}

/** @param {Pictured} pictured @returns {Plan} */
function matrixPlan({ elements, members }) {
  if (elements.length > MOST_COLUMNS || !members.length) {
    const columns = Math.ceil(Math.sqrt((elements.length * WIDTH) / HEIGHT)) || 1;
    const cells = Array.from({ length: Math.ceil(elements.length / columns) }, (_, i) =>
      Array.from({ length: columns }, (_, j) => (i * columns + j < elements.length ? i * columns + j : null)),
    );
    return tilePlan(cells, elements);
  }
  const rows = members.slice(0, MOST_ROWS);
  const step = Math.min(28, (WIDTH - 6) / elements.length);
  const named = areShort(elements, Math.max(1, step / 6));
  const top = named ? 20 : 4;
  const rise = (HEIGHT - 4 - top) / rows.length;
  /** @param {number} element */
  const across = (element) => WIDTH / 2 + (element - (elements.length - 1) / 2) * step;
  const points = rows.map((row, i) =>
    row.elements.map((element) => ({ x: across(element), y: top + (i + 0.5) * rise })),
  );
  return {
    style: "columns",
    shapes: elements.map((_, element) => `M${xy({ x: across(element), y: 3 })}V${HEIGHT - 3}`),
    width: step * 0.8,
    markedWidth: step * 0.8,
    links: points.map((row) => row.map((point, i) => `${i ? "L" : "M"}${xy(point)}`).join("")).join(""),
    dots: points.flat().map(dot).join(""),
    dotWidth: Math.min(10, step * 0.5, rise * 0.7),
    names: named ? elements.map((text, element) => ({ x: across(element), y: 11, text, element })) : [],
    font: Math.min(12, step * 0.9),
  };
}

/** @param {Pictured} pictured */
function planOf(pictured) {
  const { picture, elements } = pictured;
  if (picture.type === "grid") return tilePlan(picture.cells, elements);
  if (picture.type !== "graph") return matrixPlan(pictured);
  const plan = plans.get(picture) ?? graphPlan(picture);
  plans.set(picture, plan);
  return plan;
}

/**
 * @param {Pictured} pictured
 * @param {Marked} marked
 * @param {string} [label] Without one, screen readers pass it by.
 * @returns {SVGSVGElement}
 */
export function miniature(pictured, { chosen = [], added = [], violated = [], nodes = [] }, label) {
  const plan = planOf(pictured);
  /** @param {string} kind @param {string | undefined} d @param {number} [width] */
  const path = (kind, d, width) => (d ? svg("path", { class: kind, d, "stroke-width": width }) : null);
  const topped = new Set(added);
  const marks = { violated, chosen: chosen.filter((element) => !topped.has(element)), added };
  const marked = new Set([...violated, ...chosen, ...added]);
  const links = path("links", plan.links);
  const dotWidth = plan.dotWidth ?? 0;
  return svg(
    "svg",
    {
      class: `miniature of-${plan.style}`,
      viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
      "font-size": plan.font,
      ...(label ? { role: "img", "aria-label": label } : { "aria-hidden": "true" }),
    },
    path("side", nodes.length ? plan.side?.(new Set(nodes)) : "", dotWidth * 1.4 + 3),
    plan.style === "discs" && links,
    path("unmarked", plan.shapes.join(""), plan.width),
    Object.entries(marks).map(([mark, elements]) =>
      path(`all-${mark}`, elements.map((element) => plan.shapes[element]).join(""), plan.markedWidth),
    ),
    Object.entries(marks).map(([mark, elements]) =>
      path(`heads-${mark}`, elements.map((element) => plan.heads?.[element] ?? "").join("")),
    ),
    plan.style !== "discs" && links,
    path("dots", plan.dots, dotWidth),
    plan.style === "lines" && plan.names.length > 0 && path("faces", plan.dots, dotWidth - 1.6),
    plan.names.map(({ x, y, text, element }) =>
      svg("text", { x, y, class: element !== undefined && marked.has(element) && "on-mark" }, text),
    ),
    path("terminals", plan.terminals?.map(dot).join(""), Math.max(dotWidth, TERMINAL_WIDTH)),
    (plan.terminals ?? []).map(({ x, y, text }) => svg("text", { x, y, class: "on-terminal" }, text)),
  );
}
