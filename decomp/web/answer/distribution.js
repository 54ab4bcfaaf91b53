// The player's answer on a page of its own.
import { answerPanel } from "./answer.js";
import { h, mounted } from "../dom.js";
import { Trace } from "../player_trace.js";

/**
 * @param {object} component
 * @param {HTMLElement} component.parentElement
 * @param {{trace: import("../player/types.js").TraceData, style: string}} component.data
 * @param {(name: string, value: unknown) => void} component.setStateValue
 */
export default function showDistribution({ parentElement, data, setStateValue }) {
  const page = mounted(parentElement, () => ({
    root: h("div", { class: "dc distribution", "data-distribution": true }),
  }));
  page.report = setStateValue;
  if (page.trace?.id !== data.trace.id) {
    page.trace = new Trace(data.trace);
    page.panel = answerPanel(page.trace, (position) =>
      page.report("picked", { id: data.trace.id, position }),
    );
    page.root.replaceChildren(page.panel.root);
  }
  page.trace.style = data.style;
  page.panel.paint();
}
