// Many roads as a few paths, one for each look. A browser takes far longer over thousands of shapes.
import { setText, svg } from "../dom.js";
import { xy } from "./member_lines.js";

/** @import { Amount } from "./gauge.js" */
/** @import { Layers, RoadPart } from "./graph_parts.js" */
/** @import { Layout, Point } from "./types.js" */

/** The pointer is on a road or a node if it is at most so many pixels from it. */
const REACH = 7;
/** Widths are rounded to this many steps a pixel. */
const GRAIN = 2;
/** A path is painted far sooner if it is small, so with more roads than this each square has its own. */
const MOST_TOGETHER = 1000;
const SQUARE = 100;
/** Smaller arrowheads than this could not be made out. */
const LEAST_HEAD = 3;
const BANDED = /\b(tight|violated)\b/;

/** @param {Map<string, string[]>} groups @param {string} key @param {string} item */
function collect(groups, key, item) {
  const items = groups.get(key);
  if (items) items.push(item);
  else groups.set(key, [item]);
}

/** One path for each key. It is touched only if its shape has changed. */
class Paths {
  /** @type {Map<string, {node: SVGElement, d: string}>} */
  known = new Map();

  /** @param {(key: string) => SVGElement} make Makes the path, and puts it in its place. */
  constructor(make) {
    this.make = make;
  }

  /** @param {Map<string, string[]>} groups */
  show(groups) {
    for (const key of new Set([...this.known.keys(), ...groups.keys()])) {
      const [d, path] = [
        groups.get(key)?.join("") ?? "",
        this.known.get(key) ?? { node: this.make(key), d: "" },
      ];
      if (d !== path.d) path.node.setAttribute("d", d);
      this.known.set(key, { ...path, d });
    }
  }
}

export class Crowd {
  /**
   * @param {Layout} layout
   * @param {Layers} layers
   * @param {RoadPart[]} roads They have no shapes of their own.
   * @param {number[]} nodes Those that are mere dots.
   */
  constructor(layout, layers, roads, nodes) {
    this.layout = layout;
    this.roads = roads;
    this.nodes = nodes;
    this.squares = roads.map(({ shape }) => {
      const { x, y } = shape.at(0.5);
      return roads.length > MOST_TOGETHER ? `${Math.floor(x / SQUARE)} ${Math.floor(y / SQUARE)}` : "";
    });
    /** It lies under the pointer, and stands for whichever road is nearest. */
    this.probe = svg("rect", { class: "probe", width: "100%", height: "100%" }, svg("title"));
    for (const type of ["pointermove", "pointerdown"]) {
      this.probe.addEventListener(type, (/** @type {PointerEvent} */ event) => this.point(event));
    }
    const [plain, marked, lit] = ["crowd", "crowd", "lit"].map((kind) => svg("g", { class: kind }));
    const [bands, dots] = ["crowd", "crowd node"].map((kind) => svg("g", { class: kind }));
    layers.bands.append(bands);
    layers.roads.append(plain, marked, lit, this.probe);
    layers.nodes.append(dots);
    this.bands = new Paths((marks) => bands.appendChild(svg("path", { class: `band ${marks}` })));
    this.lines = new Paths((key) => {
      const [marks, kind, width] = key.split("|");
      const path = svg("path", { class: kind, style: width ? `stroke-width: ${width}px` : null });
      const layer = /chosen|added|violated/.test(marks) ? marked : plain;
      (marks === "lit" ? lit : layer).append(svg("g", { class: `edge ${marks}` }, path));
      return path;
    });
    this.lit = new Paths(this.lines.make);
    const d = nodes.map((i) => `M${xy(layout.points[i])}h0.01`).join("");
    const width = 2 * (layout.points[nodes[0]]?.r ?? 0);
    dots.append(
      svg("path", { class: "rim", d, "stroke-width": width + 1 }),
      svg("path", { class: "dot", d, "stroke-width": Math.max(0, width - 1) }),
    );
  }

  /** @param {((element: number) => Amount) | null} amount */
  paint(amount) {
    /** @type {Map<string, string[]>[]} */
    const [lines, bands] = [new Map(), new Map()];
    for (const [i, road] of this.roads.entries()) {
      const { element, shape } = road;
      const marks = `${road.kind} ${road.marks ?? ""}`;
      const measures = element === undefined ? null : amount?.(element);
      const width = measures ? Math.max(1, Math.round(road.widths(measures).core * GRAIN)) / GRAIN : "";
      collect(lines, `${marks}|stroke|${width}|${this.squares[i]}`, shape.path);
      if (shape.head && this.layout.size >= LEAST_HEAD)
        collect(lines, `${marks}|head||${this.squares[i]}`, shape.head);
      if (measures?.added) collect(lines, "|topped|3", road.stretch(measures.added));
      const band = road.marks && BANDED.exec(road.marks);
      if (band) collect(bands, band[0], shape.path);
    }
    this.lines.show(lines);
    this.bands.show(bands);
  }

  /** @param {Set<number>} elements */
  light(elements) {
    const lit = this.roads.filter(({ element }) => element !== undefined && elements.has(element));
    const width = lit.length > 1 ? 2 : 3;
    this.lit.show(new Map([[`lit|stroke|${width}`, lit.map(({ shape }) => shape.path)]]));
  }

  /** @param {PointerEvent} event */
  point({ clientX, clientY }) {
    const box = this.probe.getBoundingClientRect();
    const gap = (/** @type {Point} */ { x, y }) => Math.hypot(x + box.left - clientX, y + box.top - clientY);
    const { points, graph } = this.layout;
    const node = this.nodes.find((i) => gap(points[i]) <= points[i].r);
    let [nearest, least] = [/** @type {RoadPart | null} */ (null), REACH];
    for (const road of node === undefined ? this.roads : []) {
      const [start, end] = [road.shape.at(0), road.shape.at(1)];
      const steps = Math.ceil(Math.hypot(end.x - start.x, end.y - start.y) / 3) + 1;
      if (gap(start) > 4 * steps + REACH) continue;
      for (let step = 0; step <= steps; step++) {
        const distance = gap(road.shape.at(step / steps));
        if (distance < least) [nearest, least] = [road, distance];
      }
    }
    if (nearest?.element === undefined) delete this.probe.dataset.e;
    else this.probe.dataset.e = String(nearest.element);
    setText(this.probe.firstChild, node === undefined ? (nearest?.name ?? "") : graph.nodes[node].name);
  }
}
