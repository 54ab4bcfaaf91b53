// The rows of a roster. Their nodes stay from one frame to the next, so that they can slide.
import { h, notation, setClass, setText } from "../dom.js";
import { gapsOf, stretchesOf } from "./stretches.js";

/** @import { Gap, Span } from "./stretches.js" */
/** @import { Day, MemberLook, View } from "./types.js" */

/** A longer member's neighbouring bars are merged, as far as they are all in S or all outside it. */
const MOST_BARS = 30;
const MOST_ARROWS = 2;
/** In a row with more stretches, none says how many elements hit it. */
const MOST_COUNTED = 6;
/** The length of a lane, where the axis has 1. */
const LANE = 1.12;

/** @param {number} share */
export const percent = (share) => `${+(100 * Math.max(0, Math.min(3, share))).toFixed(3)}%`;

/** @type {(kind: string, span: Span, label?: string) => HTMLElement} The label shows only where it fits. */
function spanning(kind, { from, to }, label = "") {
  const words =
    label && to - from > 0.02
      ? h("span", { class: "fitting", style: `--letters: ${label.length}` }, label)
      : null;
  return h(
    "i",
    { class: words ? `${kind} worded` : kind, style: `left: ${percent(from)}; width: ${percent(to - from)}` },
    words,
  );
}

/** @param {unknown[]} parts */
export const lane = (...parts) => h("div", { class: "lane" }, h("div", { class: "track" }, parts));

/** @param {string} name */
const nameOf = (name) => h("span", { class: "name", title: name }, name);

export class ElementRow {
  /** @type {Day[] | null} */
  days = null;
  past = h("div", { class: "past" });
  value = h("span", { class: "number" });
  tag = h("em");
  /** It gives way where the words would not fit beyond the end of the bar. */
  spacer = h("span", { class: "spacer" });
  end = h(
    "span",
    { class: "end" },
    this.spacer,
    h("span", { class: "words" }, h("span", { class: "symbol" }, notation("ρ̄")), this.value),
    this.tag,
  );
  bar = h("i", { class: "bar" });
  /** For a field. */
  aside = h("div", { class: "aside" });

  /** @param {number} element @param {string} name */
  constructor(element, name) {
    this.element = element;
    this.name = nameOf(name);
    const track = lane(this.past, this.bar, this.end);
    /** @type {HTMLElement} */
    this.track = track.firstChild;
    /** @type {HTMLElement} */
    this.root = h("div", { "data-e": element }, h("div", { class: "label" }, this.name), track, this.aside);
  }

  /** @param {View} view */
  paint(view) {
    const { element: e } = this;
    const left = view.left(e);
    setClass(this.root, `row of-element ${view.marks(e)} ${left < 0 ? "overdrawn" : ""}`);
    const from = Math.min(view.today, view.today + left);
    Object.assign(this.bar.style, { left: percent(from), width: percent(Math.abs(left)) });
    this.spacer.style.width = percent(Math.max(view.today, view.today + left) / LANE);
    this.end.hidden = !view.value(e) && !view.tag(e);
    setText(this.value, view.value(e));
    this.end.classList.toggle("rounded", view.value(e).startsWith("≈"));
    setText(this.tag, view.tag(e));
    if (this.days === view.days) return;
    this.days = view.days;
    const drawn = stretchesOf(view.days, [e]).filter(({ times }) => times);
    this.past.replaceChildren(...drawn.map((span) => spanning(span.isAdded ? "added" : "drawn", span)));
  }
}

export class MemberRow {
  /** @type {Day[] | null} */
  days = null;
  past = h("div", { class: "past" });
  bars = h("div", { class: "bars" });
  debts = h("div", { class: "debts" });
  reach = h("i", { class: "reach" });
  /** @type {HTMLElement} */
  mark = h("i", { class: "mark" });
  tag = h("em");
  badge = h("span", { class: "badge" });
  value = h("span", { class: "number" });
  standing = h("small");
  shown = "";

  /** @param {string} name */
  constructor(name) {
    const track = lane(this.past, this.bars, this.debts, this.reach, this.mark, this.tag);
    /** @type {HTMLElement} */
    this.root = h(
      "div",
      {},
      h("div", { class: "label" }, this.badge, nameOf(name)),
      track,
      h("div", { class: "aside" }, this.value, this.standing),
    );
  }

  /** @param {View} view @param {MemberLook} member */
  paint(view, member) {
    const { mark, standing, role } = member;
    this.root.dataset.m = String(member.id);
    setClass(this.root, `row of-member ${standing} ${role ? `discussed role-${role}` : ""}`);
    setText(this.value, member.text);
    setText(this.standing, { tight: "tight", violated: "short" }[standing] ?? "");
    setText(this.badge, member.badge ?? "");
    setText(this.tag, member.tag ?? "");
    this.mark.style.left = this.tag.style.left = percent(mark);
    setClass(this.tag, mark > 0.93 ? "inside" : mark > 0.5 ? "late" : "");
    const ahead = view.isFinished ? 0 : mark - view.today;
    Object.assign(this.reach.style, { left: percent(view.today), width: percent(ahead) });
    this.reach.classList.toggle("passed", ahead < 0.03);
    this.paintBars(view, member);
    const shown = `${mark} ${member.elements}`;
    if (this.days !== view.days || this.shown !== shown) this.paintPast(view, member);
    Object.assign(this, { days: view.days, shown });
  }

  /** @param {View} view @param {MemberLook} member */
  paintBars(view, { elements, shared = [] }) {
    const isLong = elements.length > MOST_BARS;
    /** @type {{e: number, kind: string, width: number}[]} */
    const bars = [];
    for (const e of elements) {
      const width = view.isFinished ? 0 : Math.max(0, view.left(e));
      const kind = view.marks(e).includes("chosen") ? "chosen" : shared.includes(e) ? "shared" : "";
      const last = bars.at(-1);
      if (isLong && last && (last.kind === kind || !width)) last.width += width;
      else bars.push({ e, kind, width });
    }
    while (this.bars.children.length > bars.length) this.bars.lastChild.remove();
    bars.forEach(({ e, kind, width }, i) => {
      const node =
        this.bars.children[i] ?? this.bars.appendChild(h("i", {}, h("span", { class: "fitting" })));
      setClass(node, `bar worded ${kind}`);
      node.style.width = percent(width);
      node.style.setProperty("--letters", view.names[e].length);
      setText(node.firstChild, isLong || !width ? "" : view.names[e]);
      if (isLong) delete node.dataset.e;
      else node.dataset.e = e;
    });
    // What a tried ε takes beyond an element's ρ̄ is missing at the end.
    const overdraft = elements.reduce((sum, e) => sum + Math.min(0, view.left(e)), 0);
    this.bars.style.left = percent(view.today + overdraft);
  }

  /** @param {View} view @param {MemberLook} member */
  paintPast({ days, showsGaps, isFinished }, { elements, mark }) {
    const stretches = stretchesOf(days, elements);
    const isExact = showsGaps && !days.some(({ isRough }) => isRough);
    const gaps = isExact ? gapsOf(stretches, mark, isFinished) : [];
    const hits = stretches.filter(({ times }) => times);
    this.past.replaceChildren(
      ...hits.map((span) =>
        spanning("hit", span, span.times > 1 && hits.length <= MOST_COUNTED ? `×${span.times}` : ""),
      ),
      ...gaps.map((gap) => spanning("gap", gap, "gap")),
    );
    this.debts.replaceChildren(...(gaps.length <= MOST_ARROWS ? gaps.flatMap(debtOf) : []));
  }
}

/** The days that fill a gap, and an arrow to them. @param {Gap} gap */
function debtOf(gap) {
  const middle = (/** @type {Span} */ { from, to }) => (from + to) / 2;
  if (!gap.filled.length) return [];
  const arrow = spanning("arrow", { from: middle(gap), to: middle(gap.filled[0]) });
  return [arrow, ...gap.filled.map((span) => spanning("filling", span))];
}
