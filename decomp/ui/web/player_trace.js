// Looks things up in the data that Python sent. It decides nothing.
import { h, notation } from "./dom.js";

export class Trace {
  constructor(data) {
    Object.assign(this, data);
    this.style = "fraction";
    this.rhos = [];
    this.mostRows = this.states.reduce((most, state) => Math.max(most, state.rows.length), 1);
  }

  /** For each element, the number that is its ρ̄ in a state. */
  rho(state) {
    for (let i = this.rhos.length; i <= state; i++) {
      const values = i ? this.rhos[i - 1].slice() : new Int32Array(this.elements.length);
      for (const [e, number] of this.states[i].changes) values[e] = number;
      this.rhos.push(values);
    }
    return this.rhos[state];
  }

  /** Tables and pictures have less room for a fraction than a sentence has. */
  text(number, roomy = false) {
    return this.numbers[number][this.style === "decimal" ? "decimal" : roomy ? "fraction" : "narrow"];
  }

  /** For each element, the longest text that its value has in any state. */
  widest() {
    const texts = this.elements.map(() => "");
    for (const [e, number] of this.states.flatMap((state) => state.changes)) {
      if (this.text(number).length > texts[e].length) texts[e] = this.text(number);
    }
    return texts;
  }

  number(number, roomy) {
    const { exact, decimal } = this.numbers[number];
    const text = this.text(number, roomy);
    return h("span", { class: "number", title: text === exact ? decimal : exact }, text);
  }

  member(m) {
    return h("span", { class: "ref", "data-m": m }, this.members[m].name);
  }

  setText(set) {
    return this.sets[set].length ? `{${this.sets[set].map((e) => this.elements[e]).join(", ")}}` : "∅";
  }

  words(parts) {
    return parts.flatMap((part) => {
      if (typeof part === "string") return notation(part);
      if ("number" in part) return this.number(part.number, true);
      if ("member" in part) return this.member(part.member);
      if ("element" in part) return h("span", { class: "ref", "data-e": part.element }, this.elements[part.element]);
      return part.text;
    });
  }

  /** Everything that the panels need to paint one frame. */
  scene(position) {
    const frame = this.frames[position];
    const state = this.states[frame.state];
    const rho = this.rho(frame.state);
    const violated = frame.violated === null ? [] : this.members[frame.violated].elements;
    const groups = Object.entries({
      chosen: this.sets[frame.chosen], added: this.sets[frame.added], tight: this.sets[state.tight], violated,
    }).map(([name, elements]) => [name, new Set(elements)]);
    const marks = this.elements.map((_, e) => {
      const names = groups.filter(([, elements]) => elements.has(e)).map(([name]) => name);
      return (this.numbers[rho[e]].zero ? [...names, "exhausted"] : names).join(" ");
    });
    const rows = new Map(state.rows.map((row) => [row.member, `${row.mark} ${row.done ? "done" : ""}`]));
    return {
      position, frame, state, rho, severed: this.members[frame.violated]?.nodes, start: this.rho(state.start),
      marks: (e) => marks[e],
      value: (e) => this.text(rho[e]),
      memberMarks: (m) => (m === frame.violated ? "violated" : rows.get(m)),
    };
  }
}
