// Everything that the panels need to paint one frame, given what the visitor has asked to see.
import { compared, minus } from "./exact.js";

/** @import { Attention, Drawn, Frame, Row, Scene, Selection, Sentence, Step, Trace } from "./types.js" */

/** The drawing has at most so many members at once. */
const AT_ONCE = 2;

/**
 * @param {Trace} trace
 * @param {number} position
 * @param {Attention} attention
 * @returns {Scene}
 */
export function sceneOf(trace, position, attention) {
  const frame = attention.veiled ? veiled(trace.frameAt(position)) : trace.frameAt(position);
  const state = trace.states[frame.state];
  const step = frame.step === undefined ? null : trace.steps[frame.step];
  const start = trace.checkpoints.get(state.start) ?? trace.rho(state.start);
  const rho = trace.rho(frame.state);
  const gaps = new Map(frame.gaps?.map(([e, gap]) => [e, gap]));
  const limits = frame.kind === "epsilon" && step ? limitsReached(trace, step, attention) : [];
  const pages = pagesOf(trace, frame, limits);
  const page = Math.min(attention.page, pages.length - 1);
  const { selection } = attention;

  /** @type {string[]} */
  const marks = rho.map((amount) => (amount ? "" : "exhausted"));
  const groups = {
    violated:
      frame.violated === null
        ? elementsOf(limits.filter(({ reached }) => reached > 0))
        : trace.members[frame.violated].elements,
    tight: pages[page].together && !selection ? trace.set(state.tight) : [],
    added: trace.set(frame.added),
    chosen: trace.set(frame.chosen),
    limit: elementsOf(limits.filter(({ reached }) => reached >= 0)),
    asked: selection?.element === undefined ? [] : [selection.element],
  };
  for (const [name, elements] of Object.entries(groups)) {
    for (const e of elements) marks[e] = `${name} ${marks[e]}`;
  }
  const rows = new Map(state.rows.map((row) => [row.member, `${row.mark} ${row.done ? "done" : ""}`]));
  const share = (/** @type {number | bigint} */ part, /** @type {number} */ e) =>
    start[e] ? trace.size(part) / (trace.size(start[e]) || 1) : 0;
  const tried = limits.length ? attention.epsilon : null;
  const lowered = new Set(tried ? groups.chosen : []);
  const amount = (/** @type {number} */ e) =>
    tried && lowered.has(e) ? minus(trace.value(rho[e]), tried) : rho[e];
  return {
    ...{ tried, amount },
    ...{ position, frame, state, step, rho, start, pages, page, limits, veiled: attention.veiled },
    asked: groups.asked,
    drawn: selection ? about(trace, frame, selection) : pages[page].members,
    marks: (e) => marks[e],
    value: (e) => (gaps.has(e) ? `+${trace.text(gaps.get(e) ?? 0)}` : trace.text(amount(e))),
    left: (e) => (rho[e] === start[e] ? Number(rho[e] > 0) : share(rho[e], e)),
    added: (e) => (gaps.has(e) ? share(gaps.get(e) ?? 0, e) : 0),
    memberMarks: (m) => (m === frame.violated ? "violated" : rows.get(m)),
  };
}

/** @param {{element?: number}[]} limits */
const elementsOf = (limits) => limits.flatMap(({ element }) => element ?? []);

/**
 * The frame without what the class is to guess.
 * @param {Frame} frame
 * @returns {Frame}
 */
function veiled(frame) {
  const hidden = { ...frame, step: undefined, drawn: [], named: 0, violated: null, tone: "" };
  return frame.kind === "choose" ? { ...hidden, phase: "Choose S", chosen: 0 } : hidden;
}

/**
 * `reached` is negative below a limit, zero at it and positive beyond.
 * @param {Trace} trace
 * @param {Step} step
 * @param {Attention} attention
 */
function limitsReached(trace, step, attention) {
  const epsilon = attention.epsilon ?? trace.value(step.epsilon ?? trace.one);
  return step.limits.map((limit) => ({
    ...limit,
    reached: limit.value === null ? -1 : compared(epsilon, trace.value(limit.value)),
  }));
}

/**
 * @param {Trace} trace
 * @param {number} id
 * @param {string} role
 * @param {string} [note]
 * @returns {Drawn}
 */
const drawn = (trace, id, role, note = "") => ({ ...trace.members[id], id, role, note });

/**
 * @param {Trace} trace
 * @param {Row} row
 */
const asInTable = (trace, row) => drawn(trace, row.member, row.mark || "plain", row.mark);

/**
 * The first page has what the frame talks about, and the others have the rest.
 * @param {Trace} trace
 * @param {Frame} frame
 * @param {ReturnType<typeof limitsReached>} limits
 */
function pagesOf(trace, frame, limits) {
  const state = trace.states[frame.state];
  const ofLimits = limits
    .toSorted((a, b) => b.reached - a.reached)
    .flatMap(({ member, reached }) =>
      member === undefined || reached < 0 ? [] : drawn(trace, member, reached ? "violated" : "limit"),
    );
  const told = distinct([
    ...ofLimits,
    ...frame.drawn.map(([id, role, note]) => drawn(trace, id, role, trace.plain(note))),
  ]);
  const inRows = trace.picture.type !== "graph";
  const first = Math.min(
    AT_ONCE,
    limits.length ? distinct(ofLimits).length : frame.named || Number(frame.violated !== null),
  );
  const rest = distinct([
    ...told,
    ...(inRows ? [] : state.rows.map((row) => asInTable(trace, row))),
    ...(state.further ?? []).map((id) => drawn(trace, id, "tight", "tight")),
  ]).slice(first);
  const seen = new Set([...told, ...rest].map(({ id }) => id).concat(state.rows.map((row) => row.member)));
  const others = trace.catalogue.filter((id) => !seen.has(id)).map((id) => drawn(trace, id, "plain"));
  const merged = state.moreTight ? [{ members: [], together: true }] : [];
  return [{ members: told.slice(0, first), together: false }, ...paged(rest), ...merged, ...paged(others)];
}

/** @param {Drawn[]} members */
const paged = (members) =>
  members.flatMap((_, i) =>
    i % AT_ONCE ? [] : [{ members: members.slice(i, i + AT_ONCE), together: false }],
  );

/** @param {Drawn[]} members */
const distinct = (members) => members.filter(({ id }, i) => members.findIndex((p) => p.id === id) === i);

/**
 * What the frame says about an element, beyond its phrase.
 * @param {Trace} trace
 * @param {Frame} frame
 * @param {number} element
 * @returns {Sentence | undefined}
 */
export function sentenceOn(trace, frame, element) {
  if (frame.chart !== undefined) {
    return trace.charts[frame.chart].bars.find((bar) => bar.element === element)?.words;
  }
  if (frame.step === undefined || frame.kind === "update") return undefined;
  return trace.steps[frame.step].elements.find(([e]) => e === element)?.slice(1);
}

/**
 * The members that the answer to a click talks about.
 * @param {Trace} trace
 * @param {Frame} frame
 * @param {Selection} selection
 */
function about(trace, frame, { element, member }) {
  const { rows } = trace.states[frame.state];
  const asInFrame = (/** @type {number} */ id) => {
    const [told, row] = [frame.drawn.find(([m]) => m === id), rows.find((row) => row.member === id)];
    if (told && element === undefined) return drawn(trace, id, told[1], trace.plain(told[2]));
    return row ? asInTable(trace, row) : drawn(trace, id, "plain");
  };
  if (element !== undefined) {
    const sentence = sentenceOn(trace, frame, element);
    const named = (sentence ? trace.filled(sentence) : []).flatMap((word) =>
      typeof word === "object" && "member" in word ? [word.member] : [],
    );
    const through = rows.map((row) => row.member).filter((m) => trace.members[m].elements.includes(element));
    return [...new Set([...named, ...through])].slice(0, AT_ONCE).map(asInFrame);
  }
  if (member === undefined) return [];
  const row = rows.find((row) => row.member === member);
  if (!row?.rival) return [asInFrame(member)];
  if (row.dominator === null)
    return [asInFrame(member), drawn(trace, row.rival[0], "plain", "asks for more")];
  return [
    drawn(trace, member, "dominated", "dominated"),
    drawn(trace, row.dominator, "dominating", "dominates"),
  ];
}
