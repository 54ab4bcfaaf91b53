// A lottery: its sets beside required against achieved, and days on which it is drawn.
import { Days } from "./days.js";
import { setNames, withCommas } from "./parts.js";
import { SetCards } from "./sets.js";
import { TargetTable } from "./targets.js";
import { h, setText } from "../dom.js";

const MOST_SUMMANDS = 5;
const SCATTER = "Each bar is a share of the days. It scatters, and settles at the tick, the probability.";

/**
 * @param {import("./types.js").Trace} trace
 * @param {import("./types.js").Lottery} lottery
 * @param {(position: number | null) => void} onPick
 */
export function lotteryView(trace, lottery, onPick) {
  const { sets } = lottery;
  const probabilities = sets.map(({ p }) => trace.value(p));
  const days = new Days(probabilities, () => {
    if (days.single) cards.turnTo(days.latest[0]);
    paint();
  });
  const cards = new SetCards(trace, sets, days, paint);
  /** @type {import("./targets.js").Kind} */
  const elements = {
    nouns: "elements",
    title: "Each element is drawn",
    required: "its ρ",
    link: "data-e",
    subject: (e) => ({ name: trace.elements[e], elements: [e] }),
    remark: "",
  };
  /** @type {import("./targets.js").Kind} */
  const members = {
    nouns: "members",
    title: `Each ${trace.noun} is hit`,
    required: "its π",
    link: "data-m",
    subject: (m) => trace.members[m],
    remark: lottery.selection,
  };
  const tables = [
    new TargetTable(trace, sets, lottery.elements, elements, paint),
    new TargetTable(trace, sets, lottery.members, members, paint),
  ];
  const hitKey = h("span", { class: "hit-key" });
  /** @type {number | null} */
  let reported = null;

  /**
   * @param {import("./targets.js").TargetRow} row
   * @param {number[]} counted
   */
  function sumFor({ name, target }, counted) {
    if (!counted.length) return `No set counts for ${name}.`;
    const sum = trace.text(target.achieved, true);
    if (counted.length > MOST_SUMMANDS)
      return `${withCommas(counted.length)} sets count for ${name}: ${sum} in all.`;
    const terms = counted.length > 1 ? `${counted.map((i) => trace.text(sets[i].p)).join(" + ")} = ` : "";
    return `${name} gets ${terms}${sum} from ${setNames(counted)}.`;
  }

  function paint() {
    const picked = cards.enlarged ? cards.shown[0] : (days.latest[0] ?? null);
    const table = tables.find(({ pointed }) => pointed);
    if (table?.pointed) {
      const counted = table.setsHitting(table.pointed);
      cards.paint(counted, sumFor(table.pointed, counted));
    } else {
      const invitation = cards.enlarged ? "" : "Pick one to enlarge it, or a row for its sum.";
      cards.paint(null, days.passed ? SCATTER : invitation);
    }
    for (const each of tables) each.paint(days, picked);
    setText(hitKey, picked === null ? "" : `hit by ${setNames([picked])}`);
    if (picked !== reported && !days.running) onPick((reported = picked));
  }

  const key = h(
    "p",
    { class: "gauge-key muted", "aria-hidden": "true" },
    h("span", {}, h("b"), "achieved exactly"),
    h("span", {}, h("u"), "required"),
    h("span", { class: "observed" }, h("i"), "share of days"),
    hitKey,
  );
  return {
    parts: [days.root, cards.root],
    tables: h("div", { class: "lottery-targets" }, ...tables.map(({ root }) => root), key),
    write() {
      for (const part of [cards, ...tables]) part.write();
      paint();
    },
  };
}
