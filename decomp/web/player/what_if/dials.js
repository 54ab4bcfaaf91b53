// The numbers that can be changed where there is a server. ρ is in the roster, and the others are listed here.
import { h, icon, isTyping, setClass, setText } from "../../dom.js";
import { percent } from "../../roster/rows.js";
import { lastPlace } from "../place.js";
import { Dial } from "./dial.js";

/** @import { Host } from "../types.js" */
/** @import { Group, Threshold } from "./types.js" */

export class Dials {
  /** @type {Dial[]} */
  all = [];
  /** @type {Map<string, Dial>} */
  named = new Map();
  /** @type {{dial: Dial, fill: HTMLElement}[]} */
  rows = [];
  /** @type {Dial | undefined} */
  pointed;
  /** The instance that they were made for, and the number style that they show. */
  built = "";
  style = "";
  /** @type {{run: string, thresholds: Threshold[] | null}} Where each number makes (⋆) fail in that run. */
  marks = { run: "", thresholds: null };
  /** @type {HTMLElement} */
  root = h("div", { class: "stack dials" });
  /** @type {HTMLElement} Why a number was refused, or where the one that is pointed at makes (⋆) fail. */
  remark = h("p", { class: "remark" });

  /** @param {Host} host @param {() => void} moved Called when a dial is ahead of the run, or no longer is. */
  constructor(host, moved) {
    this.host = host;
    this.moved = moved;
    /** @type {HTMLElement} */
    this.undo = h(
      "button",
      { type: "button", class: "undo", hidden: true, onclick: () => this.takeBack() },
      icon("undo"),
      "Undo",
    );
    for (const type of ["pointerover", "focusin", "focusout"]) {
      host.root.addEventListener(type, (event) => this.point(event));
    }
    host.root.addEventListener("keydown", (event) => this.press(event));
  }

  /** @type {(key: string, name: string) => Dial | undefined} */
  of(key, name) {
    return this.named.get(`${key} ${name}`);
  }

  get isDragged() {
    return this.all.some((dial) => dial.drag);
  }

  update() {
    const { latest } = this.host.line.data ?? {};
    this.refresh();
    // It stays once it was there, so that one click too many hits nothing else.
    this.undo.hidden &&= !latest;
    this.undo.ariaDisabled = String(!latest);
    this.undo.title = latest ? `Take back the change to ${latest}` : "Nothing is changed yet";
    this.askForThresholds();
    this.paint();
    // A reload has come between the typing and Enter.
    const { typed } = lastPlace();
    const dial = typed?.run === this.host.trace.run ? this.all[typed.dial] : undefined;
    if (typed && dial && !dial.typed) dial.send(typed.text);
  }

  /** They stay while the instance does, so that a field keeps the focus and a drag goes on. */
  refresh() {
    const { line, trace } = this.host;
    const { series = trace.run, dials = [], groups = [] } = line.data ?? {};
    if (this.built !== series) {
      Object.assign(this, { built: series, style: "", rows: [], pointed: undefined });
      this.undo.hidden = !line.data?.latest;
      this.all = dials.map((_, position) => new Dial(line, position, () => (this.paint(), this.moved())));
      this.named = new Map(this.all.map((dial) => [`${dial.data.key} ${dial.data.name}`, dial]));
      this.root.replaceChildren(
        ...groups.filter(({ key }) => key !== "rho").flatMap((group) => this.listOf(group)),
      );
    }
    if (this.style !== trace.style) this.paint();
  }

  /** They follow the run, which so does not wait for them. */
  async askForThresholds() {
    const { trace } = this.host.data;
    if (this.marks.run === trace?.run) return;
    const isReady = trace && trace.span?.total !== null && this.all.length > 0;
    const marks = (this.marks = {
      run: isReady ? trace.run : "",
      thresholds: /** @type {Threshold[] | null} */ (null),
    });
    if (!isReady) return;
    marks.thresholds = (await this.host.ask?.({ type: "thresholds", run: trace.run })) ?? null;
    if (!marks.thresholds) return void (marks.run = "");
    this.paint();
    this.moved();
  }

  /** @param {Group} group */
  listOf({ key, symbol, hint }) {
    const row = (/** @type {Dial} */ dial) => {
      const onpointerdown = (/** @type {PointerEvent} */ event) => dial.dragFrom(event, dial.span);
      const fill = h("i", { class: "fill" });
      const track = h("span", { class: "track", onpointerdown }, fill, dial.failing);
      const e = key === "mu" ? this.host.trace.elements.indexOf(dial.data.name) : null;
      this.rows.push({ dial, fill });
      const name = h("span", { title: dial.data.name }, dial.data.name);
      return h("div", { class: "dial", "data-dial": dial.position, "data-e": e }, name, track, dial.field);
    };
    const rows = this.all.filter((dial) => dial.data.key === key).map(row);
    return [h("h3", {}, symbol), h("p", { class: "muted" }, hint), h("div", {}, rows)];
  }

  takeBack() {
    for (const dial of this.all) if (dial.refusal) dial.reset();
    const { line } = this.host;
    if (line.data?.changes || line.unanswered) line.change({ type: "undo", series: line.series });
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    if (event.key !== "z" || !(event.ctrlKey || event.metaKey)) return;
    const dial = this.all.find(({ field }) => field === event.target);
    if (dial ? dial.typed : isTyping(event)) return;
    event.preventDefault();
    this.takeBack();
  }

  /** @param {Event} event */
  point({ type, target }) {
    if (this.isDragged) return;
    const subject = type === "focusout" ? null : target;
    const handle = subject instanceof Element ? subject.closest(".grip, .mark, input, .dial") : null;
    const position = handle?.closest("[data-dial]")?.getAttribute("data-dial");
    this.pointed = position ? this.all[Number(position)] : undefined;
    this.paintRemark();
  }

  paint() {
    this.style = this.host.trace.style;
    for (const dial of this.all) {
      // The old thresholds stay for the moment until those of a new run have come.
      dial.threshold = this.marks.thresholds?.[dial.position] ?? dial.threshold;
      dial.paint();
    }
    for (const { dial, fill } of this.rows)
      fill.style.width = percent(dial.shareOf(dial.moved ?? dial.data.value));
    this.paintRemark();
  }

  paintRemark() {
    const refused = this.all.filter((dial) => dial.refusal);
    const refusal = (refused.find(({ field }) => field === document.activeElement) ?? refused[0])?.refusal;
    const hint = this.marks.thresholds && this.pointed?.threshold?.sentence;
    this.remark.role = refusal ? "alert" : null;
    setClass(this.remark, refusal ? "remark refusal" : "remark");
    setText(this.remark, refusal || hint || "");
  }
}
