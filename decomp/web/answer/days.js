// The simulation: one draw a day, and the buttons that run it.
import { setNames, withCommas } from "./parts.js";
import { button, h, memory, setText } from "../dom.js";
import { drawer } from "./draws.js";

const RUN_MILLISECONDS = 1600;
const REMEMBERED_DAYS = 6;
const SEED = /^-?\d{1,40}$/;

export class Days {
  /**
   * @param {{top: bigint, bottom: bigint}[]} probabilities
   * @param {() => void} onChange
   */
  constructor(probabilities, onChange) {
    this.draw = drawer(probabilities);
    this.onChange = onChange;
    /** On how many days each set was drawn. */
    this.counts = probabilities.map(() => 0);
    /** @type {number[]} The sets of the last days, today's first. */
    this.latest = [];
    this.passed = 0;
    this.wanted = 0;
    /** Whether the last run was of one day. */
    this.single = false;
    this.animation = 0;
    /** @type {bigint} */
    this.seed = memory("answer").seed ?? 42n;
    this.status = h("p", { role: "status", "data-days": 0 });
    this.field = h("input", { type: "text", inputmode: "numeric", value: this.seed, autocomplete: "off" });
    this.field.addEventListener("change", () => this.readSeed());
    this.root = h(
      "div",
      { class: "days", role: "group", "aria-label": "Simulation" },
      h("span", { class: "heading" }, "Simulation"),
      h("button", { type: "button", class: "primary", onclick: () => this.run(1) }, "Run 1 day"),
      button("10 days", () => this.run(10)),
      button("1,000 days", () => this.run(1000)),
      button("Reset", () => this.reset()),
      h("label", { title: "The same seed gives the same days, here and in decomp draw" }, "Seed", this.field),
      this.status,
    );
    this.describe();
  }

  get running() {
    return this.passed < this.wanted;
  }

  readSeed() {
    const text = this.field.value.trim();
    this.field.ariaInvalid = String(!SEED.test(text));
    if (SEED.test(text)) {
      this.seed = memory("answer").seed = BigInt(text);
      this.reset();
    } else {
      setText(this.status, `The seed must be a whole number of up to 40 digits. It is still ${this.seed}.`);
    }
  }

  reset() {
    cancelAnimationFrame(this.animation);
    this.counts.fill(0);
    this.latest = [];
    this.wanted = this.passed = 0;
    this.single = false;
    this.advance(0);
  }

  /**
   * The days pass slowly at first, when each still moves the tallies.
   * @param {number} days
   */
  run(days) {
    cancelAnimationFrame(this.animation);
    this.wanted += days;
    this.single = days === 1;
    if (this.single || matchMedia("(prefers-reduced-motion: reduce)").matches)
      return this.advance(this.wanted);
    const [from, start] = [this.passed, performance.now()];
    const tick = () => {
      const share = Math.min(1, (performance.now() - start) / RUN_MILLISECONDS);
      this.advance(from + Math.round((this.wanted - from) ** share));
      if (this.running) this.animation = requestAnimationFrame(tick);
    };
    tick();
  }

  /** @param {number} day */
  advance(day) {
    while (this.passed < day) {
      const drawn = this.draw(this.seed, ++this.passed);
      this.counts[drawn]++;
      this.latest = [drawn, ...this.latest.slice(0, REMEMBERED_DAYS - 1)];
    }
    this.describe();
    this.onChange();
  }

  describe() {
    const [today, ...before] = this.latest;
    const history = before.length ? ` Before: ${setNames(before)}.` : "";
    this.status.ariaBusy = String(this.running);
    this.status.dataset.days = String(this.passed);
    setText(
      this.status,
      this.passed
        ? `Day ${withCommas(this.passed)}: ${setNames([today])}.${history}`
        : "Each day, one set is drawn.",
    );
  }

  /**
   * The share of the days on which one of these sets was drawn.
   * @param {number[]} sets
   */
  share(sets) {
    return this.passed && sets.reduce((sum, position) => sum + this.counts[position], 0) / this.passed;
  }
}
