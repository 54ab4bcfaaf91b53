// A set system whose sets are the rows and the columns of a table, such as a doubly stochastic matrix.
import { h, setClass, setText } from "./dom.js";

export class GridView {
  /** `members` turns the name of a row or a column into the number of its member, if it has one. */
  constructor(picture, elements, members) {
    const number = new Map(members.map((member, m) => [member.name, m]));
    const head = (name, scope) => h("th", { scope, title: name, "data-m": number.get(name) }, name);
    const table = h("table", { class: picture.columns.length > 8 ? "dense" : "" },
      h("tr", {}, h("th"), picture.columns.map((name) => head(name, "col"))),
      picture.rows.map((name, i) => h("tr", {}, head(name, "row"),
        picture.cells[i].map((e) => h("td", e === null ? {} : { "data-e": e, title: elements[e] }, h("small", {}, elements[e]), h("b"))))));
    table.style.setProperty("--columns", picture.columns.length);
    table.style.setProperty("--rows", picture.rows.length);
    this.root = h("div", { class: "cells", tabindex: 0, role: "group", "aria-label": "Rows and columns" }, table);
  }

  paint(look) {
    for (const cell of this.root.querySelectorAll("[data-e]")) {
      setClass(cell, look.marks(Number(cell.dataset.e)));
      setText(cell.lastChild, look.value(Number(cell.dataset.e)));
    }
    for (const head of this.root.querySelectorAll("[data-m]")) setClass(head, look.memberMarks(Number(head.dataset.m)) ?? "");
  }
}
