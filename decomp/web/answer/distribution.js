// The player's answer on a page of its own, with the finished roster below it.
import { h, mounted } from "../dom.js";
import { sceneOf } from "../player/scene.js";
import { traceOf } from "../player/supply.js";
import { viewOf } from "../roster/of_trace.js";
import { Roster } from "../roster/roster.js";
import { answerPanel } from "./answer.js";

const AT_REST = { selection: null, page: 0, epsilon: null, veiled: false };
const ABOUT =
  "Each column is a set, and its width is its probability. Throw a dart at [0, 1] to draw one. " +
  "The set that you enlarge above, or else today's, is framed.";

/**
 * @param {object} component
 * @param {HTMLElement} component.parentElement
 * @param {{trace: import("../player/types.js").TraceData, style: string}} component.data
 */
export default function showDistribution({ parentElement, data }) {
  const page = mounted(parentElement, () => ({
    root: h("div", { class: "dc distribution", "data-distribution": true }),
  }));
  if (page.trace?.id !== data.trace.id) {
    const trace = (page.trace = traceOf(data.trace));
    const roster = (page.roster = trace.answer?.type === "lottery" ? new Roster() : null);
    page.panel = answerPanel(trace, false, (position) => {
      const { sets } = /** @type {import("./types.js").Lottery} */ (trace.answer);
      roster?.frame(position === null ? null : sets[position].set);
    });
    const below = roster ? [h("h3", {}, "The roster"), h("p", { class: "muted" }, ABOUT), roster.root] : [];
    page.root.replaceChildren(page.panel.root, ...below);
  }
  page.trace.style = data.style;
  page.panel.paint();
  page.roster?.paint(viewOf(page.trace, sceneOf(page.trace, page.trace.last, AT_REST)));
}
