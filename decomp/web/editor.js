// The editor: the verdict on (⋆) above either a drawing with its tables, or a matrix.
import { button, h, iconButton, listenWhile, memory, mounted, setClass, setText } from "./dom.js";
import { Canvas } from "./editor_canvas.js";
import { field } from "./editor_grid.js";
import { MatrixEditor } from "./editor_matrix.js";
import { Store } from "./editor_store.js";
import { Tables } from "./editor_tables.js";

function selectionHint(selection, form) {
  const typed = (inputs) => (inputs.length ? `Type its ${inputs[0].symbol} now, such as 0.1, 1/3 or 25%. ` : "");
  const roles = form.roles.length ? `A click or Enter lets you make it the ${form.roles.map(({ key }) => key).join(" or the ")}. ` : "";
  if ("node" in selection) return `${typed(form.nodeValues)}Type a name to rename it. ${roles}The arrow keys move it, and Delete removes it.`;
  return "set" in selection ? form.hint : `${typed("edge" in selection ? form.edgeValues : [{ symbol: "α" }])}${"edge" in selection && form.edgeValues.length ? "Enter goes on to the next edge. " : ""}Delete removes it.`;
}

class Editor {
  constructor() {
    this.store = new Store((refusal) => this.show(refusal));
    this.selection = null;
    const { store } = this;
    this.history = { past: iconButton("undo", "Undo", () => this.travel("undo")), future: iconButton("redo", "Redo", () => this.travel("redo")) };
    this.title = field((text) => store.change((draft) => void (draft.title = text)), { class: "title", placeholder: "Title", "aria-label": "Title" });
    this.seed = h("input", { type: "text", class: "seed", value: 1, inputmode: "numeric", "aria-label": "Seed" });
    this.repair = button("Repair", () => this.act("repair"), "Raise marginals just enough for (⋆) to hold");
    this.snap = button("Snap", () => this.act("snap"), "Turn long decimals into the simple fractions next to them");
    this.verdict = h("div", { role: "status", "data-verdict": true }, h("b"), h("span"), this.snap, this.repair);
    this.saved = h("small", { class: "saved muted" }, "Saved in this browser, and listed in the Gallery");
    this.body = h("div", { class: "body" });
    this.hint = h("p", { role: "status" });
    this.root = h("div", { class: "dc editor", "data-editor": true },
      h("div", { class: "toolbar" }, Object.values(this.history), this.title, this.saved,
        h("span", { class: "muted" }, "Fill in marginals"),
        button("Evenly", () => this.act("even"), "The same marginal everywhere, just enough for (⋆)"),
        button("At random", () => this.act("random"), "Random marginals, scaled until (⋆) just holds"),
        h("label", { class: "muted" }, "seed", this.seed)),
      this.verdict, this.body, this.hint);
    // Streamlit has shortcuts of its own: r would rerun the app.
    this.root.addEventListener("keydown", (event) => event.stopPropagation());
    listenWhile(this.root, "keydown", (event) => this.shortcut(event));
    store.kept.follow = (draft, stamp) => this.root.isConnected && this.follow(draft, stamp);
  }

  follow(draft, stamp) {
    this.deselect();
    this.store.follow(draft, stamp);
    this.show();
    return true;
  }

  shortcut(event) {
    const direction = { z: event.shiftKey ? "redo" : "undo", y: "redo" }[event.key?.toLowerCase()];
    const typing = event.target.matches("textarea, input[type=text]") && (event.target.isDirty?.() ?? true);
    if (!direction || !(event.ctrlKey || event.metaKey) || typing) return;
    event.preventDefault();
    this.travel(direction);
  }

  travel(direction) {
    this.deselect();
    const { kind } = this.store.draft;
    this.store[direction]();
    if (this.store.draft.kind === kind) this.keepInSight();
  }

  /** A change after which the selection's position in its list means nothing. */
  restructure(edit) {
    this.deselect();
    this.store.change(edit);
  }

  deselect() {
    if (this.canvas?.panel) this.canvas.closePanel();
    this.selection = null;
  }

  select(selection) {
    if (JSON.stringify(selection) === JSON.stringify(this.selection)) return;
    this.canvas?.closePanel({ focus: false });
    this.selection = selection;
    this.show();
    if (selection) this.tables.follow(selection);
  }

  act(name) {
    this.store.publish({ name, seed: this.seed.value.trim() });
    this.show();
  }

  receive(data) {
    Object.assign(this, { forms: data.forms, status: data.status });
    const nodes = JSON.stringify(this.store.draft?.nodes);
    const replaced = this.store.receive(data);
    this.revision = this.store.kept.revision;
    if (replaced) this.deselect();
    this.show();
    if (replaced && JSON.stringify(this.store.draft.nodes) !== nodes) this.canvas?.view.fit();
  }

  keepInSight() {
    const view = this.canvas?.view;
    const hidden = (p) => p.x < 0 || p.y < 0 || p.x > view.width || p.y > view.height;
    if (view?.points?.length && view.points.every(hidden)) view.fit();
  }

  isInvalid(key, name) {
    return this.status.fields.some((spot) => spot[0] === key && spot[1] === name);
  }

  marksOfNode(i) {
    const violated = !this.form.edgeValues.length && this.status.elements.includes(this.store.draft.nodes[i].name);
    return `${violated ? "violated" : ""} ${this.selection?.node === i ? "selected" : ""}`;
  }

  marksOfEdge(e) {
    const { draft } = this.store;
    const { id } = draft.edges[e];
    const selected = this.selection?.edge === e || draft.sets?.[this.selection?.set]?.elements.includes(id);
    return `${this.form.edgeValues.length && this.status.elements.includes(id) ? "violated" : ""} ${selected ? "selected" : ""}`;
  }

  marksOfSet(set) {
    return set.name === this.status.member ? "violated" : "";
  }

  furnish(draft) {
    this.kind = draft.kind;
    this.form = this.forms[draft.kind];
    this.canvas = draft.nodes ? new Canvas(this) : null;
    this.tables = draft.nodes ? new Tables(this, this.canvas) : null;
    this.views = draft.nodes ? [this.canvas, this.tables] : [new MatrixEditor(this)];
    this.body.replaceChildren(...this.views.map((view) => view.root));
    this.canvas?.root.classList.add("card");
  }

  show(refusal = "") {
    const { draft, kept } = this.store;
    if (draft.kind !== this.kind) this.furnish(draft);
    this.views.forEach((view) => view.show());
    this.title.show(draft.title);
    this.saved.hidden = !memory("workspace").keeper.store.get(kept.slot) || memory("workspace").keeper.hasWarned;
    for (const [key, node] of Object.entries(this.history)) node.ariaDisabled = String(key === "past" ? !this.store.canUndo : !kept.future.length);
    const { tone, headline, text, repairable, snappable, notice } = this.status;
    const settled = this.revision === kept.revision;
    setClass(this.verdict, `verdict ${tone}`);
    this.verdict.ariaBusy = String(!settled);
    setText(this.verdict.children[0], headline);
    setText(this.verdict.children[1], (this.verdict.children[1].title = text));
    this.snap.hidden = !snappable;
    this.repair.hidden = !repairable;
    if (refusal) this.refusal = { text: refusal, revision: kept.revision };
    const message = this.refusal?.revision === kept.revision ? this.refusal.text : settled && notice;
    setClass(this.hint, message ? "hint notice" : "hint muted");
    setText(this.hint, message || (this.selection ? selectionHint(this.selection, this.form) : this.form.hint));
  }
}

export default function showEditor({ parentElement, data, ask }) {
  const editor = mounted(parentElement, () => new Editor());
  editor.store.ask = ask;
  editor.receive(data);
}
