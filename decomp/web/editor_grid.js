// A table of inputs. Rows are updated in place, so focus and a click in progress survive every change.
import { h, iconButton, setClass, setText } from "./dom.js";

/** An input that commits on Enter or when it is left, and forgets what was typed on Escape. */
export function field(commit, attributes = {}) {
  const input = h("input", { type: "text", autocomplete: "off", spellcheck: "false", ...attributes });
  let stored = "";
  input.save = () => {
    if (input.value.trim() === stored) return;
    const typed = input.value.trim();
    input.value = stored;
    commit(typed);
  };
  input.addEventListener("blur", input.save);
  input.addEventListener("focus", () => input.select());
  input.addEventListener("keydown", (event) => {
    if (event.key === "Enter") input.save();
    if (event.key === "Escape") input.value = stored;
  });
  input.isDirty = () => input.value.trim() !== stored;
  input.show = (value = "", invalid = false) => {
    if (document.activeElement !== input || !input.isDirty()) {
      if (input.value !== String(value)) input.value = value;
    }
    stored = String(value);
    input.ariaInvalid = String(invalid);
  };
  return input;
}

export class Grid {
  /** A column is {label, get(row), set(index, text), invalid(row), placeholder, list}; without `set` it is read-only. */
  constructor({ columns, name, remove, select }) {
    Object.assign(this, { columns, name, remove, select, rows: [], body: h("tbody") });
    const heads = columns.map((column) => h("th", { scope: "col", class: column.kind, title: column.title }, column.label));
    this.root = h("table", { class: "grid" }, h("thead", {}, h("tr", {}, heads, remove && h("td", { class: "end" }))), this.body);
  }

  addRow(i) {
    const cells = this.columns.map((column, c) => {
      if (!column.set) return h("span");
      const input = field((text) => column.set(i, text), { placeholder: column.placeholder, list: column.list });
      input.addEventListener("keydown", (event) => {
        if (event.key === "Tab" && column.invalid && input.isDirty() && this.begun?.i !== i) this.begun = { i, c };
        const step = { Enter: 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
        if (!step || (column.list && event.key !== "Enter")) return;
        event.preventDefault();
        this.rows[i + step]?.cells[event.key === "Enter" && this.begun?.i === i ? this.begun.c : c].focus();
        this.begun = null;
      });
      return input;
    });
    const remover = this.remove && iconButton("remove", "Delete", () => this.remove(i));
    const node = h("tr", { onfocusin: () => this.select?.(i) }, [...cells, remover].filter(Boolean).map((cell) => h("td", {}, cell)));
    this.rows.push({ node, cells, remover });
    this.body.append(node);
  }

  show(records, marks = () => "") {
    while (this.rows.length > records.length) this.rows.pop().node.remove();
    while (this.rows.length < records.length) this.addRow(this.rows.length);
    records.forEach((record, i) => {
      const { node, cells, remover } = this.rows[i];
      setClass(node, marks(record, i));
      if (remover) remover.title = remover.ariaLabel = `Delete ${this.name(record)}`;
      this.columns.forEach((column, c) => {
        if (!column.set) return setText(cells[c], column.get(record));
        cells[c].show(column.get(record), column.invalid?.(record));
        cells[c].ariaLabel = `${column.label} of ${this.name(record)}`;
      });
    });
  }
}
