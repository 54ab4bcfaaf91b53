// A set system as a dot matrix: a column for each element and a row for each set.
import { h, reveal, setClass, setText } from "../dom.js";
import { Gauge, amountsOf } from "./gauge.js";

/** @import { Look, Pictured, Room } from "./types.js" */
/** @typedef {{ id: number, name: string, elements: number[] }} Row */

const MOST_COLUMNS = 300;
/** This many rows always fit, so none has to be scrolled into view. */
const FEW_ROWS = 6;

export class MatrixView {
  /** @type {HTMLElement} */
  root = h("div", { class: "matrix", tabindex: 0, role: "group", "aria-label": "Sets and their elements" });
  /** @type {{ element: number, value: HTMLElement, gauge: Gauge, cells: HTMLElement[], marks?: string }[]} */
  columns = [];
  /** @type {{ id: number, node: HTMLElement, note: HTMLElement }[]} */
  rows = [];
  /** @type {Room} */
  room = {};
  /** @type {string | null} */
  key = null;
  /** @type {HTMLElement | undefined} */
  foremost;

  /** @param {Pictured} pictured */
  constructor({ elements, members }) {
    this.elements = elements;
    this.members = members;
  }

  /** @param {Room} room */
  reserve(room) {
    this.room = room;
    this.key = null;
  }

  /** With many elements, only the columns of these rows are shown. @param {Row[]} rows @param {boolean} noted */
  build(rows, noted) {
    const { elements } = this;
    const all = [...elements.keys()];
    const used = new Set(rows.flatMap((row) => row.elements));
    const shown = all.length <= MOST_COLUMNS ? all : all.filter((e) => used.has(e)).slice(0, MOST_COLUMNS);
    this.columns = shown.map((element) => ({ element, value: h("small"), gauge: new Gauge(), cells: [] }));
    const heads = this.columns.map(({ element, value, gauge, cells }) => {
      const name = elements[element];
      cells.push(
        h(
          "th",
          { scope: "col", title: name, "data-e": element },
          gauge.root,
          h("span", { class: "title" }, name),
          value,
        ),
      );
      return cells[0];
    });
    this.rows = rows.map((row) => this.row(row, noted));
    const upright =
      shown.length > 14 || shown.some((e) => elements[e].length > Math.max(3, 24 / shown.length));
    const table = h(
      "table",
      { class: `${upright ? "upright" : ""} ${shown.length > 12 ? "dense" : ""} ${noted ? "noted" : ""}` },
      h("thead", {}, h("tr", {}, h("td"), heads, noted && h("td"))),
      h(
        "tbody",
        {},
        this.rows.map((row) => row.node),
      ),
    );
    table.style.setProperty("--columns", shown.length);
    table.style.setProperty("--rows", Math.max(this.room.rows ?? 0, rows.length));
    this.root.replaceChildren(table);
  }

  /** @param {Row} row @param {boolean} noted */
  row({ id, name, elements }, noted) {
    const inside = new Set(elements);
    const first = this.columns.findIndex(({ element }) => inside.has(element));
    const last = this.columns.findLastIndex(({ element }) => inside.has(element));
    const cells = this.columns.map(({ element, cells: column }, i) => {
      const reach = `${i > first && i <= last ? "l" : ""}${i >= first && i < last ? "r" : ""}`;
      const dot = inside.has(element) && h("i", { class: "dot", role: "img", "aria-label": "member" });
      column.push(h("td", { "data-e": element, "data-reach": reach }, dot));
      return column[column.length - 1];
    });
    const note = h("small");
    const head = h("th", { scope: "row", title: name }, h("span", {}, name));
    return {
      id,
      note,
      node: h("tr", { "data-m": id }, head, cells, noted && h("th", { class: "remark" }, note)),
    };
  }

  /** @param {Look} look */
  paint(look) {
    const drawn = new Map(look.members?.map((member) => [member.id, member]));
    const ids = [...new Set([...(look.rows ?? this.members.keys()), ...drawn.keys()])];
    const rows = ids.map((id) => ({ ...(drawn.get(id) ?? this.members[id]), id }));
    const key = JSON.stringify([rows.map(({ id, name }) => [id, name]), Boolean(look.members)]);
    if (key !== this.key) this.build(rows, Boolean(look.members));
    this.key = key;
    const amount = amountsOf(look, this.elements.length);
    for (const column of this.columns) {
      const marks = look.marks(column.element);
      if (marks !== column.marks) column.cells.forEach((cell) => setClass(cell, marks));
      column.marks = marks;
      column.gauge.show(amount?.(column.element));
      setText(column.value, look.value(column.element));
    }
    for (const { id, node, note } of this.rows) {
      const member = drawn.get(id);
      setClass(node, member ? `member role-${member.role}` : (look.memberMarks?.(id) ?? ""));
      setText(note, member?.note ?? "");
    }
    const foremost = this.rows.find((row) => row.id === look.members?.[0]?.id)?.node;
    if (foremost !== this.foremost && rows.length > FEW_ROWS) reveal(this.root, foremost);
    this.foremost = foremost;
  }
}
