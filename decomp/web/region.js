// Y⋆ against Y_π: a square for two elements, and for three a cube that can be turned.
// Plotly's 3D charts report no clicks to Streamlit, and a click here has to load its point.
import { h, memory, mounted, setText, svg } from "./dom.js";

const KEYS = { hit: "● has a lottery", violated: "✕ (⋆) holds, no lottery", exhausted: "(⋆) fails outside the shaded parts" };

class Region {
  constructor() {
    this.turn = memory("region").turn ??= { yaw: 2.78, pitch: 0.22 };
    this.svg = svg("svg", { viewBox: "-100 -100 200 200", onpointerdown: (event) => this.drag(event) });
    this.caption = h("p", { class: "muted" });
    this.root = h("div", { class: "dc region card", "data-region": true }, this.svg, this.caption,
      h("div", { class: "keys" }, Object.entries(KEYS).map(([role, text]) => h("span", { class: role }, text)), h("span", { class: "now" }, "◎ ρ now")));
  }

  /** The place on screen, and how near the viewer it is. */
  project([x, y, z]) {
    if (z === undefined) return { x: (x - 0.5) * 164 + 6, y: (0.5 - y) * 164 - 6, near: 0 };
    const { yaw, pitch } = this.turn;
    const across = (y - 0.5) * Math.cos(yaw) - (x - 0.5) * Math.sin(yaw);
    const depth = (x - 0.5) * Math.cos(yaw) + (y - 0.5) * Math.sin(yaw);
    const up = (z - 0.5) * Math.cos(pitch) - depth * Math.sin(pitch);
    return { x: across * 116, y: -up * 116, near: depth * Math.cos(pitch) + (z - 0.5) * Math.sin(pitch) };
  }

  drag(down) {
    if (this.data.axes.length < 3 || down.target.closest(".point")) return;
    const stop = new AbortController();
    const from = { ...this.turn };
    window.addEventListener("pointermove", (event) => {
      this.turn.yaw = from.yaw - (event.clientX - down.clientX) / 150;
      this.turn.pitch = Math.max(-1.4, Math.min(1.4, from.pitch + (event.clientY - down.clientY) / 150));
      this.draw();
    }, stop);
    for (const type of ["pointerup", "pointercancel"]) window.addEventListener(type, () => stop.abort(), stop);
  }

  frame() {
    const { axes } = this.data;
    const corners = Array.from({ length: 2 ** axes.length }, (_, k) => axes.map((_, i) => (k >> i) & 1));
    const edges = corners.flatMap((corner) => corner.flatMap((value, i) => (value ? [] : [[corner, corner.with(i, 1)]])));
    const text = (at, words, kind) => svg("text", { ...this.project(at), near: null, class: kind }, words);
    const beside = (i, along, off) => axes.map((_, j) => (j === i ? along : -off));
    return [
      edges.map(([from, to]) => {
        const [a, b] = [this.project(from), this.project(to)];
        return svg("line", { x1: a.x, y1: a.y, x2: b.x, y2: b.y, class: from.every((value) => !value) ? "axis" : "" });
      }),
      text(beside(0, -0.04, 0.04), "0"),
      axes.map((name, i) => [text(beside(i, 1, 0.05), "1"), text(beside(i, 0.5, 0.075), name.length > 9 ? `${name.slice(0, 8)}…` : name, "name")]),
    ].flat(3);
  }

  point(point) {
    const { x, y } = this.project(point.at);
    const r = point.corner ? 2.4 : 0.9;
    const describe = () => setText(this.caption, point.label);
    return svg("g", {
      class: `point ${point.role}`, role: "button", tabindex: point.corner ? 0 : -1, "aria-label": point.label,
      onclick: () => this.pick(point.values), onkeydown: (event) => event.key === "Enter" && this.pick(point.values),
      onpointerenter: describe, onfocus: describe,
    },
    svg("circle", { cx: x, cy: y, r: 5.5, class: point.here ? "reach here" : "reach" }),
    point.role === "violated"
      ? svg("path", { d: `M${x - r} ${y - r}l${2 * r} ${2 * r}m0 ${-2 * r}l${-2 * r} ${2 * r}`, "stroke-width": r / 1.7 })
      : svg("circle", { cx: x, cy: y, r }));
  }

  draw() {
    const { faces, points, axes } = this.data;
    const rings = faces.map(({ role, ring }) => ({ role, ring: ring.map((corner) => this.project(corner)) }));
    const nearness = ({ ring }) => ring.reduce((sum, p) => sum + p.near / ring.length, 0);
    this.svg.classList.toggle("solid", axes.length > 2);
    this.svg.replaceChildren(
      ...rings.sort((a, b) => nearness(a) - nearness(b))
        .map(({ role, ring }) => svg("polygon", { class: role, points: ring.map((p) => `${p.x},${p.y}`).join(" ") })),
      ...this.frame(),
      ...points.toSorted((a, b) => a.corner - b.corner).map((point) => this.point(point)));
    setText(this.caption, axes.length > 2 ? "Drag to turn it. Click a point to load it." : "Click a point to load it.");
  }
}

export default function showRegion({ parentElement, data, setTriggerValue }) {
  const region = mounted(parentElement, () => new Region());
  Object.assign(region, { data, pick: (values) => setTriggerValue("point", { axes: data.axes, values }) });
  region.draw();
}
