// The board of the exercises. It owns the clicked elements; Python says the rest.
import { conditionsList } from "./board/conditions.js";
import { h, mounted, notation, reveal, setClass, setText } from "./dom.js";
import { Drawing } from "./drawing/drawing.js";
import { paintToggles, plainWords, toggle, toggles as setToggles } from "./board/own_set.js";
import { BoardRoster } from "./board/roster.js";

/** Rebuild a part only when its data has changed, so that focus and a drag in progress survive. */
function refresh(node, data, children) {
  const key = JSON.stringify(data);
  if (node.shown === key) return;
  const focused = [...node.querySelectorAll("button")].indexOf(document.activeElement);
  node.shown = key;
  node.replaceChildren(...[children()].flat(3).filter(Boolean));
  if (focused >= 0) (node.querySelectorAll("button")[focused] ?? node.querySelector("button"))?.focus();
}

class Board {
  constructor() {
    this.unanswered = 0;
    this.parts = Object.fromEntries(["stage", "toggles", "table", "verdicts", "question", "buttons"]
      .map((name) => [name, h("div", { class: name })]));
    this.remark = h("p", { role: "status", tabindex: 0 });
    this.feedback = h("p", { role: "status", tabindex: 0, "data-feedback": true });
    this.answer = h("input", { type: "text", autocomplete: "off", placeholder: "?" });
    this.asks = h("label", {}, h("span"), this.answer);
    const { stage, toggles, table, question, buttons } = this.parts;
    Object.assign(this.parts.verdicts, { tabIndex: 0, role: "group", ariaLabel: "Conditions" });
    Object.assign(table, { tabIndex: 0, role: "group", ariaLabel: "Table" });
    table.classList.add("card", "scroll");
    const submit = (event) => (event.preventDefault(), this.send(this.data.actions[0].name));
    this.roster = new BoardRoster();
    this.numbers = h("details", { class: "exact" }, h("summary", {}, "The numbers"));
    this.root = h("div", { class: "dc board", "data-board": true },
      h("section", { class: "card scene" }, stage, toggles),
      h("div", { class: "side" }, this.roster.root, this.numbers, table, this.parts.verdicts, this.remark,
        h("form", { class: "card task", onsubmit: submit }, question, h("div", { class: "answer" }, this.asks, buttons), this.feedback)));
    for (const part of [stage, this.roster.root]) part.addEventListener("click", ({ target }) => this.toggle(target.closest("[data-e]")?.dataset.e));
    this.root.addEventListener("keydown", (event) => event.stopPropagation());
  }

  toggle(e) {
    if (e === undefined || !this.data.selectable) return;
    toggle(this.selected, Number(e));
    this.send();
  }

  async send(action = null) {
    const answer = this.ask({ type: "move", epoch: this.epoch, action, text: this.answer.value, selected: [...this.selected], dials: [] });
    this.unanswered++;
    this.paint();
    await answer;
    this.unanswered--;
    this.paint();
  }

  receive(data) {
    this.data = data;
    const fresh = this.epoch !== data.epoch;
    const typing = this.root.contains(document.activeElement);
    if (fresh) Object.assign(this, { epoch: data.epoch, selected: new Set(data.selected) });
    if (fresh) this.answer.value = "";
    this.build(data);
    this.paint();
    reveal(this.parts.table, this.parts.table.querySelector(".violated"));
    if (fresh && typing) (data.asks ? this.answer : this.parts.toggles.querySelector("button") ?? this.feedback).focus();
  }

  build(data) {
    const { stage, toggles, table, question, buttons } = this.parts;
    const action = ({ name, label, primary, why_not: why }) => h("button", {
      type: "button", class: primary && "primary", title: why || null, "aria-disabled": why && "true", onclick: () => why || this.send(name),
    }, label);
    refresh(stage, [data.picture, data.elements, data.picture.type !== "graph" && data.members], () => (this.view = new Drawing(data)).root);
    refresh(toggles, [data.elements, data.selectable], () => data.selectable && setToggles(data.elements, (e) => this.toggle(e)));
    refresh(this.parts.verdicts, data.marking, () => data.marking && conditionsList(data.marking.conditions, plainWords));
    refresh(table, [data.columns, data.lines], () => this.table(data));
    refresh(question, data.task, () => plainWords(data.task));
    refresh(buttons, data.actions, () => data.actions.map((entry) => action(entry)));
    for (const key of ["remark", "feedback"]) {
      setClass(this[key], data[key] ? `said ${data[key].tone}` : "unsaid");
      refresh(this[key], data[key], () => data[key] && plainWords(data[key].words));
    }
    this.asks.hidden = !data.asks;
    setText(this.asks.firstChild, data.asks);
    const widest = data.values.reduce((a, b) => (b.length > a.length ? b : a), "9/10");
    if (!(this.view.longest >= widest.length)) {
      this.view.longest = widest.length;
      this.view.reserve({ widest: () => widest, rows: data.members.length });
    }
  }

  table({ columns, lines, elements }) {
    return h("table", {},
      h("thead", {}, h("tr", {}, columns.map((name) => h(name ? "th" : "td", name ? { scope: "col" } : {}, notation(name))))),
      h("tbody", {}, lines.map((line) => h("tr", { class: line.mark },
        h("th", { scope: "row" }, h("b", {}, line.name), line.elements && h("span", { class: "chips" },
          line.elements.length ? line.elements.slice(0, 24).map((e) => h("span", { class: "chip", "data-e": e }, elements[e])) : "∅"),
        line.mark === "tight" && h("mark", {}, "tight")),
        line.cells.map((cell) => h("td", {}, plainWords(cell)))))));
  }

  paint() {
    const { data, selected, parts } = this;
    const roles = Object.entries(data.marks).map(([role, elements]) => [role, new Set(elements)]);
    const marks = (e) => [...roles, ["chosen", selected]].filter(([, elements]) => elements.has(e)).map(([role]) => role).join(" ");
    const rows = new Map(data.lines.map((line) => [JSON.stringify([line.name, line.elements]), line.mark]));
    const memberMarks = (m) => rows.get(JSON.stringify([data.members[m].name, data.members[m].elements])) ?? "";
    this.view.paint({ marks, value: (e) => data.values[e], memberMarks, weight: (e) => data.weights[e], left: (e) => data.left[e], members: data.drawn });
    this.roster.root.hidden = this.numbers.hidden = !data.roster;
    if (data.roster) this.roster.paint(data, marks, selected);
    paintToggles(parts.toggles, selected);
    parts.table.querySelectorAll(".chip").forEach((chip) => setClass(chip, `chip ${marks(Number(chip.dataset.e))}`));
    this.root.classList.toggle("selectable", data.selectable);
    this.root.ariaBusy = String(this.unanswered > 0);
  }
}

export default function showBoard({ parentElement, data, ask }) {
  const board = mounted(parentElement, () => new Board());
  board.ask = ask;
  board.receive(data);
}
