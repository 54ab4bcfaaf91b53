// The drawing of a graph, shared by the player, the editor and the distribution page.
import { Camera } from "./camera.js";
import { h, iconButton, setClass, setText, svg } from "./dom.js";
import { Placer, edgeShapes } from "./geometry.js";

const ROOMY = 26; // Up to this many edges, a label has the edge's name as well as its value.
const ALONG = [0.5, 0.4, 0.6, 0.31, 0.69, 0.23, 0.77];
const AROUND = [[0, -1], [0, 1], [1, 0], [-1, 0], [0.8, -0.8], [-0.8, -0.8], [0.8, 0.8], [-0.8, 0.8]];
const ruler = document.createElement("canvas").getContext("2d");
const shortened = (text, most) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);

export class GraphView {
  /** With `steady`, the view is fitted once and then left alone, as an editor needs. */
  constructor({ steady = false, label }) {
    Object.assign(this, { steady, camera: new Camera(), graph: { nodes: [], edges: [] }, widest: () => "" });
    this.look = { marks: () => "", value: () => "" };
    this.layers = ["bands", "lines", "nodes", "labels", "overlay"].map((name) => svg("g", { class: name }));
    this.svg = svg("svg", { class: "graph", role: "img", "aria-label": label }, this.layers);
    const zoom = (factor) => () => this.zoom(factor, { x: this.width / 2, y: this.height / 2 });
    this.buttons = h("div", { class: "zoom" },
      iconButton("plus", "Zoom in", zoom(1.4)),
      iconButton("minus", "Zoom out", zoom(1 / 1.4)),
      iconButton("fit", "Fit the drawing", () => this.fit()));
    this.root = h("div", { class: "canvas" }, this.svg, this.buttons);
    this.svg.addEventListener("wheel", (event) => {
      if (!steady && !event.ctrlKey && !this.camera.moved) return; // Let the page scroll.
      event.preventDefault();
      this.zoom(Math.exp(-Math.sign(event.deltaY) * Math.min(Math.abs(event.deltaY) / 300, 0.3)), this.pointer(event));
    }, { passive: false });
    if (!steady) this.svg.addEventListener("pointerdown", (event) => this.drag(event, (_, step) => this.pan(step)));
    new ResizeObserver(() => (this.camera.moved ? this.draw() : this.fit())).observe(this.root);
  }

  pointer(event) {
    const box = this.svg.getBoundingClientRect();
    return { x: event.clientX - box.left, y: event.clientY - box.top };
  }

  /** Follow a press. `move` is called once it is a drag; `drop` learns whether it became one. */
  drag(down, move, drop = () => {}) {
    if (down.button > 1) return;
    const start = this.pointer(down);
    const stop = new AbortController();
    let last = start;
    window.addEventListener("pointermove", (event) => {
      const at = this.pointer(event);
      if (last === start && Math.hypot(at.x - start.x, at.y - start.y) < 5) return;
      move(at, { x: at.x - last.x, y: at.y - last.y });
      last = at;
    }, stop);
    for (const type of ["pointerup", "pointercancel"]) {
      window.addEventListener(type, (event) => {
        stop.abort();
        drop(type === "pointerup" ? this.pointer(event) : null, last !== start);
      }, stop);
    }
  }

  pan(step) {
    this.camera.pan(step.x, step.y);
    this.draw();
  }

  zoom(factor, at) {
    this.camera.zoom(factor, at);
    this.draw();
  }

  /** `widest` gives the longest value an element will ever show, so that no label has to move later. */
  show(graph, widest) {
    Object.assign(this, { graph, widest });
    if (this.camera.home === undefined) this.fit();
    else this.draw();
  }

  fit() {
    if (!this.measure()) return;
    const few = this.graph.nodes.length <= 20;
    const [x, y] = this.steady ? (few ? [7, 6] : [3.6, 2]) : few ? [2.9, 2.9] : [2, 1.7];
    const bulky = this.graph.edges.some((edge) => edge.reward) || this.graph.nodes.some((node) => node.element !== undefined);
    const extra = bulky && few && !this.steady ? 2.2 : 0;
    const pad = { x: (x + extra) * this.unit, y: (y + extra) * this.unit };
    this.camera.fit(this.graph.nodes, this.width, this.height, pad, (this.steady && few) || this.graph.regular ? 1 : 1.45);
    this.draw();
  }

  measure() {
    Object.assign(this, { width: this.root.clientWidth, height: this.root.clientHeight });
    const style = getComputedStyle(this.root);
    Object.assign(this, { unit: parseFloat(style.fontSize), family: style.fontFamily });
    return this.width > 0 && this.height > 0;
  }

  textWidth(text, size) {
    ruler.font = `600 ${size}px ${this.family}`;
    return ruler.measureText(text).width;
  }

  nodeAt(at) {
    const gaps = this.points.map((p) => Math.hypot(p.x - at.x, p.y - at.y) - p.r);
    const least = Math.min(...gaps);
    return least <= 7 ? gaps.indexOf(least) : null;
  }

  draw() {
    if (!this.measure()) return;
    const { nodes, edges, directed } = this.graph;
    const zoomed = this.camera.moved && !this.steady ? this.camera.sx / this.camera.home : 1;
    const room = Math.sqrt((this.width * this.height) / Math.max(nodes.length, 1)) * zoomed;
    const size = this.unit * Math.max(0.3, Math.min(1.15, room / this.unit / (nodes.length > 20 ? 9.4 : 6.6)));
    const font = Math.max(size, this.unit * 0.8);
    const inside = (node) => size > this.unit * 0.47 && this.textWidth(node.name, font) <= font * 1.75;
    this.points = nodes.map((node) => {
      const r = inside(node) ? Math.max(size * 1.25, font * 0.98) : size * (node.role ? 0.85 : 0.6);
      return { ...this.camera.toScreen(node), r, inside: inside(node) };
    });
    this.shapes = edgeShapes(edges, this.points, size * (edges.length <= ROOMY ? 3.1 : 1.3), directed ? size * 0.85 : 0);
    this.svg.style.setProperty("--size", `${size}px`);
    // The less room a node has, the less is written. Pointing and zooming bring it back.
    this.dense = room < this.unit * 4.6 && edges.length > 120;
    this.packed = this.dense && room < this.unit * 2.3;
    for (const name of ["dense", "packed"]) this.svg.classList.toggle(name, this[name]);
    this.svg.style.fontSize = `${font}px`;
    this.layers.slice(0, 4).forEach((layer) => layer.replaceChildren());
    this.parts = [];
    const placer = new Placer(this.width, this.height);
    const visible = (p) => p.x > -50 && p.y > -50 && p.x < this.width + 50 && p.y < this.height + 50;
    this.points.filter(visible).forEach((p) => placer.take({ ...p, w: p.r * 1.8, h: p.r * 1.8 }));
    nodes.forEach((node, i) => node.role && this.drawTag(node.role, this.points[i], placer, font));
    nodes.forEach((node, i) => visible(this.points[i]) && this.drawNode(node, i, placer, font));
    edges.forEach((edge, i) => this.drawEdge(edge, i, visible(this.shapes[i].at(0.5)) && placer, font));
    this.paint(this.look);
    this.onDraw?.();
  }

  /** The spots round a node, those furthest from its edges first. */
  spotsAround(p, w, h) {
    const index = this.points.findIndex(({ x, y }) => x === p.x && y === p.y);
    const near = this.graph.edges.length > 400 ? [] : this.graph.edges.flatMap((edge, i) =>
      edge.from === index ? [this.shapes[i].at(0.15)] : edge.to === index ? [this.shapes[i].at(0.85)] : []);
    const crowd = ([dx, dy]) => Math.max(0.3, ...near.map((q) =>
      (dx * (q.x - p.x) + dy * (q.y - p.y)) / (Math.hypot(dx, dy) * Math.hypot(q.x - p.x, q.y - p.y) || 1)));
    return AROUND.toSorted((a, b) => crowd(a) - crowd(b))
      .map(([dx, dy]) => ({ x: p.x + dx * (p.r + 2) + (Math.sign(dx) * w) / 2, y: p.y + dy * (p.r + 2) + (Math.sign(dy) * h) / 2 }));
  }

  drawTag(text, p, placer, font, { kind = "tag", insist = true, owner = {} } = {}) {
    const [w, height] = [this.textWidth(text, font) + 2, font * 1.1];
    const air = this.dense && !insist ? font * 0.7 : 0;
    const box = placer.place(this.spotsAround(p, w + air, height + air / 2), w + air, height + air / 2, insist);
    const tag = svg("text", { class: kind, x: box.x, y: box.y, ...owner }, text);
    if (box.free || insist) this.layers[3].append(tag);
    return tag;
  }

  drawNode(node, i, placer, font) {
    const p = this.points[i];
    const few = this.points.length <= 14;
    const owner = { "data-e": node.element };
    const kind = `node ${node.role ? "role" : ""} ${node.marks ?? ""}`;
    const drawn = svg("g", { class: kind, "data-node": i, "data-name": node.name, ...owner },
      svg("title", {}, node.name),
      svg("circle", { cx: p.x, cy: p.y, r: p.r }),
      p.inside && svg("text", { x: p.x, y: p.y }, node.name));
    this.layers[2].append(drawn);
    if (!p.inside && (!this.packed || node.role)) {
      this.drawTag(shortened(node.name, 22), p, placer, font, { kind: "name", insist: few || Boolean(node.role), owner: { "data-node": i } });
    }
    const part = { element: node.element, name: node.name, nodes: [[drawn, kind]] };
    if (node.element === undefined) {
      if (node.note && !this.dense) this.drawTag(shortened(node.note, 12), p, placer, font, { kind: "note", insist: few });
    } else {
      const halo = svg("circle", { cx: p.x, cy: p.y, r: p.r * 1.25, ...owner });
      this.layers[0].append(halo);
      part.nodes.push([halo, "halo"]);
      const widest = this.widest(node.element);
      if (widest) part.value = this.drawTag(widest, { ...p, r: p.r * 1.45 }, placer, font, { kind: "note", insist: few, owner });
    }
    this.parts.push(part);
  }

  /** An edge with no element is only a line, and its name is all that its label says. */
  drawEdge(edge, i, placer, font) {
    const shape = this.shapes[i];
    const owner = { "data-e": edge.element, "data-edge": i };
    const more = `${edge.reward ? "reward" : ""} ${edge.marks ?? ""}`;
    const band = svg("path", { d: shape.path, ...owner });
    const line = svg("g", owner, svg("title", {}, edge.name),
      svg("path", { class: "grip", d: shape.path }),
      svg("path", { class: "stroke", d: shape.path }),
      shape.head && svg("path", { class: "head", d: shape.head }));
    this.layers[0].append(band);
    this.layers[1].append(line);
    const part = { element: edge.element ?? undefined, nodes: [[band, "band"], [line, `edge ${more}`]] };
    this.parts.push(part);
    if (!placer) return;
    const roomy = this.graph.edges.length <= ROOMY;
    const value = edge.element === null ? "" : this.widest(edge.element);
    const name = roomy || edge.reward ? shortened(edge.name, 9) : "";
    if (!name && !value) return;
    const small = font * (roomy ? 0.92 : 0.9);
    const w = this.textWidth(`${name} ${value}`.trim(), small) + small * (roomy ? 1 : 0.45);
    const height = small * (roomy ? 1.5 : 1.2);
    const quiet = this.packed || (this.dense && !this.graph.needsValues);
    const box = quiet ? { ...shape.at(0.5), w, h: height } : placer.place(ALONG.map(shape.at), w, height, roomy);
    if (value) part.value = svg("tspan", { class: "value" });
    const label = svg("g", { ...owner, "font-size": small },
      svg("rect", { x: box.x - w / 2, y: box.y - box.h / 2, width: w, height: box.h, rx: box.h / 3 }),
      svg("text", { x: box.x, y: box.y }, name && svg("tspan", { class: "id" }, value ? `${name} ` : name), part.value));
    this.layers[3].append(label);
    const entry = [label, `label ${more} ${roomy ? "" : "plain"} ${box.free || roomy ? "" : "crowded"}`];
    if (box.free || roomy || this.steady) part.nodes.push(entry);
    else setClass(label, (part.hidden = entry)[1]);
    shape.label = box;
  }

  /** `marks` gives the CSS classes of an element, and `value` the text of its label. `severed` are node names. */
  paint(look) {
    this.look = look;
    for (const part of this.parts ?? []) {
      const severed = look.severed?.includes(part.name) ? "severed" : "";
      const marks = `${part.element === undefined ? "" : look.marks(part.element)} ${severed}`;
      if (part.marks !== marks) for (const [node, kind] of part.nodes) setClass(node, `${kind} ${marks}`);
      part.marks = marks;
      if (part.value && !part.hidden) setText(part.value, look.value(part.element));
    }
  }

  /** A label for which there is no room is painted only when it is about to be lit. */
  uncover(elements) {
    for (const { hidden, element, marks, value } of this.parts ?? []) {
      if (!hidden || !elements.has(element)) continue;
      setClass(hidden[0], `${hidden[1]} ${marks}`);
      if (value) setText(value, this.look.value(element));
    }
  }
}
