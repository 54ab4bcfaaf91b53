// Why there is no lottery: the argument, beside a picture of the members that it is about.
import { Pager, percent, spelled } from "./parts.js";
import { h } from "../dom.js";
import { Drawing } from "../drawing/drawing.js";
import { miniature } from "../drawing/miniature.js";

const MOST_DRAWN = 6;

/**
 * @typedef {import("./types.js").Trace} Trace
 * @typedef {import("./types.js").Witness} Witness
 */

/**
 * The two sides of an inequality, on one scale.
 * @param {Trace} trace
 * @param {import("./types.js").Bar[]} bars
 */
function comparison(trace, bars) {
  /** @param {number} number A score may exceed 1, where `size` stops. */
  const size = (number) => Number((trace.value(number).top << 40n) / trace.value(number).bottom);
  const longest = Math.max(...bars.map(({ total }) => size(total))) || 1;
  const rows = bars.map(({ label, terms, total, role }) => {
    const pieces = terms.map(({ number, element }) => {
      const title = element !== null && `${trace.elements[element]}: ${trace.text(number, true)}`;
      const piece = h("span", { "data-e": element, title }, title && h("span", {}, trace.text(number)));
      piece.style.width = percent(size(number) / longest);
      return piece;
    });
    return [
      h("span", {}, trace.words(label)),
      h("span", { class: `terms of-${role}` }, pieces),
      h("b", {}, trace.number(total, true)),
    ];
  });
  return h("div", { class: "comparison" }, rows);
}

/**
 * @param {Trace} trace
 * @param {Witness} witness
 */
function trialCards(trace, { trialsTitle, trials }) {
  const cards = trials.map(({ set, verdict, reason }) => {
    const names = spelled(trace, trace.set(set));
    return h(
      "div",
      { class: "set-card", "data-set": set, title: names },
      h(
        "span",
        { class: "set-head" },
        h("span", { class: "set-names" }, names),
        h("b", {}, trace.words(verdict)),
      ),
      miniature(trace, { chosen: trace.set(set) }, names),
      h("small", {}, trace.words(reason)),
    );
  });
  return [h("div", { class: "heading" }, trialsTitle), h("div", { class: "trials" }, cards)];
}

/**
 * @param {Trace} trace
 * @param {Witness} witness
 */
export function witnessView(trace, witness) {
  const drawing = new Drawing(trace);
  const drawn = witness.drawn.map(({ member, ...look }) => ({
    id: member,
    ...trace.members[member],
    ...look,
  }));
  const marks = Object.entries(witness.marks).map(([role, set]) => ({
    role,
    inside: new Set(trace.set(set)),
  }));
  const pager = new Pager("members", drawn.length, MOST_DRAWN, draw);
  const reasons = h("div", {
    class: "reasons scroll",
    tabindex: 0,
    role: "group",
    "aria-label": "The argument",
  });
  /** @param {number} e */
  const value = (e) => trace.text(witness.values[e]);

  function draw() {
    drawing.paint({
      marks: (e) => marks.flatMap(({ role, inside }) => (inside.has(e) ? [role] : [])).join(" "),
      value,
      members: pager.positions.map((position) => drawn[position]),
      rows: drawn.length ? drawn.map(({ id }) => id) : undefined,
    });
  }

  const caption = h(
    "footer",
    { class: "muted" },
    h("span", {}, trace.words(witness.caption)),
    pager.root,
    drawing.buttons,
  );
  return {
    parts: [h("section", { class: "card witness-picture" }, drawing.root, caption), reasons],
    write() {
      drawing.reserve({ widest: value, rows: drawn.length || trace.members.length });
      draw();
      const steps = witness.argument.map((words) => h("li", {}, trace.words(words)));
      reasons.replaceChildren(h("ol", {}, steps));
      if (witness.bars.length) reasons.append(comparison(trace, witness.bars));
      if (witness.trials.length) reasons.append(...trialCards(trace, witness));
    },
  };
}
