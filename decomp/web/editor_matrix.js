// The editor of a set system: a matrix of elements and sets whose cells are clicked.
import { button, h, iconButton, setClass, setText } from "./dom.js";
import { addElement, addSet, putAbove, removeElement, removeSet, renameElement, renameSet, setsBelow, toggleMembership } from "./editor_edits.js";
import { field } from "./editor_grid.js";

export class MatrixEditor {
  constructor(editor) {
    Object.assign(this, { editor, store: editor.store, table: h("table") });
    this.ordered = h("input", { type: "checkbox", onchange: () => this.show() });
    this.lattice = h("input", { type: "checkbox", onchange: () => this.show() });
    this.terms = editor.form.terms;
    this.bySize = h("div", { class: "foot sizes" });
    this.root = h("section", { class: "card sheet" },
      h("div", { class: "foot" },
        button("Add element", () => this.store.change(addElement)),
        button(this.terms ? "Add term" : "Add set", () => this.store.change(addSet)),
        !this.terms && [
          h("label", { title: "An abstract path has an order. With this on, elements join a set in the order of your clicks." },
            this.ordered, "order within sets"),
          h("label", { title: "For a lattice: name the sets that lie directly below each set." }, this.lattice, "order between sets"),
        ]),
      this.terms && this.bySize,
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
        name: field((text) => change((draft) => renameSet(draft, i, text)), { readonly: this.terms }),
        pi: field((text) => change((draft) => void (draft.sets[i].pi = text)), { placeholder: this.terms ? "0" : "auto" }),
        below: field((text) => change((draft) => putAbove(draft, i, text)), { class: "below" }),
        remove: iconButton("remove", "", () => change((draft) => removeSet(draft, i))),
        cells: this.columns.map((_, e) => h("button", { type: "button", class: "cell", tabindex: e ? -1 : 0, onclick: () => toggle(e) })),
      };
      row.node = h("tr", {}, h("th", { scope: "row" }, row.name), h("td", {}, row.pi), [...row.cells, row.below, row.remove].map((cell) => h("td", {}, cell)));
      return row;
    });
    this.belowHeading = h("th", { class: "muted" });
    this.sizes = Array.from({ length: width + 1 }, (_, size) => field((text) => change((draft) => {
      draft.bySize = this.sizes.map((_, k) => (k === size ? text : (draft.bySize[k] ?? "")));
    }), { placeholder: "0", "aria-label": `value for size ${size}` }));
    this.bySize.replaceChildren(h("b", {}, "Value by size"), ...this.sizes.map((input, size) => h("label", {}, `|P| = ${size}`, input)));
    const across = (key, tag) => this.columns.map((column) => h(tag, {}, column[key]));
    this.table.replaceChildren(
      h("thead", {},
        h("tr", {}, h("td"), h("th", { class: "muted" }, "element"), across("name", "th")),
        h("tr", {}, h("td"), h("th", { class: "muted" }, "marginal ρ"), across("rho", "td")),
        h("tr", {}, (this.terms ? ["term", "weight"] : ["set", "requirement π"]).map((text) => h("th", { class: "muted" }, text)),
          this.columns.map(() => h("td")), this.belowHeading)),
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
    const { order, bySize } = this.store.draft;
    if (order.length) this.lattice.checked = true;
    this.lattice.disabled = order.length > 0;
    setText(this.belowHeading, this.lattice.checked ? "directly above" : "");
    this.sizes.forEach((input, size) => input.show(bySize[size], editor.isInvalid("by_size", `size ${size}`)));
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
      row.pi.show(set.pi, editor.isInvalid(this.terms ? "weight" : "pi", set.name));
      row.below.show(setsBelow(this.store.draft, set.name));
      row.below.hidden = !this.lattice.checked;
      label(row.below, `sets below ${set.name}`);
      label(row.name, `name of set ${set.name}`);
      label(row.pi, `${this.terms ? "weight" : "π"} of ${set.name}`);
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
