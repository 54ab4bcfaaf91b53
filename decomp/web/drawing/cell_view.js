// A set system whose sets are the rows and the columns of a table, such as a doubly stochastic matrix.
import { h, setClass, setText } from "../dom.js";
import { Gauge, amountsOf } from "./gauge.js";

/** @import { GridPicture, Look, Pictured } from "./types.js" */

const MOST_WRITTEN_COLUMNS = 8;

export class CellView {
  /** @type {{ element: number, node: HTMLElement, value: HTMLElement, gauge: Gauge }[]} */
  cells = [];
  /** @type {{ name: string, id: number | undefined, head: HTMLElement, note: HTMLElement, frame: HTMLElement }[]} */
  lines = [];

  /** @param {GridPicture} picture @param {Pictured} pictured */
  constructor({ rows, columns, cells }, { elements, members }) {
    const ids = new Map(members.map((member, id) => [member.name, id]));
    /** @param {string} name @param {"row" | "col"} scope @param {string} area The grid lines of its frame. */
    const head = (name, scope, area) => {
      const [id, note] = [ids.get(name), h("small")];
      const node = h("th", { scope, title: name, "data-m": id }, h("span", {}, name), note);
      this.lines.push({
        name,
        id,
        head: node,
        note,
        frame: h("i", { style: `grid-area: ${area}`, "data-scope": scope }),
      });
      return node;
    };
    /** @param {number | null} element */
    const cell = (element) => {
      if (element === null) return h("td");
      const [value, gauge] = [h("b"), new Gauge()];
      const node = h(
        "td",
        { "data-e": element, title: elements[element] },
        h("small", {}, elements[element]),
        value,
        gauge.root,
      );
      this.cells.push({ element, node, value, gauge });
      return node;
    };
    const table = h(
      "table",
      {},
      h(
        "tr",
        {},
        h("td"),
        columns.map((name, j) => head(name, "col", `1 / ${j + 2} / -1 / ${j + 3}`)),
      ),
      rows.map((name, i) =>
        h("tr", {}, head(name, "row", `${i + 2} / 1 / ${i + 3} / -1`), cells[i].map(cell)),
      ),
    );
    const sheet = h(
      "div",
      {
        class: columns.length > MOST_WRITTEN_COLUMNS && "dense",
        style: `--columns: ${columns.length}; --rows: ${rows.length}`,
      },
      table,
      this.lines.map((line) => line.frame),
    );
    this.count = elements.length;
    /** @type {HTMLElement} */
    this.root = h(
      "div",
      { class: "cells", tabindex: 0, role: "group", "aria-label": "Rows and columns" },
      sheet,
    );
  }

  /** @param {Look} look */
  paint(look) {
    const amount = amountsOf(look, this.count);
    for (const { element, node, value, gauge } of this.cells) {
      setClass(node, look.marks(element));
      setText(value, look.value(element));
      gauge.show(amount?.(element));
    }
    const drawn = new Map(look.members?.map((member) => [member.name, member]));
    for (const { name, id, head, note, frame } of this.lines) {
      const member = drawn.get(name);
      const role = member ? `member role-${member.role}` : "";
      setClass(head, role || (id !== undefined && look.memberMarks?.(id)) || "");
      setClass(frame, role);
      setText(note, member?.note ?? "");
      if (member) head.dataset.m = String(member.id);
    }
  }
}
