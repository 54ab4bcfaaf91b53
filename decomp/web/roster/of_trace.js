// The roster of one frame of a run.
import { minus, times } from "../player/exact.js";

/** @import { Exact, Piece, Row, Scene, Trace } from "../player/types.js" */
/** @import { Day, MemberLook, View } from "./types.js" */

/** Of more pieces, narrow neighbours are drawn as the first of them. */
const MOST_DAYS = 300;

/** @type {WeakMap<Piece, Uint8Array>} */
const holdings = new WeakMap();
/** @type {WeakMap<Trace, {key: string, days: Day[]}>} */
const latest = new WeakMap();

/** @type {(trace: Trace, set: number, added?: number) => Uint8Array} */
function holding(trace, set, added = 0) {
  const holds = new Uint8Array(trace.elements.length);
  for (const e of trace.set(set)) holds[e] = 1;
  for (const e of trace.set(added)) holds[e] = 2;
  return holds;
}

/** @type {(trace: Trace, strip: number[]) => Day[]} */
function daysOf(trace, [strip, count]) {
  const key = `${strip} ${count} ${trace.style}`;
  const known = latest.get(trace);
  if (known?.key === key) return known.days;
  /** @type {Day[]} */
  const days = [];
  for (const piece of trace.strips[strip].pieces.slice(0, count)) {
    const { left, p, set, added, bundled } = piece;
    const [last, width] = [days.at(-1), trace.size(p)];
    if (count > MOST_DAYS && last && last.width + width < 2 / MOST_DAYS) {
      Object.assign(last, { width: last.width + width, isRough: true, title: () => "Several narrow sets" });
      continue;
    }
    const holds = holdings.get(piece) ?? holding(trace, set, added);
    holdings.set(piece, holds);
    const name = () => (bundled ? `${bundled.toLocaleString("en")} narrow sets` : trace.setText(set));
    const title = () => `${name()} with probability ${trace.text(p, true)}`;
    days.push({ left, width, p: trace.text(p), title, holds, set, isRough: Boolean(bundled) });
  }
  latest.set(trace, { key, days });
  return days;
}

/**
 * Those that limit ε or were asked about, those of the members under discussion, S, and what has some ρ̄.
 * @param {Trace} trace
 * @param {Scene} scene
 */
function urgentOf(trace, { frame, step, rho, drawn, state, asked }) {
  const limiting = step?.limits.flatMap(({ element, value }) =>
    value === step.epsilon ? (element ?? []) : [],
  );
  const chosen = new Set(trace.set(frame.added || frame.chosen));
  const inSight = [...drawn, ...state.rows.map((row) => trace.members[row.member])].flatMap(
    (p) => p.elements,
  );
  const alive = [...rho.keys()].filter((e) => rho[e]);
  return [
    ...new Set([
      ...asked,
      ...(limiting ?? []),
      ...inSight.filter((e) => chosen.has(e)),
      ...chosen,
      ...inSight.filter((e) => rho[e]),
      ...alive,
      ...inSight,
    ]),
  ];
}

/**
 * @param {Trace} trace
 * @param {Scene} scene
 * @returns {View}
 */
export function viewOf(trace, scene) {
  const { frame, state, step, rho, tried, drawn } = scene;
  const earlier = daysOf(trace, frame.strip);
  const rest = trace.value(trace.strips[frame.strip[0]].pieces[frame.strip[1] - 1]?.rest ?? trace.one);
  const [start, width] = [1 - rest.size, tried?.size ?? 0];
  const holds = holding(trace, tried ? frame.chosen : 0);
  const title = () => trace.setText(frame.chosen);
  const days = tried ? [...earlier, { left: start, width, p: "", title, holds }] : earlier;
  const isFinished = rest.zero && !frame.chosen && frame.iteration === null;
  const epsilon = frame.kind === "epsilon" && step ? (tried ?? trace.value(step.epsilon ?? trace.one)) : null;
  const reached = scene.limits.filter((limit) => limit.reached >= 0);
  const tagOn = (/** @type {"element" | "member"} */ key, /** @type {number} */ id) =>
    reached
      .flatMap((limit) => (limit[key] === id && !(key === "member" && limit.reached) ? limit.tag : []))
      .join(", ");
  const [one, other] = drawn;
  const isPair = other && [one, other].some(({ role }) => role === "dominating");
  const shared = isPair ? one.elements.filter((e) => other.elements.includes(e)) : [];

  /** @type {(row: Row) => MemberLook} */
  function lookOf(row) {
    const { name, elements, pi } = trace.members[row.member];
    const hits = elements.filter((e) => holds[e]).length;
    const isLowered = tried && (trace.lowersAll || hits > 0);
    const ahead = isLowered ? minus(trace.value(row.pi), tried) : trace.value(row.pi);
    const slack = tried && minus(trace.value(row.slack), times(tried, hits - (isLowered ? 1 : 0)));
    const isServed = !tried && row.done && trace.value(row.owed).zero;
    const role = drawn.find(({ id }) => id === row.member)?.role;
    return {
      ...{ id: row.member, name, elements, role, badge: row.badge, shared: role ? shared : [] },
      mark: trace.lowersAll ? trace.size(pi) : start + width + ahead.size,
      text: isServed ? "✓" : isFinished ? "" : trace.text(ahead),
      standing: standingOf(row.member === frame.violated ? "violated" : row.mark, ahead, slack),
      tag: tagOn("member", row.member),
    };
  }

  return {
    ...{ days, isFinished, noun: trace.noun, names: trace.elements, marksStay: trace.lowersAll },
    // Only the days of one run of Algorithm 1 have an order.
    showsGaps: trace.lowersAll && trace.steps.length > 0 && !(isFinished && trace.mixture.length),
    rest: trace.text(rest, true),
    today: start + width,
    step: epsilon && { left: start, width: epsilon.size, text: `ε = ${trace.text(epsilon, true)}` },
    left: (e) => trace.size(scene.amount(e)),
    value: (e) => (isFinished ? "" : rho[e] ? trace.text(scene.amount(e)) : ""),
    marks: scene.marks,
    tag: (e) => tagOn("element", e),
    urgent: urgentOf(trace, scene),
    members: state.rows.map(lookOf),
    memberNames: trace.members.map(({ name }) => name),
    room: trace.mostRows,
    memberCount: trace.count,
  };
}

/** @type {(mark: string, ahead: Exact, slack: Exact | null) => string} The slack is that after a tried ε. */
function standingOf(mark, ahead, slack) {
  if (slack ? slack.top < 0n : mark === "violated") return "violated";
  if (ahead.top <= 0n) return "done";
  return slack ? (slack.zero ? "tight" : "") : mark;
}
