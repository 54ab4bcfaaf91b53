// The answer to a click on an element or on a member.
import { h, notation } from "../../dom.js";
import { track } from "./chart.js";
import { shareOf } from "../exact.js";
import { sentenceOn } from "../scene.js";
import { withTerms } from "../terms.js";

/** @import { Row, Scene, Trace, Word } from "../types.js" */

const MOST_LISTED = 30;

/**
 * Whether the dominators that this part lacks can be asked for.
 * @param {Trace} trace
 */
export const canSearch = ({ dominators, span, frames, answer }) =>
  !dominators && Boolean(span) && frames.length > 1 && !answer;

/**
 * @param {number[]} elements
 * @returns {Word[]}
 */
function listed(elements) {
  const words = elements.slice(0, MOST_LISTED).flatMap((element) => [", ", { element }]);
  const more = elements.length - MOST_LISTED;
  return more > 0 ? [...words.slice(1), ` and ${more} more`] : words.slice(1);
}

/**
 * @param {Scene} scene
 * @param {boolean} inside
 * @param {boolean} spent
 */
function phraseFor({ step, frame }, inside, spent) {
  if (!step) return "remains";
  if (frame.kind === "update") return inside ? "fell" : "stayed";
  if (inside) return spent ? "remains" : step.inside;
  return spent ? "spent" : step.outside;
}

/**
 * @param {Trace} trace
 * @param {Scene} scene
 * @param {number} element
 */
export function elementView(trace, scene, element) {
  const { frame, step, rho, start, state } = scene;
  const inside = trace.set(frame.chosen).includes(element);
  const sentence = sentenceOn(trace, frame, element);
  const phrase = trace.phrase(phraseFor(scene, inside, !rho[element]), {
    e: [{ element }],
    rho: [{ number: rho[element] }],
    start: [{ number: start[element] }],
    epsilon: [{ number: step?.epsilon ?? trace.one }],
  });
  const name = trace.elements[element];
  const why = inside ? `Why is ${name} in S?` : `Why is ${name} not in S?`;
  const through = state.rows.filter((row) => trace.members[row.member].elements.includes(element));
  const members = through.flatMap((row, i) => [
    i > 0 && (i === through.length - 1 ? " and " : ", "),
    trace.member(row.member),
    row.mark && ` (${row.mark})`,
  ]);
  return h(
    "div",
    { class: "stack inspector" },
    h("p", { class: "title" }, step && frame.kind !== "update" ? why : name),
    (step || !sentence) && h("p", {}, phrase),
    sentence && h("p", {}, trace.say(sentence)),
    members.length > 0 &&
      h("p", {}, trace.listed ? "It lies in " : "Of those shown, it lies in ", members, "."),
  );
}

/**
 * @param {string} verdict
 * @param {string} kind
 * @param {(Node | string)[]} words
 */
const finding = (verdict, kind, words) =>
  h("p", {}, h("b", { class: `finding is-${kind}` }, withTerms(verdict)), " ", words);

/**
 * π̄_P + ρ̄(Q ∖ P) against π̄_Q.
 * @param {Trace} trace
 * @param {Row} row
 * @param {number[]} rival
 */
function dominanceBars(trace, row, [q, above, outside, sum]) {
  const size = (/** @type {number} */ number) => Math.max(0, trace.value(number).size);
  const longest = Math.max(size(above), size(row.pi) + size(outside)) || 1;
  const segment = (/** @type {number} */ number, /** @type {string} */ role) => ({
    length: size(number) / longest,
    role,
    label: [trace.text(number)],
  });
  const [p, top] = [trace.member(row.member), trace.member(q)];
  const rest = [" + ", notation("ρ̄("), trace.member(q), " ∖ ", trace.member(row.member), ")"];
  const relation = row.dominator === null ? " > " : " ≤ ";
  return h(
    "div",
    { class: "dominance" },
    h("small", {}, notation("π̄ of "), p, rest),
    track([segment(row.pi, "drawn"), segment(outside, "outside")]),
    track([segment(above, "hit")]),
    h("small", {}, notation("π̄ of "), top),
    h(
      "b",
      {},
      trace.words([
        { number: row.pi },
        " + ",
        { number: outside },
        " = ",
        { number: sum },
        relation,
        { number: above },
      ]),
    ),
  );
}

/**
 * π̄ against w, which takes the place of dominance in a perfect decomposition.
 * @param {Trace} trace
 * @param {Row} row
 * @param {number[]} wait
 * @param {Record<string, Word[]>} values
 */
function waiting(trace, row, [w, wait], values) {
  const due = trace.value(wait).zero;
  const words = trace.phrase(due ? "due" : "waits", {
    ...values,
    w: [{ number: w }],
    wait: [{ number: wait }],
  });
  const share = shareOf(trace.value(row.pi), trace.value(w));
  const bar = track([
    { length: share, role: "drawn", label: [notation("π̄ = "), trace.text(row.pi)].flat() },
    { length: 1 - share, role: "outside", label: [trace.text(wait)] },
  ]);
  return [finding(due ? "Cannot wait" : "Can wait", "plain", words), bar];
}

/**
 * @param {Trace} trace
 * @param {Row} row
 * @param {Record<string, Word[]>} values
 */
function dominance(trace, row, values) {
  if (row.done) {
    const done = finding("Done", "plain", trace.phrase("done", values));
    if (row.dominator === null) return done;
    return [
      done,
      finding("Dominated", "plain", trace.phrase("done below", { q: [{ member: row.dominator }] })),
    ];
  }
  if (row.wait) return waiting(trace, row, row.wait, values);
  if (row.highest) return finding("Not dominated", "plain", trace.phrase("highest"));
  if (!trace.dominators) return h("p", {}, trace.phrase(canSearch(trace) ? "searching" : "unsearched"));
  if (!row.rival) return finding("Not dominated", "plain", trace.phrase("undominated"));
  const [member, above, outside] = row.rival;
  const more = { ...values, q: [{ member }], above: [{ number: above }], outside: [{ number: outside }] };
  const words = trace.phrase(row.dominator === null ? "rival" : "dominated", more);
  return [
    finding(row.dominator === null ? "Not dominated" : "Dominated", "plain", words),
    dominanceBars(trace, row, row.rival),
  ];
}

/**
 * @param {Trace} trace
 * @param {Scene} scene
 * @param {number} member
 */
export function memberView(trace, { frame, state }, member) {
  const { elements, pi } = trace.members[member];
  const chosen = new Set(trace.set(frame.chosen));
  const meeting = elements.filter((e) => chosen.has(e));
  const row = state.rows.find((row) => row.member === member);
  /** @type {Record<string, Word[]>} */
  const values = { p: [{ member }], need: [{ number: pi }], meeting: listed(meeting) };
  if (row) {
    for (const key of /** @type {const} */ (["pi", "load", "slack", "hit"]))
      values[key] = [{ number: row[key] }];
  }
  const hit = meeting.length ? "hit" : "missed";
  const standing = row?.mark || "loose";
  const bar =
    frame.chart === undefined ? null : trace.charts[frame.chart].bars.find((b) => b.member === member);
  /** @type {Record<string, string>} */
  const verdicts = { hit: "Hit", missed: "Missed", tight: "Tight", loose: "Not tight", violated: "Violated" };
  const over = state.rows.every((row) => row.done);
  return h(
    "div",
    { class: "stack inspector" },
    h("p", { class: "title" }, trace.words([{ member }, " = {", ...listed(elements), "}"])),
    bar && h("p", {}, trace.say(bar.words)),
    row && !over && finding(verdicts[standing], standing, trace.phrase(standing, values)),
    state.further?.includes(member) && finding("Tight", "tight", trace.phrase("also tight")),
    chosen.size > 0 && finding(verdicts[hit], hit, trace.phrase(hit, values)),
    row && dominance(trace, row, values),
    !bar && h("p", { class: "muted" }, trace.phrase(row ? "progress" : "no row", values)),
  );
}
