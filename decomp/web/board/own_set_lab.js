// The lab's box in which any set can be put together, marked and taken.
import { conditionsList } from "./conditions.js";
import { button, h, mounted, setClass } from "../dom.js";
import { paintToggles, plainWords, toggle, toggles } from "./own_set.js";

/** @import { Marking, PlainWord } from "./own_set.js" */
/** @import { Report } from "../player/types.js" */

/**
 * @typedef {object} Data
 * @property {string} state Names the state of Algorithm 1. In another, the set starts empty.
 * @property {string[]} elements
 * @property {number[]} selected The set that is marked.
 * @property {Marking<PlainWord>} marking
 */

class Box {
  /** @type {Set<number>} */
  selected = new Set();
  /** @type {Data | null} */
  data = null;
  /** @type {Report} */
  post = () => {};
  /** @type {Report} */
  trigger = () => {};
  toggles = h("div", { class: "toggles" });
  verdict = h("p", { role: "status" });
  conditions = h("div");
  take = button(
    "Take this S",
    () => this.take.ariaDisabled === "false" && this.trigger("take", this.data?.state),
  );
  root = h("div", { class: "dc own-set in-lab" }, this.toggles, this.verdict, this.conditions, this.take);

  send() {
    this.post("set", { state: this.data?.state, selected: [...this.selected] });
    this.paint();
  }

  /** @param {Data} data */
  receive(data) {
    if (data.state !== this.data?.state) {
      this.selected = new Set(data.selected);
      const click = (/** @type {number} */ e) => (toggle(this.selected, e), this.send());
      this.toggles.replaceChildren(...toggles(data.elements, click));
    }
    this.data = data;
    setClass(this.verdict, `said ${data.marking.tone}`);
    this.verdict.replaceChildren(...plainWords(data.marking.verdict));
    this.conditions.replaceChildren(conditionsList(data.marking.conditions, plainWords));
    this.paint();
  }

  paint() {
    const isMarked = String(this.data?.selected) === String([...this.selected]);
    const isAdmissible = this.data?.marking.tone === "good";
    paintToggles(this.toggles, this.selected);
    this.root.ariaBusy = String(!isMarked);
    this.take.ariaDisabled = String(!isMarked || !isAdmissible);
    this.take.title = isAdmissible ? "" : "Algorithm 1 goes on only from an allowed set";
  }
}

/** @param {{parentElement: Element, data: Data, setStateValue: Report, setTriggerValue: Report}} component */
export default function showBox({ parentElement, data, setStateValue, setTriggerValue }) {
  /** @type {Box} */
  const box = mounted(parentElement, () => new Box());
  box.post = setStateValue;
  box.trigger = setTriggerValue;
  box.receive(data);
}
