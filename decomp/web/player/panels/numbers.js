// The exact numbers of a frame as tables, the form in which numbers are shown, and the numbers behind π.
import { h, notation } from "../../dom.js";

/** @import { Panel, Row, Scene, Shell, Trace } from "../types.js" */

const STYLES = { typed: "As typed", fraction: "Fractions", decimal: "Decimals" };
const MOST_SETS = 40;
const COLUMNS = {
  pi: ["π̄", "From today to its mark"],
  load: ["ρ̄(P)", "The length of its bars"],
  slack: ["slack", "How far its bars overhang its mark"],
  hit: ["hit", "The probability with which the sets so far hit it"],
  owed: ["owed", "π minus that: its π̄ and its gaps"],
};

/** @param {string[]} column */
const heading = ([name, title]) => h("th", { scope: "col", title }, notation(name));

/** @type {(trace: Trace, scene: Scene) => HTMLElement} */
function membersTable(trace, { state, memberMarks }) {
  const keys = /** @type {(keyof typeof COLUMNS)[]} */ (Object.keys(COLUMNS));
  const line = (/** @type {Row} */ row) => {
    const { name, elements, pi } = trace.members[row.member];
    const title = `{${elements.map((e) => trace.elements[e]).join(", ")}}`;
    const above = row.dominator !== null && h("small", {}, "dominated by ", trace.member(row.dominator));
    return h(
      "tr",
      { "data-m": row.member, class: memberMarks(row.member) },
      h("th", { scope: "row", title }, h("b", {}, name), above),
      [pi, ...keys.map((key) => row[key])].map((number) => h("td", {}, trace.number(number))),
    );
  };
  const columns = [[trace.noun], ["π", "Its requirement"], ...Object.values(COLUMNS)];
  const head = h("thead", {}, h("tr", {}, columns.map(heading)));
  return h("table", { class: "members" }, head, h("tbody", {}, state.rows.map(line)));
}

/** @type {(trace: Trace, scene: Scene) => (HTMLElement | false)[]} */
function lotteryTable(trace, { frame: { strip } }) {
  const { title, pieces } = trace.strips[strip[0]];
  const shown = pieces
    .slice(0, strip[1])
    .filter(({ bundled }) => !bundled)
    .slice(-MOST_SETS);
  const line = (/** @type {typeof pieces[0]} */ { set, p }) => {
    const { length } = trace.set(set);
    const name = length > MOST_SETS ? `${length} elements` : trace.setText(set);
    return h(
      "tr",
      { "data-set": set || null },
      h("th", { scope: "row" }, name),
      h("td", {}, trace.number(p, true)),
    );
  };
  const heading = shown.length < strip[1] ? `${title}, the last ${shown.length} sets` : `${title} so far`;
  return shown.length ? [h("h3", {}, heading), h("table", {}, h("tbody", {}, shown.map(line)))] : [];
}

/** @implements {Panel} */
export class NumbersPanel {
  tables = h("div", { class: "stack" });
  shown = "";

  /** @param {Shell} shell */
  constructor(shell) {
    this.shell = shell;
    /** @type {HTMLElement[]} */
    this.styles = Object.entries(STYLES).map(([style, label]) =>
      h("button", { type: "button", "data-style": style, onclick: () => shell.chooseStyle(style) }, label),
    );
    /** @type {HTMLElement} */
    this.root = h(
      "div",
      { class: "stack numbers" },
      h("span", { class: "switch" }, this.styles),
      this.tables,
      shell.dials.root,
    );
  }

  load() {
    this.shown = "";
  }

  /** @param {Scene} scene */
  paint(scene) {
    const { trace } = this.shell;
    for (const node of this.styles) node.ariaPressed = String(node.dataset.style === trace.style);
    const key = `${scene.position} ${trace.style}`;
    if (key === this.shown) return;
    this.shown = key;
    const ofAnswer = this.shell.answerTables();
    const tables = ofAnswer.length ? ofAnswer : [membersTable(trace, scene), ...lotteryTable(trace, scene)];
    this.tables.replaceChildren(...tables);
  }
}
