// The opening: pick the smuggler's route, run days, and compare coins with the right lottery.
import { button, h, isTyping, listenWhile, mounted, setText } from "../dom.js";
import { Drawing } from "../drawing/drawing.js";
import { addEntry, markOpening } from "../workspace/history.js";
import { markMenu } from "./menu.js";
import { PlanCard } from "./opening_plan.js";

/** @import { OpeningData } from "./opening_plan.js" */

/** The player below takes these keys itself, so the opening only has to make way. */
const PLAYER_KEYS = ["ArrowRight", "ArrowLeft", "PageDown", "PageUp", "Home", "End"];
const WAYS = [
  { name: "run", key: "Enter", label: "Watch the lottery being built", about: "Step through the algorithm" },
  { name: "tour", key: "T", label: "Take the Tour", about: "Understand it in ten minutes" },
  { name: "edit", key: "D", label: "Draw your own network", about: "Or upload a file" },
  { name: "teach", key: "W", label: "Teach it", about: "Slides, and worksheets with solutions" },
];

class Opening {
  route = 0;
  /** @type {(way: string) => void} */
  send = () => {};

  /** @param {OpeningData} data */
  constructor(data) {
    this.data = data;
    this.drawing = new Drawing({ ...data, members: [] });
    this.drawing.root.addEventListener("click", ({ target }) => this.pickThrough(target));
    this.cards = data.plans.map((plan) => new PlanCard(data, plan));
    /** @type {HTMLElement[]} */
    this.routes = data.routes.map(({ name }, route) => button(name, () => this.pick(route)));
    this.moral = h("p", { class: "moral" });
    this.why = h("p");
    /** @type {HTMLElement} */
    this.root = h(
      "div",
      { class: "dc opening", "data-opening": true, tabindex: -1 },
      this.masthead(),
      this.routePicker(),
      this.contest(),
      this.ways(),
    );
    this.pick(data.routes.length - 1);
    // A button that was clicked gives the focus back, so that Enter leads on.
    this.root.addEventListener("click", ({ target, detail }) => {
      if (detail && target instanceof HTMLButtonElement) target.blur();
    });
    listenWhile(this.root, "keydown", (/** @type {KeyboardEvent} */ event) => this.press(event));
    listenWhile(this.root, "click", (/** @type {MouseEvent} */ { target }) => {
      const elsewhere = "[data-player], [data-testid=stTopNavLink], [data-testid=stSidebarNavLink]";
      if (data.abovePlayer && target instanceof Element && target.closest(elsewhere)) this.close();
    });
  }

  masthead() {
    const { problem, paper } = this.data;
    return h(
      "header",
      { class: "masthead" },
      h("h1", {}, "marginal-decomp"),
      h("p", { class: "problem" }, problem[0], " ", h("b", {}, problem[1])),
      h(
        "p",
        { class: "paper muted" },
        `After ${paper.author}, `,
        h("cite", {}, paper.title),
        ", ",
        h("a", { href: paper.address, target: "_blank", rel: "noreferrer" }, paper.number),
      ),
    );
  }

  routePicker() {
    return h(
      "section",
      { class: "route-picker" },
      h("h2", {}, h("i", {}, "1"), "Pick the smuggler’s route"),
      h(
        "div",
        { class: "card" },
        h("div", { class: "routes", role: "group", "aria-label": "Route" }, this.routes),
        this.drawing.root,
        h(
          "p",
          { class: "muted" },
          "Each number is a marginal: the share of days on which that road is watched.",
        ),
        this.why,
      ),
    );
  }

  contest() {
    const run = (/** @type {number} */ days) => () => this.cards.forEach((card) => card.days.run(days));
    return h(
      "section",
      { class: "contest" },
      h(
        "header",
        {},
        h("h2", {}, h("i", {}, "2"), "Let the days pass"),
        h(
          "div",
          { class: "runs", role: "group", "aria-label": "Simulation" },
          button("Run 1 day", run(1)),
          button("10 days", run(10)),
          h("button", { type: "button", class: "primary", onclick: run(1000) }, "1,000 days"),
          button("Reset", () => this.cards.forEach((card) => card.days.reset())),
        ),
      ),
      this.cards.map((card) => card.root),
      this.moral,
    );
  }

  ways() {
    const way = (/** @type {typeof WAYS[0]} */ { name, key, label, about }) =>
      h(
        "button",
        { type: "button", "data-way": name, "aria-keyshortcuts": key, onclick: () => this.leave(name) },
        h("b", {}, label),
        h("span", {}, about),
        h("kbd", { "aria-hidden": "true" }, key),
      );
    return h("nav", { class: "ways", "aria-label": "Where to go next" }, WAYS.map(way));
  }

  /** @param {number} route */
  pick(route) {
    const { marginals, routes } = this.data;
    const { elements, why, moral } = routes[route];
    this.route = route;
    this.routes.forEach((node, i) => (node.ariaPressed = String(i === route)));
    this.drawing.paint({
      marks: () => "",
      value: (e) => marginals[e].text,
      weight: (e) => marginals[e].size,
      members: [{ id: route, name: "Smuggler", elements, role: "tight" }],
    });
    for (const card of this.cards) card.face(route);
    setText(this.why, why);
    setText(this.moral, moral);
  }

  /**
   * A click on a road picks the next route that takes it.
   * @param {EventTarget | null} target
   */
  pickThrough(target) {
    const road = target instanceof Element && target.closest("[data-e]")?.getAttribute("data-e");
    if (!road) return;
    const { routes } = this.data;
    const taking = [...routes.keys()].filter((route) => routes[route].elements.includes(Number(road)));
    this.pick(taking.find((route) => route > this.route) ?? taking[0]);
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const { key, target } = event;
    if (this.root.hidden || event.ctrlKey || event.metaKey || event.altKey || isTyping(event)) return;
    const pressing = target instanceof Element && target.closest("button, a, [role=button], [role=menuitem]");
    if (pressing && (key === "Enter" || key === " ")) return;
    const way = WAYS.find((each) => each.key.toLowerCase() === key.toLowerCase());
    if (way) this.leave(way.name);
    else if (key === "ArrowRight") this.leave("run");
    else if (this.data.abovePlayer && [...PLAYER_KEYS, " ", "Escape"].includes(key)) this.close();
  }

  /** @param {string} way */
  leave(way) {
    if (this.data.abovePlayer) markOpening();
    if (way !== "run" || !this.data.abovePlayer) return this.send(way);
    addEntry(history.state, location.href);
    this.close();
    const player = document.querySelector("[data-player]");
    if (player instanceof HTMLElement && !player.contains(document.activeElement))
      player.focus({ preventScroll: true });
  }

  close() {
    if (this.root.hidden) return;
    this.root.hidden = true;
    this.root.replaceChildren();
    this.root.closest("[data-testid=stMain]")?.scrollTo(0, 0);
  }
}

/** @param {{parentElement: Element, data: OpeningData, setTriggerValue: (name: string, value: string) => void}} component */
export default function showOpening({ parentElement, data, setTriggerValue }) {
  const isNew = !parentElement.querySelector("[data-opening]");
  /** @type {Opening} */
  const opening = mounted(parentElement, () => new Opening(data));
  // A tick later, or it could be merged with a message that the player has just sent to a fragment.
  opening.send = (way) => setTimeout(() => setTriggerValue("onward", way));
  markMenu();
  if (isNew && !data.abovePlayer) opening.root.focus({ preventScroll: true });
}
