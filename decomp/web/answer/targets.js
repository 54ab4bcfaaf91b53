// Required against achieved, for the elements or the members, with the tally of the days beside it.
import { Pager, isBetterDrawn, percent, spelled } from "./parts.js";
import { h, setText } from "../dom.js";
import { miniature } from "../drawing/miniature.js";

const PAGE = 40;
/** In a larger graph, a member is too small to make out in its row. */
const MOST_DRAWN_IN_ROW = 200;

/** @param {number} share */
const inPercent = (share) => `${(100 * share).toFixed(1)}%`;

/**
 * @typedef {object} Kind
 * @property {string} nouns
 * @property {string} title
 * @property {string} required The symbol of what is required.
 * @property {"data-e" | "data-m"} link
 * @property {(of: number) => {name: string, elements: number[]}} subject
 * @property {string} remark
 */

/**
 * @typedef {object} TargetRow
 * @property {import("./types.js").Target} target
 * @property {string} name
 * @property {number[]} elements
 * @property {HTMLElement} node
 * @property {HTMLElement} bar
 * @property {HTMLElement} tally
 */

export class TargetTable {
  /**
   * @param {import("./types.js").Trace} trace
   * @param {import("./types.js").Lottery["sets"]} sets
   * @param {import("./types.js").Target[]} targets
   * @param {Kind} kind
   * @param {() => void} onChange Called when another row is pointed at, or the page turns.
   */
  constructor(trace, sets, targets, kind, onChange) {
    this.trace = trace;
    this.sets = sets;
    this.targets = targets;
    this.kind = kind;
    this.onChange = onChange;
    /** @type {TargetRow[]} */
    this.rows = [];
    /** @type {TargetRow | null} */
    this.pointed = null;
    /** @type {Map<TargetRow, number[]> | null} */
    this.hits = null;
    const sizes = targets.map(({ achieved }) => trace.value(achieved).size);
    this.scale = Math.min(1, 1.25 * sizes.reduce((most, size) => Math.max(most, size), 0)) || 1;
    this.pager = new Pager(kind.nouns, targets.length, PAGE, () => {
      this.write();
      onChange();
    });
    this.body = h("tbody");
    const heads = [
      h("th", { scope: "col" }, "exactly"),
      h("th", { scope: "col" }, kind.required),
      h("th", { scope: "col", class: "observed" }, "share of days"),
    ];
    const head = h("thead", {}, h("tr", {}, h("th", { scope: "col", colspan: 2 }, kind.title), heads));
    const box = { class: "scroll", tabindex: 0, role: "group", "aria-label": kind.title };
    this.root = h(
      "section",
      { class: "card targets", hidden: !targets.length },
      h("div", box, h("table", {}, head, this.body)),
      h("footer", { class: "muted" }, kind.remark && h("small", {}, kind.remark), this.pager.root),
    );
    this.root.style.setProperty("--rows", Math.min(PAGE, targets.length));
  }

  write() {
    this.hits = this.pointed = null;
    this.rows = this.pager.positions.map((position) => this.row(this.targets[position]));
    this.body.replaceChildren(...this.rows.map(({ node }) => node));
  }

  /** @param {import("./types.js").Target} target */
  row(target) {
    const { trace, kind } = this;
    const { name, elements } = kind.subject(target.of);
    const [exact, bar, tick, tally] = [h("b"), h("i"), h("u"), h("span", { class: "tally" })];
    exact.style.width = percent(trace.value(target.achieved).size / this.scale);
    tick.style.left = percent(trace.value(target.required).size / this.scale);
    const contents = kind.link === "data-m" ? spelled(trace, elements) : "";
    const drawn = contents && isBetterDrawn(trace, contents) && trace.elements.length <= MOST_DRAWN_IN_ROW;
    const node = h(
      "tr",
      { [kind.link]: target.of, tabindex: 0 },
      h(
        "th",
        { scope: "row", title: `${name} ${contents}` },
        h("b", {}, name),
        " ",
        drawn ? miniature(trace, { chosen: elements }, contents) : h("small", {}, contents),
      ),
      h("td", {}, h("span", { class: "tally-gauge" }, exact, bar, tick)),
      h("td", {}, trace.number(target.achieved)),
      h("td", {}, `${target.sign} `, trace.number(target.required)),
      h(
        "td",
        { class: "observed" },
        tally,
        h("small", {}, ` vs ${inPercent(trace.value(target.achieved).size)}`),
      ),
    );
    const row = { target, name, elements, node, bar, tally };
    for (const type of ["pointerenter", "focus"]) node.addEventListener(type, () => this.point(row));
    node.addEventListener("blur", () => this.point(null));
    node.addEventListener("pointerleave", () => node === document.activeElement || this.point(null));
    return row;
  }

  /** @param {TargetRow | null} row */
  point(row) {
    this.pointed = row;
    this.onChange();
  }

  /**
   * The positions of the sets that hit a row. The first call for a page reads the whole lottery once.
   * @param {TargetRow} row
   */
  setsHitting(row) {
    this.hits ??= this.readHits();
    return this.hits.get(row) ?? [];
  }

  /** It follows the differences from each set to the next, which are far smaller than the sets. */
  readHits() {
    const { trace } = this;
    const tallies = this.rows.map((row) => ({ row, drawn: 0, found: /** @type {number[]} */ ([]) }));
    const entries = tallies.flatMap((tally) => tally.row.elements.map((e) => ({ e, tally })));
    const watching = Map.groupBy(entries, ({ e }) => e);
    const inside = new Uint8Array(trace.elements.length);
    let before = 0;
    this.sets.forEach(({ set }, position) => {
      const [base, ...changes] = trace.sets[set];
      for (const e of base === before ? changes : [...trace.set(before), ...trace.set(set)]) {
        inside[e] ^= 1;
        for (const { tally } of watching.get(e) ?? []) tally.drawn += inside[e] ? 1 : -1;
      }
      for (const { drawn, found } of tallies) if (drawn) found.push(position);
      before = set;
    });
    return new Map(tallies.map(({ row, found }) => [row, found]));
  }

  /**
   * @param {import("./days.js").Days} days
   * @param {number | null} picked The set whose hits are marked.
   */
  paint(days, picked) {
    const inside = new Set(picked === null ? [] : this.trace.set(this.sets[picked].set));
    for (const row of this.rows) {
      const share = days.passed && days.share(this.setsHitting(row));
      const hit = row.elements.some((e) => inside.has(e));
      row.node.classList.toggle("hit-now", hit);
      row.bar.style.width = percent(share / this.scale);
      setText(row.tally, days.passed ? inPercent(share) : "");
    }
  }
}
