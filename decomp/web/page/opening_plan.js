// One plan of the opening: what it watches today, and how often it has caught the smuggler.
import { Days } from "../answer/days.js";
import { percent, withCommas } from "../answer/parts.js";
import { h, setClass, setText } from "../dom.js";
import { miniature } from "../drawing/miniature.js";

/**
 * As in teaching/opening.py.
 * @typedef {{text: string, size: number}} Share
 * @typedef {{name: string, elements: number[], required: Share, why: string, moral: string}} Route
 * @typedef {{caught: Share, enough: boolean, verdict: string, sets: number[]}} Outcome
 * @typedef {{name: string, about: string, sets: {elements: number[], p: string}[], outcomes: Outcome[]}} Plan
 *
 * @typedef {object} OpeningData
 * @property {string[]} problem
 * @property {{author: string, title: string, number: string, address: string}} paper
 * @property {import("../drawing/types.js").Picture} picture
 * @property {string[]} elements
 * @property {Share[]} marginals
 * @property {Route[]} routes
 * @property {Plan[]} plans
 * @property {boolean} abovePlayer
 */

const CALENDAR_DAYS = 120;

/** @param {string} text */
function fraction(text) {
  const [top, bottom = "1"] = text.split("/");
  return { top: BigInt(top), bottom: BigInt(bottom) };
}

export class PlanCard {
  route = 0;

  /**
   * @param {OpeningData} data
   * @param {Plan} plan
   */
  constructor(data, plan) {
    this.data = data;
    this.plan = plan;
    this.days = new Days(
      plan.sets.map(({ p }) => fraction(p)),
      () => this.paint(),
    );
    this.today = h("figure");
    this.verdict = h("p", { class: "verdict" });
    this.exact = h("b");
    this.observed = h("i");
    this.soFar = h("span", { class: "so-far" });
    this.required = h("u", {}, h("span"));
    this.tally = h("p", { class: "tally", role: "status" });
    /** @type {HTMLElement[]} */
    this.dots = Array.from({ length: CALENDAR_DAYS }, () => h("i"));
    this.watched = h("p", { class: "watched muted" });
    /** @type {HTMLElement} */
    this.root = h(
      "section",
      { "aria-label": plan.name },
      h("header", {}, h("h3", {}, plan.name), h("p", { class: "muted" }, plan.about), this.verdict),
      this.today,
      h("span", { class: "tally-gauge" }, this.exact, this.observed, this.required, this.soFar),
      h("div", { class: "calendar", "aria-hidden": "true" }, this.dots),
      h("footer", {}, this.tally, this.watched),
    );
  }

  /** @param {number} route */
  face(route) {
    this.route = route;
    const { caught, enough, verdict } = this.plan.outcomes[route];
    const { required } = this.data.routes[route];
    setClass(this.root, `plan card ${enough ? "good" : "bad"}`);
    this.verdict.replaceChildren("catches ", h("b", {}, caught.text), " ", h("mark", {}, verdict));
    this.exact.style.width = percent(caught.size);
    this.required.style.left = percent(required.size);
    setText(this.required.firstChild, `${required.text} required`);
    this.paint();
  }

  paint() {
    const { days } = this;
    const catching = this.plan.outcomes[this.route].sets;
    const caught = catching.reduce((sum, position) => sum + days.counts[position], 0);
    this.observed.style.width = percent(days.share(catching));
    setText(this.soFar, days.passed ? `${(100 * days.share(catching)).toFixed(1)}% so far` : "");
    this.tally.ariaBusy = String(days.running);
    this.tally.replaceChildren(
      h("i", { class: "caught" }),
      `${withCommas(caught)} caught `,
      h("i", { class: "through" }),
      `${withCommas(days.passed - caught)} got through`,
    );
    setText(this.watched, days.passed ? `Watched: ${this.watchedShares()}` : "");
    const first = Math.max(0, days.passed - CALENDAR_DAYS) + 1;
    this.dots.forEach((dot, i) => {
      if (first + i > days.passed) setClass(dot, "");
      else setClass(dot, catching.includes(days.draw(days.seed, first + i)) ? "caught" : "through");
    });
    this.paintToday(catching);
  }

  watchedShares() {
    const { sets } = this.plan;
    const share = (/** @type {number} */ e) =>
      this.days.share([...sets.keys()].filter((position) => sets[position].elements.includes(e)));
    return this.data.elements.map((name, e) => `${name} ${Math.round(100 * share(e))}%`).join(", ");
  }

  /** @param {number[]} catching */
  paintToday(catching) {
    const { data, days } = this;
    const [drawn] = days.latest;
    const chosen = days.passed ? this.plan.sets[drawn].elements : [];
    const watched = `Watched today: ${chosen.map((e) => data.elements[e]).join(", ") || "no road"}`;
    const outcome = catching.includes(drawn) ? "caught" : "got through";
    this.today.replaceChildren(
      miniature({ ...data, members: [] }, { chosen }, watched),
      h("figcaption", {}, days.passed ? `Today: ${outcome}` : "Today’s guards"),
    );
  }
}
