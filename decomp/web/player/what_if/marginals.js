// The column of marginals. Where there is a server, they and the numbers behind π can be changed in it.
import { h, icon, isTyping, notation, reveal, setClass, setText } from "../../dom.js";
import { Bars, nameCell, percent, rowList } from "./bars.js";
import { Dial } from "./dial.js";

/** @import { Host, Panel, Scene, Trace } from "../types.js" */
/** @import { Group, Threshold } from "./types.js" */

/** @implements {Panel} */
export class Marginals {
  /** @type {Dial[]} */
  dials = [];
  /** @type {{group: Group, tab: HTMLElement, list: HTMLElement}[]} */
  pages = [];
  /** @type {{dial: Dial, row: HTMLElement, fill: HTMLElement}[]} Those of all other numbers than ρ. */
  rows = [];
  /** @type {Dial | undefined} */
  pointed;
  bars = new Bars([], []);
  key = "rho";
  built = "";
  style = "";
  /** The extreme point that the frame's run is on, within a mixture. */
  part = "";
  leftTitle = h("span");
  titled = "";
  /** @type {{run: string, thresholds: Threshold[] | null}} Where each number makes (⋆) fail in that run. */
  marks = { run: "", thresholds: null };

  /** @param {Host} host */
  constructor(host) {
    this.host = host;
    this.line = host.line;
    /** @type {HTMLElement} */
    this.undo = h(
      "button",
      { type: "button", class: "undo", "aria-label": "Undo", onclick: () => this.takeBack() },
      icon("undo"),
      h("span", {}, "Undo"),
    );
    this.hint = h("p", { class: "hint", tabindex: 0 });
    this.alert = h("p", { class: "refusal", role: "alert" });
    /** @type {HTMLElement} */
    this.root = h("section", { class: "card bars" });
    for (const type of ["pointerover", "focusin", "input"]) {
      this.root.addEventListener(type, (event) => this.point(event.target));
    }
    this.root.addEventListener("pointerleave", () => this.point(document.activeElement));
    host.root.addEventListener("keydown", (event) => this.press(event));
  }

  /** @param {Trace} trace */
  load(trace) {
    this.build(trace);
  }

  update() {
    if (this.build(this.host.trace)) this.paint(this.host.scene);
    const latest = this.line.data?.latest;
    this.undo.ariaDisabled = String(!latest);
    this.undo.title = latest ? `Take back the change to ${latest}` : "Nothing is changed yet";
    this.askForThresholds();
    this.paintDials();
  }

  /** They follow the run, which so does not wait for them. */
  async askForThresholds() {
    const { trace } = this.host.data;
    if (this.marks.run === trace?.run) return;
    const isReady = trace && trace.span?.total !== null && this.dials.length > 0;
    const marks = (this.marks = {
      run: isReady ? trace.run : "",
      thresholds: /** @type {Threshold[] | null} */ (null),
    });
    if (!isReady) return;
    marks.thresholds = (await this.host.ask?.({ type: "thresholds", run: trace.run })) ?? null;
    if (marks.thresholds) this.paintDials();
    else marks.run = "";
  }

  /**
   * The rows stay while the instance does, so that a field keeps the focus and a slider the pointer.
   * @param {Trace} trace
   */
  build(trace) {
    const { series = trace.id, dials = [], groups = [] } = this.line.data ?? {};
    if (this.built === series) return false;
    this.built = series;
    this.dials = dials.map((_, position) => new Dial(this.line, position, () => this.paintDials()));
    this.bars = new Bars(trace.elements, this.dialsOf("rho"));
    this.rows = [];
    this.pointed = undefined;
    this.pages = groups.map((group) => ({
      group,
      tab: h("button", { type: "button", onclick: () => this.open(group.key) }, group.symbol),
      list: group.key === "rho" ? this.bars.root : this.listOf(group),
    }));
    this.root.classList.toggle("editable", dials.length > 0);
    const title = h("span", { class: "heading" }, dials.length ? "What if" : ["Marginals ", this.leftTitle]);
    const tabs = this.pages.length > 1 ? this.pages.map((page) => page.tab) : [];
    const choice = tabs.length > 0 && h("span", { class: "switch" }, tabs);
    if (dials.length)
      this.bars.root.prepend(h("div", { class: "columns" }, this.leftTitle, h("span", {}, "ρ")));
    this.root.replaceChildren(
      h("div", { class: "head" }, title, choice, this.line.data && this.undo),
      ...(dials.length ? [...this.pages.map((page) => page.list), this.hint] : [this.bars.root]),
    );
    this.open("rho");
    return true;
  }

  /** @param {string} key */
  dialsOf(key) {
    return this.dials.filter((dial) => dial.data.key === key);
  }

  /** @param {Group} group */
  listOf(group) {
    const dials = this.dialsOf(group.key);
    const rows = dials.map((dial) => {
      const fill = h("i", { class: "start" });
      const track = h(
        "span",
        { class: "track" },
        h("span", { class: "scale" }, fill, dial.failing),
        dial.slider,
      );
      const attributes = { class: "dial", "data-dial": dial.position };
      const row = h("div", attributes, nameCell(dial.data.name), track, dial.field);
      this.rows.push({ dial, row, fill });
      return row;
    });
    const names = dials.map((dial) => dial.data.name);
    return rowList(group.symbol, names, rows);
  }

  /** @param {string} key */
  open(key) {
    this.key = key;
    for (const { group, tab, list } of this.pages) {
      tab.ariaPressed = String(group.key === key);
      list.hidden = group.key !== key;
    }
    this.paintHint();
  }

  takeBack() {
    for (const dial of this.dials) if (dial.refusal) dial.reset();
    const { line } = this;
    if (line.data?.changes || line.unanswered) line.change({ type: "undo", series: line.series });
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    if (event.key !== "z" || !(event.ctrlKey || event.metaKey)) return;
    const dial = this.dials.find(({ field }) => field === event.target);
    if (dial ? dial.typed : isTyping(event)) return;
    event.preventDefault();
    this.takeBack();
  }

  /** @param {EventTarget | null} target */
  point(target) {
    const row = target instanceof Element ? target.closest("[data-dial]") : null;
    this.pointed = row instanceof HTMLElement ? this.dials[Number(row.dataset.dial)] : undefined;
    this.paintHint();
  }

  /** @param {number} element */
  reveal(element) {
    this.bars.reveal(element);
  }

  /** @param {Scene} scene */
  paint(scene) {
    const { trace } = this.host;
    const ended = scene.frame.kind === "answer";
    const whole = {
      rho: scene.start,
      marks: () => "",
      added: () => 0,
      value: (/** @type {number} */ e) => trace.text(scene.start[e]),
    };
    this.bars.paint(trace, ended ? { ...scene, ...whole } : scene);
    this.root.classList.toggle("ended", ended);
    this.part =
      trace.mixture.find(({ first, last }) => first <= scene.position && scene.position <= last)?.name ?? "";
    const title = ended ? "ρ" : this.part ? `left of ${this.part}` : "left, ρ̄";
    if (this.titled !== title) {
      this.titled = title;
      this.leftTitle.replaceChildren(h("span", {}, notation(title)));
      this.paintHint();
    }
    if (this.style !== trace.style) this.paintDials();
  }

  paintDials() {
    const { trace } = this.host;
    const { thresholds } = this.marks;
    this.style = trace.style;
    // The old marks stay, faint, for the moment until those of a new run have come.
    this.root.classList.toggle("outdated", !thresholds);
    for (const dial of this.dials) {
      dial.threshold = thresholds?.[dial.position] ?? dial.threshold;
      dial.paint();
    }
    for (const { dial, row, fill } of this.rows) {
      const { key, name, value } = dial.data;
      fill.style.width = percent(dial.shareOf(dial.moved ?? value));
      const member = key === "pi" ? trace.members.findIndex((other) => other.name === name) : -1;
      if (key === "mu") row.dataset.e = String(trace.elements.indexOf(name));
      if (member >= 0) row.dataset.m = String(member);
      else delete row.dataset.m;
    }
    this.paintHint();
  }

  paintHint() {
    const general = this.pages.find((page) => page.group.key === this.key)?.group.hint;
    const ofPart = this.key === "rho" && this.part;
    const sentence = this.marks.thresholds && this.pointed?.threshold?.sentence;
    const otherwise = ofPart
      ? `The bars show ${ofPart}, one part of the mixture. A part may exceed ρ.`
      : `${general} In the stripes there would be no lottery. Changes are saved.`;
    setText(this.hint, sentence || otherwise);
    setClass(this.hint, sentence ? "hint" : "hint muted");
    this.paintRefusal();
  }

  /** It stands under the row that it is about. */
  paintRefusal() {
    const refused = this.dials.filter((dial) => dial.refusal && dial.data.key === this.key);
    const dial = refused.find(({ field }) => field === document.activeElement) ?? refused[0];
    const row = dial?.field.parentElement;
    if (!row) return this.alert.remove();
    setText(this.alert, dial.refusal);
    if (row.nextSibling === this.alert) return;
    row.after(this.alert);
    reveal(row.parentElement, this.alert);
  }
}
