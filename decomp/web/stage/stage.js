// The picture beside a line of a proof or a lesson: a drawing, a diagram, a table, a roster, or two of these.
import { plainWords } from "../board/own_set.js";
import { daysOf } from "../board/roster.js";
import { h } from "../dom.js";
import { Drawing } from "../drawing/drawing.js";
import { Roster } from "../roster/roster.js";

/** @import { PlainWord } from "../board/own_set.js" */
/** @import { DayData } from "../board/roster.js" */
/** @import { DrawnMember, Pictured } from "../drawing/types.js" */
/** @import { MemberLook } from "../roster/types.js" */

/**
 * @typedef {Pictured & {marks: Record<string, number[]>, weights: number[] | null, values: string[] | null, drawn: DrawnMember[]}} Still
 * @typedef {{head: PlainWord[][], rows: PlainWord[][][], marked: number | null}} Table
 *
 * @typedef {object} RosterData
 * @property {string} noun
 * @property {string[]} names
 * @property {number[]} left
 * @property {string[]} values
 * @property {number[]} chosen
 * @property {DayData[]} days
 * @property {string} rest
 * @property {MemberLook[]} members
 * @property {number} count
 * @property {boolean} finished
 * @property {boolean} gaps
 *
 * @typedef {object} StageData As in views/stage.py.
 * @property {Still | null} drawing
 * @property {Still | null} diagram
 * @property {Table | null} table
 * @property {RosterData | null} roster
 */

/** A drawing that is made anew only for another picture, so that it keeps its zoom. */
class Figure {
  /** @type {HTMLElement} */
  root = h("div", { class: "figure" });
  key = "";
  /** @type {Drawing | null} */
  drawing = null;

  /** @param {Still | null} still */
  paint(still) {
    this.root.hidden = !still;
    if (!still) return;
    const key = JSON.stringify([still.picture, still.elements, still.members]);
    if (key !== this.key || !this.drawing) {
      this.key = key;
      this.drawing = new Drawing(still);
      this.root.replaceChildren(this.drawing.root);
    }
    const { marks, weights, drawn, values } = still;
    this.drawing.paint({
      marks: (e) =>
        Object.keys(marks)
          .filter((role) => marks[role].includes(e))
          .join(" "),
      value: (e) => values?.[e] ?? "",
      weight: weights ? (e) => weights[e] : undefined,
      members: drawn,
    });
  }
}

/** @param {Table} table */
function tableOf({ head, rows, marked }) {
  const heading = (/** @type {PlainWord[]} */ cell) => h(cell.length ? "th" : "td", {}, plainWords(cell));
  const line = (/** @type {PlainWord[][]} */ row, /** @type {number} */ i) =>
    h(
      "tr",
      { class: i === marked && "marked" },
      row.map((cell) => h("td", {}, plainWords(cell))),
    );
  return h("table", {}, h("thead", {}, h("tr", {}, head.map(heading))), h("tbody", {}, rows.map(line)));
}

export class Stage {
  drawing = new Figure();
  diagram = new Figure();
  /** @type {HTMLElement} */
  table = h("div", { class: "listing scroll", tabindex: 0, role: "group", "aria-label": "Table" });
  roster = new Roster();
  /** @type {HTMLElement} */
  root = h("div", { class: "pair" }, this.drawing.root, this.diagram.root, this.table, this.roster.root);
  /** @type {string[]} */
  names = [];

  constructor(elementNoun = "element") {
    this.elementNoun = elementNoun;
  }

  /** @param {StageData} data @param {boolean} [slides] */
  paint({ drawing, diagram, table, roster }, slides = false) {
    this.table.hidden = !table;
    this.roster.root.hidden = !roster;
    this.table.replaceChildren(table ? tableOf(table) : "");
    this.drawing.paint(drawing);
    this.diagram.paint(diagram);
    if (roster) this.paintRoster(roster, slides);
  }

  /** @param {RosterData} data @param {boolean} slides */
  paintRoster(data, slides) {
    const { members, chosen, left, values } = data;
    if (`${data.names}` !== `${this.names}`) this.roster.clear();
    const days = daysOf(data.days, data.names.length);
    const inSight = members.filter(({ role }) => role).flatMap(({ elements }) => elements);
    // A new list has the columns fitted anew, which the members' names may need.
    this.names = [...data.names];
    const view = {
      ...{ noun: data.noun, names: this.names, days, rest: data.rest, members, step: null, tag: () => "" },
      ...{ isFinished: data.finished, marksStay: true, showsGaps: data.gaps },
      elementNoun: this.elementNoun,
      today: days.reduce((sum, { width }) => sum + width, 0),
      left: (/** @type {number} */ e) => (data.finished ? 0 : left[e]),
      value: (/** @type {number} */ e) => values[e],
      marks: (/** @type {number} */ e) => (chosen.includes(e) ? "chosen" : left[e] ? "" : "exhausted"),
      urgent: [...new Set([...inSight, ...chosen, ...[...left.keys()].filter((e) => left[e])])],
      memberNames: members.map(({ name }) => name),
      room: members.length,
      memberCount: data.count,
    };
    this.roster.paint(view, slides);
  }
}
