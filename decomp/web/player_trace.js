// Looks things up in the data that Python sent, and writes out what that gives only as differences.
import { h } from "./dom.js";
import { exactNumber, gcd } from "./numbers.js";
import { withTerms } from "./player/terms.js";
import { asTyped } from "./player/typed.js";

const CHECKPOINT = 32; // ρ̄ is kept for one state in so many.
const MOST_REMEMBERED = 5000;
const MOST_MEASURED = 60000; // With more values in all states together, labels get a fixed width.

function remembered(cache, key, make) {
  if (!cache.has(key)) {
    const made = make();
    if (cache.size >= MOST_REMEMBERED) cache.clear();
    cache.set(key, made);
  }
  return cache.get(key);
}

export class Trace {
  constructor(data) {
    Object.assign(this, data, { style: "fraction", parsed: new Map(), shares: new Map(), written: new Map() });
    this.run ??= this.id;
    this.first = this.span?.first ?? 0;
    this.last = this.first + this.frames.length - 1;
    this.total = this.span ? this.span.total : this.frames.length;
    this.mostRows = this.states.reduce((most, state) => Math.max(most, state.rows.length), 1);
    const amounts = new Set(this.states.flatMap((state) => state.changes?.map(([, n]) => n) ?? [state.by]));
    this.scale = [...amounts].map((n) => this.value(n).bottom).reduce((lcm, d) => (lcm / gcd(lcm, d)) * d, 1n);
    this.roughScale = Number(this.scale);
    this.largest = [...amounts].reduce((most, n) => Math.max(most, this.value(n).size), 0) || 1;
    this.checkpoints = new Map([[-1, this.elements.map(() => 0n)]]);
  }

  /** By its position in the whole run, of which this may be a part. */
  frameAt(position) {
    return this.frames[position - this.first];
  }

  /** A number by its position in the trace; or ρ̄, which is a BigInt over `scale`. */
  value(number) {
    if (typeof number === "object") return number;
    if (typeof number === "bigint") {
      return remembered(this.shares, number, () => exactNumber(...[number, this.scale].map((part) => part / gcd(number, this.scale))));
    }
    return remembered(this.parsed, number, () => exactNumber(...this.numbers[number].split("/").map(BigInt)));
  }

  /** Only for the length of a bar or the width of a road. It spares ρ̄ being brought to lowest terms. */
  size(number) {
    const quick = typeof number === "bigint" && this.roughScale < Infinity;
    return quick ? Number(number) / this.roughScale : this.value(number).size;
  }

  /** The elements of a set, in order. */
  set(position) {
    if (this.written.has(position)) return this.written.get(position);
    const inside = new Uint8Array(this.elements.length);
    let at = position;
    for (; at && !this.written.has(at); at = this.sets[at][0]) {
      for (let i = 1; i < this.sets[at].length; i++) inside[this.sets[at][i]] ^= 1;
    }
    for (const e of this.written.get(at) ?? []) inside[e] ^= 1;
    const elements = [];
    inside.forEach((flag, e) => flag && elements.push(e));
    if (this.written.size > 200) this.written.clear();
    return this.written.set(position, elements).get(position);
  }

  rho(state) {
    let from = state;
    while (!this.checkpoints.has(from) && from !== this.latest?.state) from--;
    const rho = (this.checkpoints.get(from) ?? this.latest.rho).slice();
    const scaled = (number) => this.value(number).top * (this.scale / this.value(number).bottom);
    for (let i = from + 1; i <= state; i++) {
      const { changes, falls, by } = this.states[i];
      const amount = changes ? 0n : scaled(by);
      if (changes) for (const [e, number] of changes) rho[e] = scaled(number);
      else for (const e of this.set(falls)) rho[e] -= amount;
      if (i % CHECKPOINT === 0 || this.states[i].start === i) this.checkpoints.set(i, rho.slice());
    }
    this.latest = { state, rho };
    return rho;
  }

  /** Tables and pictures have less room for a fraction than a sentence has. */
  text(number, roomy = false) {
    const { decimal } = this.value(number);
    const exact = asTyped(this.value(number), this.style === "typed" ? this.typed : undefined);
    return this.style === "decimal" || exact.length > this.longest[roomy ? "sentence" : "table"] ? decimal : exact;
  }

  /** For each element, the longest text that its value has in any state. */
  widest() {
    if (this.span || this.states.length * this.elements.length > MOST_MEASURED) return this.elements.map(() => "≈0.000");
    const texts = this.elements.map(() => "");
    this.states.forEach((_, state) => this.rho(state).forEach((amount, e) => {
      if (this.text(amount).length > texts[e].length) texts[e] = this.text(amount);
    }));
    return texts;
  }

  number(number, roomy) {
    const { exact, decimal } = this.value(number);
    const text = this.text(number, roomy);
    return h("span", { class: "number", title: text === exact ? decimal : exact }, text);
  }

  member(m) {
    return h("span", { class: "ref", "data-m": m }, this.members[m].name);
  }

  setText(set) {
    return set ? `{${this.set(set).map((e) => this.elements[e]).join(", ")}}` : "∅";
  }

  words(parts) {
    return parts.flatMap((part) => {
      if (typeof part === "string") return withTerms(part);
      if ("number" in part) return this.number(part.number, true);
      if ("member" in part) return this.member(part.member);
      if ("element" in part) return h("span", { class: "ref", "data-e": part.element }, this.elements[part.element]);
      return part.text;
    });
  }

  /** The words of a sentence: its template, with the slots filled in turn. */
  filled([template, ...values]) {
    return this.templates[template].map((part) => (part.slot ? { [part.slot]: values.shift() } : part));
  }

  say(sentence) {
    return this.words(this.filled(sentence));
  }

  plain(sentence) {
    return this.say(sentence).map((part) => part.textContent ?? part).join("");
  }

  phrase(name, values = {}) {
    return this.words(this.phrases[name].flatMap((part) => (part.slot ? values[part.slot] : part)));
  }
}
