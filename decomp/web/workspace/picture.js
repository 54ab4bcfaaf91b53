// A small picture of a record, and its size in words.
import { svg } from "../dom.js";
import { parsed } from "./leftovers.js";

/** @import { Entry } from "./records.js" */
/** @typedef {{picture: Element, size: string}} Sketch */

const [WIDTH, HEIGHT, MARGIN] = [150, 100, 9];
const [MOST_ROWS, MOST_COLUMNS] = [12, 20];

/** @type {(number: number, noun: string) => string} */
const count = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;

/** @type {(lines: string[], dots: number[][], thickness: number) => Element} */
function drawing(lines, dots, thickness) {
  return svg(
    "svg",
    { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, "aria-hidden": "true" },
    svg("path", { class: "lines", d: lines.join(""), "stroke-width": Math.min(1.2, thickness / 2) }),
    svg("path", { class: "dots", d: dots.map((dot) => `M${dot}h0`).join(""), "stroke-width": thickness }),
  );
}

/** @type {(positions: Map<string, number[]>, links: string[][]) => Element} */
function graph(positions, links) {
  const [across, down] = [WIDTH, HEIGHT].map((length, axis) => {
    const values = [...positions.values()].map((point) => Number(point[axis]) || 0).sort((a, b) => a - b);
    const [least, span] = [values[0], values[values.length - 1] - values[0]];
    return (/** @type {number} */ value) =>
      MARGIN + (length - 2 * MARGIN) * ((value - least) / span || (span ? 0 : 0.5));
  });
  const points = new Map([...positions].map(([name, [x, y]]) => [name, [across(x), down(y)]]));
  const drawn = links.filter((ends) => ends.every((name) => points.has(name)));
  const lines = drawn.map(([tail, head]) => `M${points.get(tail)}L${points.get(head)}`);
  return drawing(lines, [...points.values()], Math.max(1, Math.min(8, 24 / Math.sqrt(points.size))));
}

/** @type {(elements: string[], sets: string[][]) => Element} */
function matrix(elements, sets) {
  const [columns, rows] = [elements.slice(0, MOST_COLUMNS), sets.slice(0, MOST_ROWS)];
  const step = Math.min(22, (WIDTH - MARGIN) / columns.length, (HEIGHT - MARGIN) / rows.length);
  const x = (/** @type {number} */ column) => WIDTH / 2 + step * (column - (columns.length - 1) / 2);
  const y = (/** @type {number} */ row) => HEIGHT / 2 + step * (row - (rows.length - 1) / 2);
  const lines = rows.map((_, row) => `M${x(-0.4)},${y(row)}H${x(columns.length - 0.6)}`);
  const dots = rows.flatMap((set, row) =>
    columns.flatMap((e, column) => (set.includes(e) ? [[x(column), y(row)]] : [])),
  );
  return drawing(lines, dots, step / 2);
}

/**
 * @param {any} given A document or a draft.
 * @returns {Sketch}
 */
function instanceSketch(given) {
  /** @type {any[][]} */
  const [nodes, edges, items, sets] = [given.nodes, given.edges, given.elements, given.sets ?? given.terms];
  // A draft's nodes have their positions, and a document's are only names.
  const drafted = (nodes ?? []).filter((node) => typeof node !== "string");
  const positions = new Map(Object.entries(given.positions ?? {}));
  for (const { name, x, y } of drafted) positions.set(name, [x, y]);
  if (positions.size || edges) {
    const links = edges?.map((edge) => [edge.from, edge.to]) ?? given.order ?? [];
    const size = `${count(new Set([...positions.keys(), ...links.flat()]).size, "node")}, ${count(links.length, "link")}`;
    return { picture: graph(positions, links), size };
  }
  const rows = sets?.map((set) => set.elements) ?? Object.values(given.covers ?? {});
  const elements = items?.map(({ id }) => id) ?? Object.keys(given.rho ?? {});
  const columns = given.covers ? [...new Set(rows.flat())] : elements;
  return {
    picture: matrix(columns, rows),
    size: `${count(columns.length, "element")}, ${count(rows.length, "set")}`,
  };
}

/**
 * A hunt shows its first find, and a census its worst. What has no instance in it is drawn as a table.
 * @param {Entry} record
 * @returns {Sketch}
 */
export function sketch(record) {
  const content = parsed(record.draft || record.content);
  try {
    return instanceSketch(
      record.kind === "instance" ? content : (content.found?.[0] ?? content.worst).instance,
    );
  } catch {
    const rules = [20, 35, 50, 65, 80].map((y) => `M25,${y}H125`);
    return { picture: drawing([...rules, "M25,20V80M60,20V80M92,20V80M125,20V80"], [], 3), size: "" };
  }
}
