// The members with their numbers.
import { h, notation, reveal, setClass } from "../../dom.js";

/** @import { Row, Scene, Trace } from "../types.js" */

const MOST_CHIPS = 12;
const COLUMNS = {
  pi: [
    "π̄",
    "The algorithm's requirement. It falls by ε in every iteration, whether the member is hit or not.",
  ],
  load: ["ρ̄(P)", "The marginals left on the member's elements, added up."],
  slack: [
    "slack",
    "How far the marginals left exceed the algorithm's requirement. At 0 the member is tight.",
  ],
  dominator: ["dominated by", "A member that asks for so much more that serving it will serve this one too."],
  progress: [
    "hit so far / π",
    "The probability with which the sets so far hit it, and what it needs in the end.",
  ],
  owed: ["owed", "What the member truly still needs: π minus the probability of being hit so far."],
};
const PERFECT_PI = ["π̄", "What is left of min(1, ρ(P)). It falls when the member is hit."];

export class MembersTable {
  /** @type {HTMLElement} */
  body = h("tbody");
  shown = "";

  /** @param {Trace} trace */
  constructor(trace) {
    this.trace = trace;
    const heads = Object.entries({ ...COLUMNS, pi: trace.lowersAll ? COLUMNS.pi : PERFECT_PI })
      .filter(([key]) => key !== "dominator" || trace.dominators)
      .map(([key, [name, title]]) => h("th", { scope: "col", class: `of-${key}`, title }, notation(name)));
    const head = h("thead", {}, h("tr", {}, h("th", { scope: "col" }, `${trace.noun} P`), heads));
    /** @type {HTMLElement} */
    this.root = h("div", { class: "members" }, h("table", {}, head, this.body));
    this.root.style.setProperty("--rows", String(trace.mostRows));
    const longest = trace.members.reduce((most, { name }) => Math.max(most, name.length), 0);
    this.root.style.setProperty("--name", `${Math.min(8, longest * 0.54 + 0.7)}em`);
    this.root.classList.toggle(
      "long-numbers",
      trace.members.some(({ pi }) => trace.text(pi).length > 5),
    );
    const wordy = trace.members.some(({ name, elements }) => {
      return (
        elements.length > 10 ||
        elements.reduce((sum, e) => sum + trace.elements[e].length + 1, name.length) > 19
      );
    });
    this.root.classList.toggle("wordy", wordy);
  }

  /**
   * @param {Row} row
   * @param {Scene} scene
   */
  line(row, scene) {
    const { trace } = this;
    const member = trace.members[row.member];
    const percent = (/** @type {number} */ number) => `${Math.max(0, trace.value(number).size) * 100}%`;
    const earlier =
      scene.frame.kind === "update" ? trace.states[trace.frameAt(scene.position - 1).state].rows : [];
    const before = earlier.find((other) => other.member === row.member) ?? row;
    const meter = h(
      "span",
      { class: "meter" },
      h("i", { class: "gain", style: `width: ${percent(row.hit)}` }),
      h("i", { style: `width: ${percent(before.hit)}` }),
      h("u", { style: `left: ${percent(member.pi)}` }),
    );
    const was = (/** @type {"pi" | "load" | "owed"} */ key) =>
      before[key] !== row[key] && h("small", { class: "was" }, "was ", trace.number(before[key]));
    const badge = row.badge === "Q" ? "The largest tight set" : "Its place in the chain";
    const chips = member.elements
      .slice(0, MOST_CHIPS)
      .map((e) => h("span", { class: `chip ${scene.marks(e)}`, "data-e": e }, trace.elements[e]));
    const met = h("span", { class: "met", title: "Its requirement is met" }, "✓");
    return h(
      "tr",
      { "data-m": row.member, class: scene.memberMarks(row.member) },
      h(
        "th",
        {
          scope: "row",
          title: `${member.name} = {${member.elements.map((e) => trace.elements[e]).join(", ")}}`,
        },
        h(
          "div",
          { class: "chips" },
          h("b", { tabindex: 0, role: "button" }, member.name),
          row.badge && h("span", { class: "badge", title: badge }, row.badge),
          chips.length ? chips : "∅",
        ),
      ),
      h("td", {}, trace.number(row.pi), was("pi")),
      h("td", { class: "of-load" }, trace.number(row.load), was("load")),
      h("td", {}, row.mark === "tight" ? h("mark", {}, "tight") : trace.number(row.slack)),
      trace.dominators &&
        h("td", { class: "of-dominator" }, row.dominator === null ? "–" : trace.member(row.dominator)),
      h(
        "td",
        { class: "progress" },
        trace.number(row.hit),
        h("span", { class: "muted" }, " of ", trace.number(member.pi)),
        meter,
      ),
      h("td", {}, trace.value(row.owed).zero ? met : trace.number(row.owed), was("owed")),
    );
  }

  /** @param {Scene} scene */
  paint(scene) {
    const { frame, state } = scene;
    const key = `${frame.state} ${frame.violated} ${frame.kind === "update"} ${this.trace.style}`;
    if (key !== this.shown) this.body.replaceChildren(...state.rows.map((row) => this.line(row, scene)));
    this.shown = key;
    for (const chip of this.body.querySelectorAll(".chip")) {
      setClass(chip, `chip ${scene.marks(Number(chip.getAttribute("data-e")))}`);
    }
  }

  /** @param {number} member */
  reveal(member) {
    if (this.root.isConnected)
      reveal(this.root.parentElement, this.body.querySelector(`tr[data-m="${member}"]`));
  }
}
