// The lab's box in which any set can be put together, marked and taken.
import { connected } from "../bridge/connected.js";
import { conditionsList } from "./conditions.js";
import { button, h, mounted, setClass } from "../dom.js";
import { paintToggles, plainWords, toggle, toggles } from "./own_set.js";

/** @import { Ask, Context } from "../bridge/requests.js" */

/**
 * @typedef {object} Data
 * @property {string} state Names the state of Algorithm 1. In another, the set starts empty.
 * @property {string[]} elements
 */

class Box {
  /** @type {Set<number>} */
  selected = new Set();
  state = "";
  /** @type {Ask} */
  ask = async () => null;
  /** How many markings were asked for. Only the last is shown. */
  asked = 0;
  toggles = h("div", { class: "toggles" });
  verdict = h("p", { role: "status" });
  conditions = h("div");
  take = button("Take this S", () => this.take.ariaDisabled === "false" && this.mark(true));
  root = h("div", { class: "dc own-set in-lab" }, this.toggles, this.verdict, this.conditions, this.take);

  async mark(take = false) {
    const asked = ++this.asked;
    paintToggles(this.toggles, this.selected);
    this.root.ariaBusy = this.take.ariaDisabled = "true";
    const marking = await this.ask({ type: "try", state: this.state, selected: [...this.selected], take });
    if (!marking || asked !== this.asked) return;
    setClass(this.verdict, `said ${marking.tone}`);
    this.verdict.replaceChildren(...plainWords(marking.verdict));
    this.conditions.replaceChildren(conditionsList(marking.conditions, plainWords));
    this.root.ariaBusy = "false";
    this.take.ariaDisabled = String(marking.tone !== "good");
    this.take.title = marking.tone === "good" ? "" : "Algorithm 1 goes on only from an allowed set";
  }

  /** @param {Data} data */
  receive({ state, elements }) {
    if (state === this.state) return;
    this.state = state;
    this.selected.clear();
    const click = (/** @type {number} */ e) => (toggle(this.selected, e), this.mark());
    this.toggles.replaceChildren(...toggles(elements, click));
    paintToggles(this.toggles, this.selected);
    this.asked++;
    setClass(this.verdict, "said");
    this.verdict.replaceChildren("Click elements to put a set together.");
    this.conditions.replaceChildren();
    this.root.ariaBusy = "false";
    this.take.ariaDisabled = "true";
  }
}

/** @param {Required<Context<Data>>} context */
function showBox({ parentElement, data, ask }) {
  /** @type {Box} */
  const box = mounted(parentElement, () => new Box());
  box.ask = ask;
  box.receive(data);
}

export default connected(showBox);
