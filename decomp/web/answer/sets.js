// The sets of the lottery as small copies of the picture, or one of them at full size.
import { Pager, isBetterDrawn, percent, spelled, withCommas } from "./parts.js";
import { button, h, setText } from "../dom.js";
import { Drawing } from "../drawing/drawing.js";
import { miniature } from "../drawing/miniature.js";

const PAGE = 12;
const MOST_NAMED_AT_FULL_SIZE = 200;
/** For each number of cards on a page. */
const COLUMNS = [1, 1, 2, 3, 2, 3, 3, 4, 4, 3, 4, 4, 4];

export class SetCards {
  /**
   * @param {import("./types.js").Trace} trace
   * @param {import("./types.js").Lottery["sets"]} sets
   * @param {import("./days.js").Days} days
   * @param {() => void} onChange Called when another set is enlarged, or none.
   */
  constructor(trace, sets, days, onChange) {
    this.trace = trace;
    this.sets = sets;
    this.days = days;
    this.onChange = onChange;
    this.enlarged = false;
    /** @type {Drawing | null} */
    this.drawing = null;
    /** @type {{position: number, node: HTMLElement, bar: HTMLElement, tally: HTMLElement}[]} */
    this.cards = [];
    this.scale = 1;
    /** The positions of the sets in the order of the cards. The pager counts places in this order. */
    this.order = [...sets.keys()];
    if (sets.length > PAGE) this.order.sort((a, b) => this.size(b) - this.size(a));
    this.pager = new Pager("sets", sets.length, PAGE, () => {
      this.write();
      onChange();
    });
    this.back = button("All sets", () => this.enlarge(this.shown[0], false));
    this.hint = h("span", { class: "hint muted" });
    this.grid = h("div", { class: "set-cards" });
    const sorted = sets.length > PAGE ? ", likeliest first" : "";
    const title = sets.length === 1 ? "The only set" : `The ${withCommas(sets.length)} sets${sorted}`;
    this.root = h(
      "section",
      { class: "lottery-sets" },
      h("header", {}, h("span", { class: "heading" }, title), this.hint, this.back, this.pager.root),
      this.grid,
    );
    const page = Math.min(PAGE, sets.length);
    this.grid.style.setProperty("--columns", COLUMNS[page]);
    this.grid.style.setProperty("--rows", Math.ceil(page / COLUMNS[page]));
  }

  get shown() {
    return this.pager.positions.map((place) => this.order[place]);
  }

  /** @param {number} position */
  size(position) {
    return this.trace.value(this.sets[position].p).size;
  }

  /**
   * @param {number} position
   * @param {boolean} enlarged
   */
  enlarge(position, enlarged) {
    this.enlarged = enlarged;
    this.pager.open(this.order.indexOf(position), enlarged ? 1 : PAGE);
    this.write();
    this.onChange();
    // The card that was pointed at is gone, and the player must not go on dimming the picture for it.
    this.root.dispatchEvent(new Event("pointerover", { bubbles: true }));
    (enlarged ? this.back : this.cards[this.shown.indexOf(position)].node).focus();
  }

  /** @param {number} position */
  turnTo(position) {
    if (this.shown.includes(position)) return;
    this.pager.open(this.order.indexOf(position), this.pager.size);
    this.write();
  }

  write() {
    this.back.hidden = !this.enlarged;
    this.grid.classList.toggle("enlarged", this.enlarged);
    this.scale = 1.25 * Math.max(...this.shown.map((position) => this.size(position))) || 1;
    this.cards = this.shown.map((position) => this.card(position));
    this.grid.replaceChildren(...this.cards.map(({ node }) => node));
  }

  /** @param {number} position */
  card(position) {
    const { trace, enlarged } = this;
    const { set, p } = this.sets[position];
    const elements = trace.set(set);
    const names = spelled(trace, elements, enlarged ? MOST_NAMED_AT_FULL_SIZE : undefined);
    const counted = !enlarged && elements.length > 1 && isBetterDrawn(trace, names);
    const [bar, tick, tally] = [h("i"), h("u"), h("small", { class: "tally" })];
    tick.style.left = percent(this.size(position) / this.scale);
    const asButton = {
      type: "button",
      "data-set": set,
      title: names,
      onclick: () => this.enlarge(position, true),
    };
    const node = h(
      enlarged ? "div" : "button",
      { class: "set-card", ...(enlarged ? {} : asButton) },
      h(
        "span",
        { class: "set-head" },
        h("span", { class: "muted" }, `Set ${position + 1}`),
        h("b", {}, trace.number(p, enlarged || this.sets.length < 100)),
        tally,
      ),
      enlarged
        ? this.fullSize(elements)
        : miniature(trace, { chosen: elements }, counted ? names : undefined),
      h(
        "span",
        { class: "set-names", tabindex: enlarged && 0 },
        counted ? `${withCommas(elements.length)} elements` : names,
      ),
      h("span", { class: "tally-gauge" }, bar, tick),
    );
    return { position, node, bar, tally };
  }

  /** @param {number[]} elements */
  fullSize(elements) {
    const chosen = new Set(elements);
    this.drawing ??= new Drawing(this.trace);
    this.drawing.paint({ marks: (e) => (chosen.has(e) ? "chosen" : ""), value: () => "" });
    return h("div", { class: "stage" }, this.drawing.root, this.drawing.buttons);
  }

  /**
   * @param {number[] | null} counted The sets that count for the row that is pointed at.
   * @param {string} hint
   */
  paint(counted, hint) {
    const { days } = this;
    setText(this.hint, hint);
    for (const { position, node, bar, tally } of this.cards) {
      node.classList.toggle("today", position === days.latest[0]);
      node.classList.toggle("uncounted", counted !== null && !counted.includes(position));
      bar.style.width = percent(days.share([position]) / this.scale);
      setText(tally, days.passed ? `${withCommas(days.counts[position])}×` : "");
    }
  }
}
