// The drawing of a graph, shared by the player, the editor and every still picture.
import { Camera } from "../camera.js";
import { h, iconButton, svg } from "../dom.js";
import { amountsOf } from "./gauge.js";
import { edgeShapes } from "../geometry.js";
import { Crowd } from "./graph_crowd.js";
import { inSight, planLabels } from "./graph_labels.js";
import { MemberLayer } from "./graph_members.js";
import { NodePart, RoadPart } from "./graph_parts.js";

/** @import { LabelSpace } from "./label_space.js" */
/** @import { GraphPicture, Layout, Look, Point, Room } from "./types.js" */

/** Up to this many edges, labels have frames and names. */
const ROOMY = 26;
const FEW_NODES = 20;
const PHONE = 440;
/** With more roads in sight they are drawn as a crowd, in which at most so many get a label when they are lit. */
const MOST_SINGLE = 200;
const MOST_UNCOVERED = 3;
/** Among many roads, one with such a mark gets a ring and its name. */
const SINGLED_OUT = /\b(limit|asked)\b/;
const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));

/** @param {string} family @returns {Layout["textWidth"]} */
function measurer(family) {
  /** @type {Map<string, number>} */
  const known = new Map();
  return (text, font) => {
    if (!known.has(text)) {
      ruler.font = `600 100px ${family}`;
      known.set(text, ruler.measureText(text).width / 100);
    }
    return (known.get(text) ?? 0) * font;
  };
}

/** False only if both ends of the edge lie far out on the same side. @param {Layout} layout @param {number} edge */
function mayBeSeen({ graph, points, width, height }, edge) {
  const [a, b] = [points[graph.edges[edge].from], points[graph.edges[edge].to]];
  const across = Math.max(a.x, b.x) > -50 && Math.min(a.x, b.x) < width + 50;
  return across && Math.max(a.y, b.y) > -50 && Math.min(a.y, b.y) < height + 50;
}

/** A node with nothing in it or beside it. @param {Layout} layout @param {number} index */
function isDot({ graph, points, crowding }, index) {
  const { role, element } = graph.nodes[index];
  return crowding === "packed" && !role && element === undefined && !points[index].inside;
}

export class GraphView {
  /** @type {Camera & { sx: number, moved?: boolean }} */
  camera = /** @type {Camera & { sx: number }} */ (new Camera());
  /** @type {Look} */
  look = { marks: () => "", value: () => "" };
  /** @type {Room} */
  room = {};
  /** @type {{ layout: Layout, space: LabelSpace, nodes: NodePart[], roads: RoadPart[], shown: RoadPart[], crowd: Crowd | null } | null} */
  drawn = null;
  /** @type {(() => void) | null} */
  onDraw = null;
  layers = { bands: svg("g"), roads: svg("g"), nodes: svg("g"), labels: svg("g") };
  members = new MemberLayer();
  overlay = svg("g");
  width = 0;
  height = 0;
  unit = 0;
  family = "";
  fittedTo = "";
  /** @type {Set<FontFace>} */
  awaitedFaces = new Set();

  /** @param {GraphPicture} graph @param {{ label: string, steady?: boolean }} options With `steady`, as in the editor, it is fitted only once. */
  constructor(graph, { label, steady = false }) {
    this.graph = graph;
    this.steady = steady;
    const { bands, roads, nodes, labels } = this.layers;
    const { sides, lines, tags } = this.members;
    /** @type {SVGSVGElement} */
    this.svg = svg("svg", { class: "graph", role: "img", "aria-label": label }, [
      sides,
      bands,
      roads,
      lines,
      nodes,
      labels,
      tags,
      this.overlay,
    ]);
    /** @param {number} factor */
    const zoom = (factor) => () => this.zoom(factor, { x: this.width / 2, y: this.height / 2 });
    /** @type {HTMLElement} */
    this.buttons = h(
      "div",
      { class: "zoom" },
      iconButton("plus", "Zoom in", zoom(1.4)),
      iconButton("minus", "Zoom out", zoom(1 / 1.4)),
      iconButton("fit", "Fit the drawing", () => this.fit()),
    );
    /** @type {HTMLElement} */
    this.root = h("div", { class: "canvas" }, this.svg, this.buttons);
    this.svg.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    this.svg.addEventListener("pointerdown", (event) => {
      if (!steady && (event.pointerType !== "touch" || this.holdsGestures))
        this.drag(event, (_, step) => this.pan(step));
    });
    new ResizeObserver(() => this.resize()).observe(this.root);
  }

  /** Until the user has zoomed, the wheel and a finger scroll the page. */
  get holdsGestures() {
    return this.steady || Boolean(this.camera.moved);
  }

  get zoomed() {
    return this.camera.moved && !this.steady ? this.camera.sx / (this.camera.home ?? 1) : 1;
  }

  get points() {
    return this.drawn?.layout.points ?? [];
  }

  /** @param {Point} at */
  nodeAt(at) {
    const gaps = this.points.map(({ x, y, r }) => Math.hypot(x - at.x, y - at.y) - r);
    const least = Math.min(...gaps);
    return least <= 7 ? gaps.indexOf(least) : null;
  }

  /** @param {WheelEvent} event */
  wheel(event) {
    if (!event.ctrlKey && !this.holdsGestures) return;
    event.preventDefault();
    this.zoom(Math.exp(-Math.max(-0.3, Math.min(0.3, event.deltaY / 300))), this.pointer(event));
  }

  /** @param {MouseEvent} event */
  pointer(event) {
    const box = this.svg.getBoundingClientRect();
    return { x: event.clientX - box.left, y: event.clientY - box.top };
  }

  /**
   * Follow a press.
   * @param {PointerEvent} down
   * @param {(at: Point, step: Point) => void} move Called once it is a drag.
   * @param {(at: Point | null, dragged: boolean) => void} [drop]
   */
  drag(down, move, drop) {
    if (down.button > 1) return;
    const start = this.pointer(down);
    const stop = new AbortController();
    let last = start;
    /** @param {PointerEvent} event */
    const moved = (event) => {
      const at = this.pointer(event);
      if (last === start && Math.hypot(at.x - start.x, at.y - start.y) < 5) return;
      move(at, { x: at.x - last.x, y: at.y - last.y });
      last = at;
    };
    /** @param {PointerEvent} event */
    const ended = (event) => {
      stop.abort();
      drop?.(event.type === "pointerup" ? this.pointer(event) : null, last !== start);
    };
    window.addEventListener("pointermove", moved, stop);
    window.addEventListener("pointerup", ended, stop);
    window.addEventListener("pointercancel", ended, stop);
  }

  /** @param {Point} step */
  pan(step) {
    this.camera.pan(step.x, step.y);
    this.draw();
  }

  /** @param {number} factor @param {Point} at */
  zoom(factor, at) {
    this.camera.zoom(factor, at);
    this.draw();
  }

  /** @param {Room} room */
  reserve(room) {
    this.room = room;
    if (this.camera.home === undefined) this.fit();
    else this.draw();
  }

  resize() {
    if (this.camera.moved) this.draw();
    else if (this.measure() && this.fittedTo !== this.frame) this.fit();
  }

  get frame() {
    return `${this.width} ${this.height} ${this.unit} ${this.buttonsReach()}`;
  }

  measure() {
    [this.width, this.height] = [this.root.clientWidth, this.root.clientHeight];
    const style = getComputedStyle(this.root);
    [this.unit, this.family] = [parseFloat(style.fontSize), style.fontFamily];
    return this.width > 0 && this.height > 0;
  }

  /** The side of the square that each node and each edge has to itself, and the measure of glyphs that suits it. */
  spacing(zoomed = 1) {
    const count = this.graph.nodes.length;
    const room = Math.sqrt((this.width * this.height) / Math.max(count, 1)) * zoomed;
    const size = Math.max(
      Math.min(this.unit * 0.3, room / 4),
      Math.min(this.unit * 1.15, room / (count > FEW_NODES ? 10.5 : 11)),
    );
    return { room, roomOfEdge: room * Math.sqrt(count / this.graph.edges.length), size };
  }

  /** How far the zoom buttons reach into the drawing, unless they were put elsewhere. */
  buttonsReach() {
    return this.root.contains(this.buttons) ? this.buttons.offsetLeft + this.buttons.offsetWidth : 0;
  }

  fit() {
    if (!this.measure()) return;
    this.fittedTo = this.frame;
    const { nodes, edges, regular } = this.graph;
    const few = nodes.length <= FEW_NODES;
    const bulky =
      few &&
      (edges.some((edge) => edge.reward) || nodes.some((node) => node.element !== undefined || node.note));
    const margin = Math.max(this.spacing().size * (bulky ? 4.2 : 3.2), this.unit * 1.7);
    const [x, y] = few ? [7, 6] : [3.6, 2];
    const pad = this.steady
      ? { x: Math.min(x * this.unit, this.width / 6), y: Math.min(y * this.unit, this.height / 6) }
      : { x: Math.max(margin, this.buttonsReach() + this.unit * 1.5), y: margin };
    const stretch = (this.steady && few) || regular ? 1 : few ? 1.6 : 2.2;
    this.camera.fit(nodes, this.width, this.height, pad, stretch);
    this.draw();
  }

  /** @returns {Layout} */
  layOut() {
    const { graph, width, height, unit, camera } = this;
    const { room, roomOfEdge, size } = this.spacing(this.zoomed);
    const many = graph.edges.length > 120;
    const tight = room < unit * 2.3 ? "packed" : "dense";
    const crowding = many && roomOfEdge < unit * 3.6 ? tight : graph.edges.length > ROOMY ? "close" : "roomy";
    const font = Math.max(size, unit * 0.85);
    const textWidth = measurer(this.family);
    const points = graph.nodes.map((node) => {
      const inside =
        (size > unit * 0.47 || graph.nodes.length <= 40) && textWidth(node.name, font) <= font * 1.75;
      const r = inside
        ? Math.max(size * 1.2, font * 0.8, textWidth(node.name, font) / 2 + 2)
        : size * (node.role ? 0.85 : 0.6);
      return { ...camera.toScreen(node), r, inside };
    });
    const arrow = graph.directed ? size * (crowding === "roomy" ? 1.15 : 1.05) : 0;
    const shapes = edgeShapes(graph.edges, points, size * (crowding === "roomy" ? 3.4 : 1.4), arrow);
    const road = Math.max(
      size * (crowding === "roomy" || !graph.directed ? 0.68 : 0.5),
      crowding === "packed" ? 2.5 : 4,
    );
    return {
      graph,
      width,
      height,
      points,
      shapes,
      size,
      road,
      font,
      smallestFont: Math.max(10, unit * 0.72),
      crowding,
      textWidth,
    };
  }

  /** On a phone, a larger network shows only the numbers that matter now. */
  isSparing() {
    return (
      !this.room.needsValues &&
      !this.steady &&
      this.width < PHONE &&
      this.graph.edges.length > ROOMY &&
      this.spacing(this.zoomed).roomOfEdge < 4 * this.unit
    );
  }

  draw() {
    if (!this.measure()) return;
    const { layers } = this;
    const layout = this.layOut();
    const dense = layout.crowding === "dense" || layout.crowding === "packed";
    this.svg.classList.toggle("dense", dense);
    this.svg.classList.toggle("packed", layout.crowding === "packed");
    this.svg.classList.toggle("sparing", this.isSparing());
    this.svg.classList.toggle("holding", this.holdsGestures);
    this.svg.style.setProperty("--size", `${layout.size}px`);
    this.svg.style.fontSize = `${layout.font}px`;
    Object.values(layers).forEach((layer) => layer.replaceChildren());
    const many = !this.steady && layout.shapes.length > MOST_SINGLE;
    const visible = layout.shapes.map((_, i) => !many || mayBeSeen(layout, i));
    const crowded = many && dense && visible.filter(Boolean).length > MOST_SINGLE;
    const roads = layout.shapes.map((_, i) => new RoadPart(layout, layers, i, crowded || !visible[i]));
    const shown = roads.filter((_, i) => visible[i]);
    const near = [...layout.points.keys()].filter((i) => inSight(layout, layout.points[i]));
    const dots = new Set(crowded ? near.filter((i) => isDot(layout, i)) : []);
    const crowd = crowded ? new Crowd(layout, layers, shown, [...dots]) : null;
    const nodes = new Map(near.filter((i) => !dots.has(i)).map((i) => [i, new NodePart(layout, layers, i)]));
    const { labels, space } = planLabels(
      layout,
      this.room.widest ?? (() => ""),
      Boolean(this.room.needsValues),
    );
    for (const label of labels) {
      const part = label.kind === "edge" ? roads[label.index] : nodes.get(label.index);
      if (label.box) part?.label(label, label.box);
      else if (label.kind === "edge") roads[label.index].covered = label;
    }
    this.drawn = { layout, space, nodes: [...nodes.values()], roads, shown, crowd };
    this.paint(this.look);
    this.onDraw?.();
    this.redrawAfterFonts();
  }

  /**
   * Text was measured in a stand-in if its typeface is still on its way. Each such face brings one more
   * drawing. `document.fonts.ready` will not do, since in WebKit it stays resolved while further faces load.
   */
  redrawAfterFonts() {
    for (const face of document.fonts) {
      if (face.status !== "loading" || this.awaitedFaces.has(face)) continue;
      this.awaitedFaces.add(face);
      Promise.allSettled([face.loaded]).then(() => this.draw());
    }
  }

  /** @param {Look} look */
  paint(look) {
    this.look = look;
    if (!this.drawn) return;
    const { layout, space, nodes, roads, shown, crowd } = this.drawn;
    const onNodes = this.graph.nodes[0]?.element !== undefined;
    const count = onNodes
      ? this.graph.nodes.length
      : roads.findLastIndex((road) => road.element !== undefined) + 1;
    const amount = amountsOf(look, count);
    this.svg.classList.toggle("gauged", Boolean(amount));
    this.svg.classList.toggle("draining", Boolean(look.left));
    for (const part of onNodes ? nodes : shown) {
      if (part.element === undefined) continue;
      part.mark(look.marks(part.element));
      if (amount && (onNodes || !crowd)) part.measure(amount(part.element));
      if (part.value) part.write(look.value(part.element));
    }
    crowd?.paint(amount);
    const singled =
      layout.crowding === "roomy" ? [] : shown.filter(({ marks }) => marks && SINGLED_OUT.test(marks));
    const callouts = singled.map(({ element = 0, name, box, shape }) => ({
      element,
      name,
      value: look.value(element),
      at: box ?? shape.at(0.5),
    }));
    this.members.paint(layout, space, look.members ?? [], callouts);
  }

  /** A label for which there is no room is written only when it is about to be lit. @param {Set<number>} elements */
  uncover(elements) {
    const crowd = this.drawn?.crowd;
    crowd?.light(elements);
    if (crowd && elements.size > MOST_UNCOVERED) return;
    for (const element of elements) {
      const road = this.drawn?.roads[element];
      if (!road?.covered || road.element !== element) continue;
      road.label(road.covered, { ...road.covered, ...road.shape.at(0.5) });
      road.write(this.look.value(element));
      road.covered = null;
    }
  }
}
