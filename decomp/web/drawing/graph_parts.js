// The nodes, roads and labels of a graph. Each touches the page only when its own look changes.
import { setClass, setText, svg } from "../dom.js";
import { xy } from "./member_lines.js";

/** @import { Amount } from "./gauge.js" */
/** @import { Label } from "./graph_labels.js" */
/** @import { Box } from "./label_space.js" */
/** @import { Layout } from "./types.js" */

/** @typedef {{ bands: SVGElement, roads: SVGElement, nodes: SVGElement, labels: SVGElement }} Layers */

const BANDED = /\b(tight|violated)\b/;

class Part {
  /** @type {[node: SVGElement, kind: string][]} */
  marked = [];
  /** @type {SVGElement | null} */
  value = null;
  /** A label for which there was no room. @type {Label | null} */
  covered = null;
  /** @type {SVGElement | null} */
  band = null;
  /** @type {string | null} */
  marks = null;
  text = "";
  measures = "";
  hasBand = true;

  /** @param {Layers} layers @param {number | undefined} element @param {Record<string, unknown>} owner @param {string} outline */
  constructor(layers, element, owner, outline) {
    this.layers = layers;
    this.element = element;
    this.owner = owner;
    this.outline = outline;
  }

  /** @param {SVGElement} node @param {string} kind */
  follow(node, kind) {
    this.marked.push([node, kind]);
    setClass(node, `${kind} ${this.marks ?? ""}`);
    return node;
  }

  /** @param {string} marks */
  mark(marks) {
    if (marks === this.marks) return;
    this.marks = marks;
    if (this.hasBand && !this.band && this.element !== undefined && BANDED.test(marks)) {
      this.band = this.follow(svg("path", { d: this.outline, ...this.owner }), "band");
      this.layers.bands.append(this.band);
    }
    for (const [node, kind] of this.marked) setClass(node, `${kind} ${marks}`);
  }

  /** @param {string} text */
  write(text) {
    if (!this.value || text === this.text) return;
    setText(this.value, (this.text = text));
  }
}

export class NodePart extends Part {
  /** @param {Layout} layout @param {Layers} layers @param {number} index */
  constructor({ graph, points, road }, layers, index) {
    const { name, role, marks, element } = graph.nodes[index];
    const { x, y, r, inside } = points[index];
    const radius = r + road * 0.3 + 2;
    const outline = `M${xy({ x, y: y - radius })}a${radius} ${radius} 0 1 1 -0.01 0`;
    super(layers, element, { "data-e": element, "data-node": index }, outline);
    const ring = { d: outline, pathLength: 1, "stroke-width": road * 0.6, "stroke-dasharray": "0 1" };
    this.rings =
      element === undefined
        ? []
        : ["track", "stroke", "topped"].map((kind) => svg("path", { class: kind, ...ring }));
    const node = svg(
      "g",
      { "data-name": name, ...this.owner },
      svg("title", {}, name),
      svg("circle", { cx: x, cy: y, r }),
      this.rings,
      inside && svg("text", { x, y }, name),
    );
    layers.nodes.append(this.follow(node, `node ${role ? "role" : ""} ${marks ?? ""}`));
  }

  /** @param {Label} label @param {Box} box */
  label({ kind, text, font }, { x, y, w, h }) {
    // The outline of a cut may pass here, and must not cross the note.
    if (kind === "note")
      this.layers.labels.append(
        svg("rect", { class: "backing", x: x - w / 2 - 2, y: y - h / 2, width: w + 4, height: h, rx: h / 3 }),
      );
    const node = svg("text", {
      class: kind === "value" ? "note" : kind,
      x,
      y,
      "font-size": font,
      ...this.owner,
    });
    if (kind === "value") this.value = node;
    else node.append(text);
    this.layers.labels.append(node);
  }

  /** The arcs round a node are as long as its marginal, what is left, and what was added. @param {Amount} amount */
  measure({ whole, left, added }) {
    const dashes = [1, left, added].map(
      (share) => `${(share && whole && Math.max(0.02, share * whole)).toFixed(3)} 1`,
    );
    if (dashes.join() === this.measures) return;
    this.measures = dashes.join();
    this.rings.forEach((ring, i) => ring.setAttribute("stroke-dasharray", dashes[i]));
  }
}

export class RoadPart extends Part {
  /** @type {SVGElement | null} */
  topped = null;
  /** Of its label. @type {Box | undefined} */
  box;

  /** @param {Layout} layout @param {Layers} layers @param {number} index @param {boolean} inCrowd Whether a Crowd draws its line. */
  constructor({ graph, shapes, road, crowding }, layers, index, inCrowd) {
    const { name, element, reward, marks } = graph.edges[index];
    const shape = shapes[index];
    super(layers, element ?? undefined, { "data-e": element, "data-edge": index }, shape.path);
    this.name = name;
    this.shape = shape;
    this.widest = road;
    this.thinnest = crowding === "packed" ? 0.5 : 1.2;
    this.kind = `${reward ? "reward" : ""} ${marks ?? ""}`;
    this.hasBand = !inCrowd;
    if (inCrowd) return;
    const fine = element !== null && crowding !== "packed" && crowding !== "dense";
    /** @param {string} kind */
    const path = (kind) => svg("path", { class: kind, d: shape.path });
    this.wall = fine ? path("wall") : null;
    this.track = fine ? path("track") : null;
    this.stroke = path("stroke");
    const head = shape.head && svg("path", { class: "head", d: shape.head });
    const line = svg(
      "g",
      this.owner,
      svg("title", {}, name),
      path("grip"),
      this.wall,
      this.track,
      this.stroke,
      head || null,
    );
    layers.roads.append(this.follow(line, `edge ${this.kind}`));
  }

  /** @param {Label} label @param {Box} box */
  label({ text, font, framed, box }, { x, y, w, h }) {
    this.box = box;
    this.value = this.element === undefined ? null : svg("tspan", { class: "value" });
    const node = svg(
      "g",
      { ...this.owner, "font-size": font },
      svg("title", {}, this.name),
      svg("rect", { x: x - w / 2 + 0.5, y: y - h / 2 + 0.5, width: w - 1, height: h - 1, rx: h / 3 }),
      svg("text", { x, y }, text ? svg("tspan", { class: "id" }, `${text} `) : null, this.value),
    );
    this.layers.labels.append(
      this.follow(node, `label ${this.kind} ${framed ? "" : "plain"} ${box ? "" : "crowded"}`),
    );
  }

  /** A road is as wide as its marginal, and its dark core as what is left. @param {Amount} amount */
  widths({ whole, left }) {
    const width = Math.max(this.thinnest, whole * this.widest);
    return { width, core: left ? Math.max(this.thinnest, width * left) : this.thinnest };
  }

  /** The path of its first part. @param {number} share */
  stretch(share) {
    return `M${Array.from({ length: 9 }, (_, i) => xy(this.shape.at((share * i) / 8))).join("L")}`;
  }

  /** @param {Amount} amount */
  measure(amount) {
    if (!this.stroke) return;
    const [{ width, core }, { added }] = [this.widths(amount), amount];
    const measures = `${Math.round(width * 4)} ${Math.round(core * 4)} ${added}`;
    if (measures === this.measures) return;
    this.measures = measures;
    this.wall?.setAttribute("stroke-width", (width + Math.min(3.5, this.widest * 0.4)).toFixed(2));
    this.track?.setAttribute("stroke-width", width.toFixed(2));
    this.stroke.style.strokeWidth = `${core.toFixed(2)}px`;
    this.topped?.remove();
    if (!added) return;
    this.topped = svg("path", {
      class: "topped",
      d: this.stretch(added),
      "stroke-width": Math.max(3, width + 2),
    });
    this.stroke.after(/** @type {SVGElement} */ (this.topped));
  }
}
