// Amounts that are split or put together, as bars on one scale.
import { h } from "../../dom.js";

/** @import { Bar, Chart, Scene, Trace } from "../types.js" */

/** @typedef {{length: number, role: string, label: (Node | string)[]}} Segment `length` is a share of the track. */

/**
 * @param {Segment[]} segments
 * @param {number} [start]
 * @returns {HTMLElement}
 */
export function track(segments, start = 0) {
  const nodes = segments.map(({ length, role, label }) => {
    const node = h("span", { class: `segment of-${role}` }, h("span", {}, label));
    node.style.width = `${length * 100}%`;
    return node;
  });
  const root = h("div", { class: "segments" }, nodes);
  nodes[0]?.style.setProperty("margin-left", `${start * 100}%`);
  return root;
}

/**
 * @param {Trace} trace
 * @param {Chart} chart
 * @param {Scene} scene
 */
export function chartView(trace, chart, scene) {
  const size = (/** @type {number} */ number) => trace.value(number).size;
  const reach = (/** @type {Bar} */ bar) => bar.segments.reduce((sum, [n]) => sum + size(n), size(bar.start));
  const longest = Math.max(...chart.bars.map(reach)) || 1;
  const row = (/** @type {Bar} */ bar) => {
    const segments = bar.segments.map(([length, role, label]) => ({
      length: size(length) / longest,
      role: role === "drawn" && scene.marks(bar.element ?? -1)?.includes("chosen") ? "chosen" : role,
      label: [trace.plain(label)],
    }));
    const bars = track(segments, size(bar.start) / longest);
    if (bar.mark !== null) bars.append(h("u", { style: `left: ${(100 * size(bar.mark)) / longest}%` }));
    const label = bar.member === null ? { element: bar.element ?? 0 } : { member: bar.member };
    return [h("div", {}, trace.words([label])), bars, h("div", {}, trace.say(bar.summary))];
  };
  return h(
    "div",
    { class: "stack" },
    h("p", {}, trace.say(chart.lead)),
    h("div", { class: "chart" }, chart.bars.map(row)),
    chart.more > 0 && h("p", { class: "muted" }, `and ${chart.more} more`),
  );
}
