// The answer to an instance, in the player's last frame and on the distribution page.
import { lotteryView } from "./lottery.js";
import { witnessView } from "./witness.js";
import { h } from "../dom.js";

/**
 * @param {import("./types.js").Trace} trace
 * @param {boolean} tablesApart Whether the caller places the tables of required against achieved.
 * @param {(position: number | null) => void} [onPick] Told which set of the lottery is singled out.
 * @returns {{root: HTMLElement, tables: HTMLElement | null, paint: () => void}}
 */
export function answerPanel(trace, tablesApart, onPick = () => {}) {
  const answer = /** @type {import("./types.js").Lottery | import("./types.js").Witness} */ (trace.answer);
  const view = answer.type === "lottery" ? lotteryView(trace, answer, onPick) : witnessView(trace, answer);
  const apart = tablesApart && "tables" in view ? view.tables : null;
  const root = h(
    "section",
    { class: "ending", "data-answer": answer.type, "aria-label": "The answer" },
    h("div", { class: `ending-${answer.type}` }, view.parts, !apart && "tables" in view && view.tables),
    answer.checked && h("p", { class: "checked muted" }, answer.checked),
  );
  let style = "";
  return {
    root,
    tables: apart && h("div", { class: "ending" }, apart),
    paint() {
      if (style !== trace.style) view.write();
      style = trace.style;
    },
  };
}
