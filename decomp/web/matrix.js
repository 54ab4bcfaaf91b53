// A set system as a dot matrix: a column for each element and a row for each set.
import { h, setClass, setText } from "./dom.js";

const MOST_COLUMNS = 300;

export class MatrixView {
  constructor() {
    this.root = h("div", { class: "matrix", tabindex: 0, role: "group", "aria-label": "Sets and their elements" });
    this.parts = [];
  }

  /** `rows` are {member, name, elements}. With many elements, only the columns of these rows are shown. */
  show(elements, rows, height = rows.length) {
    const key = rows.map((row) => row.member).join();
    if (key === this.key && elements === this.elements) return;
    Object.assign(this, { key, elements });
    const all = elements.map((_, e) => e);
    const used = new Set(rows.flatMap((row) => row.elements));
    const columns = all.length <= MOST_COLUMNS ? all : all.filter((e) => used.has(e)).slice(0, MOST_COLUMNS);
    const upright = columns.length > 14 || columns.some((e) => elements[e].length > Math.max(3, 24 / columns.length));
    this.parts = columns.map((e) => ({ element: e, value: h("small"), cells: [] }));
    const cell = (part, tag, attributes, ...children) => {
      part.cells.push(h(tag, { "data-e": part.element, ...attributes }, ...children));
      return part.cells.at(-1);
    };
    this.rows = rows.map((row) => {
      const inside = new Set(row.elements);
      const taken = columns.map((e, i) => (inside.has(e) ? i : -1)).filter((i) => i >= 0);
      const reach = (i) => `${i > taken[0] && i <= taken.at(-1) ? "l" : ""}${i >= taken[0] && i < taken.at(-1) ? "r" : ""}`;
      const node = h("tr", { "data-m": row.member },
        h("th", { scope: "row", title: row.name }, row.name),
        this.parts.map((part, i) => cell(part, "td", { "data-reach": reach(i) },
          inside.has(part.element) && h("i", { class: "dot", role: "img", "aria-label": "member" }))));
      return { member: row.member, node };
    });
    const table = h("table", { class: `${upright ? "upright" : ""} ${columns.length > 12 ? "dense" : ""}` },
      h("thead", {}, h("tr", {}, h("td"), this.parts.map((part) =>
        cell(part, "th", { scope: "col", title: elements[part.element] }, h("span", {}, elements[part.element]), part.value)))),
      h("tbody", {}, this.rows.map((row) => row.node)));
    table.style.setProperty("--columns", columns.length);
    table.style.setProperty("--rows", height);
    this.root.replaceChildren(table);
  }

  paint(look) {
    for (const part of this.parts) {
      const marks = look.marks(part.element);
      part.cells.forEach((cell) => setClass(cell, marks));
      setText(part.value, look.value(part.element));
    }
    this.rows.forEach((row) => setClass(row.node, look.memberMarks(row.member)));
  }
}
