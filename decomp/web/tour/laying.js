// Ten days, on which each road's bar can be slid. Below them is what that does for each path.
import { h } from "../dom.js";

/**
 * @typedef {object} LayingData As in teaching/lessons/laying.py.
 * @property {{name: string, length: number}[]} bars
 * @property {{name: string, times: number[], hit: number, needs: number | null, isServed: boolean}[]} paths
 */

export const DAYS = 10;

/** @type {(name: string, lane: HTMLElement, aside?: unknown) => HTMLElement} */
const row = (name, lane, aside = "") =>
  h("div", { class: "laid" }, h("b", {}, name), lane, h("span", {}, aside));

/** @param {LayingData["paths"][0]} path */
function pathRow({ name, times, hit, needs, isServed }) {
  const cells = times.map((count) => h("i", { class: count > 0 && "hit" }, count > 1 ? `×${count}` : ""));
  const tally = needs === null ? `caught on ${hit}` : `${isServed ? "✓ " : ""}${hit}, needs ${needs}`;
  const tone = needs === null ? "" : isServed ? "good" : "bad";
  return row(name, h("div", { class: "cells" }, cells), h("span", { class: `tally ${tone}` }, tally));
}

export class Laying {
  /** @type {HTMLElement} */
  roads = h("div");
  /** @type {HTMLElement} */
  paths = h("div");
  /** @type {HTMLElement} */
  root;
  key = "";

  /** @param {(bar: number, day: number) => void} onSlide */
  constructor(onSlide) {
    this.onSlide = onSlide;
    const days = Array.from({ length: DAYS }, (_, day) => h("i", {}, String(day + 1)));
    const head = row("day", h("div", { class: "cells numbers" }, days));
    this.root = h("div", { class: "laying" }, head, this.roads, this.paths);
  }

  /** @type {(bar: LayingData["bars"][0], position: number) => HTMLElement} */
  barRow({ name, length }, position) {
    /** @type {HTMLInputElement} */
    const input = h("input", { type: "range", min: 0, max: DAYS - length, "aria-label": `Bar of ${name}` });
    input.addEventListener("input", () => this.onSlide(position, Number(input.value)));
    const bar = h("span", { class: "slid", "aria-hidden": "true" }, "↔");
    return row(name, h("div", { class: "cells rail", style: `--length: ${length}` }, input, bar));
  }

  /** @type {(data: LayingData | null, starts: number[]) => void} */
  paint(data, starts) {
    this.root.hidden = !data;
    if (!data) return;
    const key = JSON.stringify(data.bars);
    if (key !== this.key) this.roads.replaceChildren(...data.bars.map((bar, i) => this.barRow(bar, i)));
    this.key = key;
    this.roads.querySelectorAll("input").forEach((input, i) => {
      input.value = String(starts[i]);
      input.ariaValueText = `from day ${starts[i] + 1}`;
      input.parentElement?.style.setProperty("--start", String(starts[i]));
    });
    this.paths.replaceChildren(...data.paths.map(pathRow));
  }
}
