// The mouse side of the graph editor. There are no modes: where a drag ends decides what it does.
import { button, h, iconButton, svg } from "./dom.js";
import { addEdge, addNode, addReward, connect, joins, removeElement, removeNode, removeReward, renameNode, setRole } from "./editor_edits.js";
import { field } from "./editor_grid.js";
import { arrowHead } from "./geometry.js";
import { GraphView } from "./drawing/graph_view.js";

const MOST_REWARDS_DRAWN = 15; // With more, only the selected one is drawn.

/** Only for the width of a line. */
function roughly(text) {
  const [top, bottom = 1] = String(text ?? "").split("/").map(parseFloat);
  return Math.max(0, Math.min(1, top / bottom / (String(text).includes("%") ? 100 : 1) || 0));
}

export class Canvas {
  constructor(editor) {
    Object.assign(this, { editor, store: editor.store, view: new GraphView({ nodes: [], edges: [] }, { steady: true, label: "The drawing" }) });
    this.root = this.view.root;
    this.root.tabIndex = 0;
    this.root.addEventListener("keydown", (event) => event.target === this.root && this.key(event));
    this.view.svg.addEventListener("pointerdown", (event) => this.press(event));
    this.view.svg.addEventListener("mousedown", (event) => event.preventDefault());
    this.view.onDraw = () => this.placePanel();
  }

  /** The elements are the edges, or in a poset the nodes. Rewards are drawn after the edges. */
  show() {
    const { draft } = this.store;
    const { selection, form, status } = this.editor;
    const onNodes = !form.edgeValues.length;
    const number = new Map(draft.nodes.map((node, i) => [node.name, i]));
    const link = ({ from, to }, more) => ({ from: number.get(from), to: number.get(to), element: null, name: "", ...more });
    const selected = (key, i) => (selection?.[key] === i ? "selected" : "");
    const values = (record, inputs) => inputs
      .map(({ key, symbol }) => (key === "rho" ? record[key] || "0" : record[key] && `${symbol} ${record[key]}`))
      .filter(Boolean).map((part) => (part.length > 10 ? `${part.slice(0, 9)}…` : part)).join(" · ");
    const text = (e) => (onNodes ? values(draft.nodes[e], form.nodeValues) : values(draft.edges[e], form.edgeValues));
    const marks = (e) => (onNodes ? this.editor.marksOfNode(e) : this.editor.marksOfEdge(e));
    this.rewards = [...draft.rewards.keys()].filter((i) => draft.rewards.length <= MOST_REWARDS_DRAWN || selection?.reward === i);
    const weight = (e) => roughly((onNodes ? draft.nodes : draft.edges)[e].rho);
    this.view.look = { marks, value: text, weight, members: this.violated(onNodes) };
    this.view.graph = {
      directed: draft.directed,
      nodes: draft.nodes.map((node, i) => ({
        ...node,
        ...(onNodes ? { element: i } : { note: values(node, form.nodeValues) }),
        role: Object.keys(draft.roles).find((role) => draft.roles[role] === node.name),
        marks: selected("node", i),
      })),
      edges: [
        ...draft.edges.map((edge, e) => link(edge, onNodes ? { marks: selected("edge", e) } : { element: e, name: edge.id })),
        ...this.rewards.map((i) => link(draft.rewards[i], { reward: true, name: `α ${draft.rewards[i].alpha || 0}`, marks: selected("reward", i) })),
      ],
    };
    this.view.reserve({ widest: text });
    this.view.uncover(new Set([selection?.edge]));
    this.panel?.refresh();
  }

  /** The member against which (⋆) fails, as long as the draft has all of it. */
  violated(onNodes) {
    const { draft } = this.store;
    const { elements: names, nodes, member, repairable } = this.editor.status;
    const number = new Map(onNodes ? draft.nodes.map((node, e) => [node.name, e]) : draft.edges.map((edge, e) => [edge.id, e]));
    const elements = names.map((name) => number.get(name));
    return repairable && !elements.includes(undefined) ? [{ id: 0, name: member || "(⋆) fails", elements, nodes, role: "violated" }] : [];
  }

  /** The record that a selection stands for, and the inputs that it has. */
  subject(selection) {
    const { draft } = this.store;
    const { form } = this.editor;
    if ("edge" in selection) return { record: draft.edges[selection.edge], inputs: form.edgeValues, name: draft.edges[selection.edge].id };
    if ("reward" in selection) {
      return { record: draft.rewards[selection.reward], inputs: [{ key: "alpha", symbol: "α" }], name: `reward ${selection.reward + 1}` };
    }
    const record = draft.nodes[selection.node];
    return { record, inputs: [...form.nodeValues, { key: "name", symbol: "name" }], name: record.name };
  }

  /** A place for a node that is added by keyboard: as far as possible from the others. */
  freeSpot() {
    const { width, height, camera } = this.view;
    const taken = this.store.draft.nodes.map((node) => camera.toScreen(node));
    const spots = [0.5, 0.25, 0.75].flatMap((y) => [0.15, 0.85, 0.5, 0.32, 0.68].map((x) => ({ x: x * width, y: y * height })));
    const room = (spot) => Math.min(1e6, ...taken.map((p) => Math.hypot(p.x - spot.x, p.y - spot.y)));
    const best = spots.reduce((a, b) => (room(b) > room(a) ? b : a));
    const nudge = room(best) < 40 ? 17 * (1 + (taken.length % 4)) : 0;
    return camera.toWorld({ x: best.x + nudge, y: best.y + nudge });
  }

  press(event) {
    const { view, editor } = this;
    const named = event.target.closest("[data-node]")?.dataset.node;
    const edge = event.target.closest("[data-edge]")?.dataset.edge;
    const node = named === undefined ? (event.target.closest(".label") ? null : view.nodeAt(view.pointer(event))) : Number(named);
    const wasOpen = Boolean(this.panel);
    this.closePanel();
    view.camera.moved = true; // From now on a resize must not refit the drawing under the user's hand.
    if (node !== null && event.button === 0) return this.dragNode(event, node, wasOpen && editor.selection?.node === node);
    view.drag(event, (_, step) => view.pan(step), (at, dragged) => {
      if (dragged || !at || event.button) return;
      const beyond = Number(edge) - this.store.draft.edges.length;
      if (edge !== undefined) return this.open(beyond < 0 ? { edge: Number(edge) } : { reward: this.rewards[beyond] });
      if (!wasOpen) this.store.change((draft) => addNode(draft, view.camera.toWorld(at)));
      editor.select(wasOpen ? null : { node: this.store.draft.nodes.length - 1 });
    });
  }

  dragNode(event, i, again) {
    const { view, store } = this;
    const target = (at) => (view.nodeAt(at) === i ? null : view.nodeAt(at));
    view.drag(event, (at) => this.preview(i, at, target(at)), (at, dragged) => {
      view.overlay.replaceChildren();
      if (!at) return;
      if (!dragged) return this.open({ node: i }, again);
      const other = target(at);
      if (other !== null) return this.link(store.draft.nodes[i].name, store.draft.nodes[other].name);
      store.change((draft) => void Object.assign(draft.nodes[i], view.camera.toWorld(at)));
      this.editor.select({ node: i });
    });
  }

  /** In a tree, two nodes that are joined already get a reward in place of an edge. */
  link(from, to) {
    const { store, editor } = this;
    const reward = "rewards" in editor.form.tabs && joins(store.draft, from, to);
    store.change((draft) => (reward ? addReward : addEdge)(draft, from, to));
    editor.select(reward ? { reward: store.draft.rewards.length - 1 } : { edge: store.draft.edges.length - 1 });
  }

  preview(i, at, other) {
    const { points, overlay, unit } = this.view;
    const [from, to] = [points[i], other === null ? at : points[other]];
    const joined = other !== null;
    overlay.replaceChildren(svg("g", { class: joined ? "ghost joined" : "ghost" },
      svg("path", { d: `M${from.x} ${from.y}L${to.x} ${to.y}` }),
      joined && svg("path", { class: "head", d: arrowHead(to, from, unit * 1.2) }),
      svg("circle", { cx: to.x, cy: to.y, r: joined ? to.r + 5 : from.r }),
      svg("text", { x: to.x, y: to.y - from.r - unit }, joined ? "connect" : "move here, or drop on a node")));
  }

  key(event) {
    const { selection, form } = this.editor;
    if (!selection || "set" in selection || event.ctrlKey || event.metaKey || event.altKey) return;
    const nudge = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
    if (event.key === "Delete" || event.key === "Backspace") this.remove();
    else if (event.key === "Escape") this.editor.select(null);
    else if (event.key === "Enter" || event.key === "F2") this.open(selection, "node" in selection && (event.key === "F2" || !form.nodeValues.length));
    else if (/^[\d.]$/.test(event.key)) return this.open(selection, "node" in selection && !form.nodeValues.length); // The digit lands in the first input.
    else if ("node" in selection && nudge) this.nudge(selection.node, nudge);
    else if ("node" in selection && /^\S$/u.test(event.key)) return this.open(selection, true);
    else return;
    event.preventDefault();
  }

  nudge(i, [dx, dy]) {
    const { x, y } = this.view.points[i];
    this.store.change((draft) => void Object.assign(draft.nodes[i], this.view.camera.toWorld({ x: x + 12 * dx, y: y + 12 * dy })));
  }

  mark(role) {
    this.closePanel();
    this.store.change((draft) => setRole(draft, role, draft.nodes[this.editor.selection.node].name));
  }

  remove() {
    const { node, edge, reward } = this.editor.selection;
    this.closePanel();
    this.editor.select(null);
    this.store.change((draft) =>
      (node !== undefined ? removeNode(draft, node) : edge !== undefined ? removeElement(draft, edge) : removeReward(draft, reward)));
  }

  /** The inputs of a node, an edge or a reward, right where it is drawn. */
  open(selection, rename = false) {
    const { store, editor } = this;
    this.closePanel();
    editor.select(selection);
    const record = () => this.subject(selection).record;
    const inputs = this.subject(selection).inputs.map(({ key, symbol }) => {
      const edit = (text) => (draft) => (key === "name" ? renameNode(draft, selection.node, text) : void (record()[key] = text));
      return { key, symbol, input: field((text) => store.change(edit(text)), { "aria-label": symbol, placeholder: key === "name" ? "" : "0" }) };
    });
    const reverse = () => store.change((draft) => connect(draft, selection.edge, record().to, record().from));
    this.panel = h("div", { class: "inplace", onkeydown: (event) => this.panelKey(event) },
      inputs.map(({ symbol, input }) => h("label", {}, symbol, input)),
      "edge" in selection && store.draft.directed && iconButton("swap", "Reverse", reverse),
      "node" in selection && editor.form.roles.map(({ key }) => button(key, () => this.mark(key), `Make it the ${key}`)),
      iconButton("remove", "Delete", () => this.remove()));
    this.panel.refresh = () => inputs.forEach(({ key, input }) => input.show(record()[key], editor.isInvalid(key, this.subject(selection).name)));
    this.root.append(this.panel);
    this.panel.refresh();
    this.placePanel();
    // A node that only has a name keeps its keys, so that Delete removes it rather than its name.
    if (rename) inputs.at(-1).input.focus({ preventScroll: true });
    else if (inputs[0]?.key !== "name") inputs[0]?.input.focus({ preventScroll: true });
  }

  panelKey(event) {
    const { selection } = this.editor;
    const { key, target } = event;
    const untouched = target.matches("input") && target.selectionEnd - target.selectionStart === target.value.length;
    if ("node" in selection && untouched && /^\p{L}$/u.test(key) && !event.ctrlKey && !event.metaKey) this.panel.querySelector("[aria-label=name]").focus();
    const entered = key === "Enter" && target.matches("input");
    if (entered && "edge" in selection && selection.edge + 1 < this.store.draft.edges.length) this.open({ edge: selection.edge + 1 });
    else if (entered || key === "Escape") this.closePanel();
  }

  placePanel() {
    const { selection } = this.editor;
    if (!this.panel || !selection) return;
    const reward = "reward" in selection ? this.store.draft.edges.length + this.rewards.indexOf(selection.reward) : undefined;
    const road = this.view.drawn.roads[selection.edge ?? reward];
    const at = road ? (road.box ?? road.shape.at(0.5)) : this.view.points[selection.node];
    const { offsetWidth: w, offsetHeight: height } = this.panel;
    const gap = (at.r ?? 10) + 8;
    this.panel.style.left = `${Math.max(4, Math.min(this.view.width - w - 4, at.x - w / 2))}px`;
    this.panel.style.top = `${Math.max(4, Math.min(this.view.height - height - 4, at.y - gap - height > 4 ? at.y - gap - height : at.y + gap))}px`;
  }

  /** Moving the focus first makes an input commit what was typed. */
  closePanel({ focus = true } = {}) {
    if (focus) this.root.focus({ preventScroll: true });
    const { panel } = this;
    this.panel = null;
    panel?.remove();
  }
}
