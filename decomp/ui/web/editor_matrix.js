// The editor of a set system: a matrix of elements and sets whose cells are clicked.
import { button, h, iconButton, setClass, setText } from "./dom.js";
import { addElement, addSet, removeElement, removeSet, renameElement, renameSet, toggleMembership } from "./editor_edits.js";
import { field } from "./editor_grid.js";

export class MatrixEditor {
  constructor(editor) {
    Object.assign(this, { editor, store: editor.store, table: h("table") });
    this.ordered = h("input", { type: "checkbox", onchange: () => this.show() });
    this.root = h("section", { class: "card sheet" },
      h("div", { class: "foot" },
        button("Add element", () => this.store.change(addElement)),
        button("Add set", () => this.store.change(addSet)),
        h("label", { title: "An abstract path has an order. With this on, elements join a set in the order of your clicks." },
          this.ordered, "order within sets")),
      h("div", { class: "scroll" }, this.table));
    this.table.addEventListener("keydown", (event) => this.walk(event));
  }

  build(width, height) {
    const { store } = this;
    const change = (edit) => store.change(edit);
    this.columns = Array.from({ length: width }, (_, e) => ({
      name: field((text) => change((draft) => renameElement(draft, e, text))),
      rho: field((text) => change((draft) => void (draft.elements[e].rho = text)), { placeholder: "0" }),
      remove: iconButton("remove", "", () => change((draft) => removeElement(draft, e))),
    }));
    this.rows = Array.from({ length: height }, (_, i) => {
      const toggle = (e) => change((draft) => toggleMembership(draft, i, draft.elements[e].id, this.ordered.checked));
      const row = {
        name: field((text) => change((draft) => renameSet(draft, i, text))),
        pi: field((text) => change((draft) => void (draft.sets[i].pi = text)), { placeholder: "auto", title: "Left empty, π is min(1, ρ(P))" }),
        remove: iconButton("remove", "", () => change((draft) => removeSet(draft, i))),
        cells: this.columns.map((_, e) => h("button", { type: "button", class: "cell", tabindex: e ? -1 : 0, onclick: () => toggle(e) })),
      };
      row.node = h("tr", {}, h("th", { scope: "row" }, row.name), h("td", {}, row.pi), [...row.cells, row.remove].map((cell) => h("td", {}, cell)));
      return row;
    });
    const across = (key, tag) => this.columns.map((column) => h(tag, {}, column[key]));
    this.table.replaceChildren(
      h("thead", {},
        h("tr", {}, h("td"), h("th", { class: "muted" }, "element"), across("name", "th")),
        h("tr", {}, h("td"), h("th", { class: "muted" }, "marginal ρ"), across("rho", "td")),
        h("tr", {}, h("th", { class: "muted" }, "set"), h("th", { class: "muted" }, "requirement π"), this.columns.map(() => h("td")))),
      h("tbody", {}, this.rows.map((row) => row.node)),
      h("tfoot", {}, h("tr", {}, h("td"), h("td"), across("remove", "td"))));
  }

  /** The arrow keys move between the cells. */
  walk(event) {
    const step = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] }[event.key];
    const i = this.rows.findIndex((row) => row.cells.includes(event.target));
    if (!step || i < 0) return;
    event.preventDefault();
    this.rows[i + step[0]]?.cells[this.rows[i].cells.indexOf(event.target) + step[1]]?.focus();
  }

  show() {
    const { editor } = this;
    const { elements, sets } = this.store.draft;
    if (this.columns?.length !== elements.length || this.rows.length !== sets.length) this.build(elements.length, sets.length);
    const label = (node, text) => (node.ariaLabel = text);
    elements.forEach(({ id, rho }, e) => {
      const column = this.columns[e];
      column.name.show(id);
      column.rho.show(rho, editor.isInvalid("rho", id));
      label(column.name, `name of element ${id}`);
      label(column.rho, `ρ of ${id}`);
      column.remove.title = label(column.remove, `Delete element ${id}`);
    });
    sets.forEach((set, i) => {
      const row = this.rows[i];
      setClass(row.node, editor.marksOfSet(set));
      row.name.show(set.name);
      row.pi.show(set.pi, editor.isInvalid("pi", set.name));
      label(row.name, `name of set ${set.name}`);
      label(row.pi, `π of ${set.name}`);
      row.remove.title = label(row.remove, `Delete set ${set.name}`);
      row.cells.forEach((cell, e) => {
        const place = set.elements.indexOf(elements[e].id) + 1;
        cell.ariaPressed = String(place > 0);
        label(cell, `${elements[e].id} in ${set.name}`);
        setText(cell, place && this.ordered.checked ? String(place) : "");
      });
    });
  }
}
