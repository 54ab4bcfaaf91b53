// The player: it steps through a run without the server, which it asks only for the parts of a long one.
import { answerPanel } from "../answer/answer.js";
import { h, isTyping, listenWhile, mounted, setText } from "../dom.js";
import { sameMoment } from "./moment.js";
import { Details } from "./panels/details.js";
import { canSearch } from "./panels/inspector.js";
import { PicturePanel } from "./panels/picture.js";
import { Question } from "./panels/question.js";
import { RosterPanel } from "./panels/roster.js";
import { storyPanel } from "./panels/story.js";
import { Transport } from "./panels/transport.js";
import { isNewLink, lastPlace } from "./place.js";
import { elementsAt, light, spotAt } from "./pointing.js";
import { Presenting } from "./presenting.js";
import { sceneOf } from "./scene.js";
import { Supply, traceOf } from "./supply.js";
import { AnotherSet } from "./what_if/another_set.js";
import { Dials } from "./what_if/dials.js";
import { Line } from "./what_if/line.js";

/** @import { Context } from "../bridge/requests.js" */
/** @import { Spot } from "./pointing.js" */
/** @import { Attention, Frame, Host, Panel, PlayerInput, Selection, Shell, Takeover, Trace, TraceData } from "./types.js" */

/** @type {Attention} */
const AT_REST = { selection: null, page: 0, epsilon: null, veiled: false };

/** @implements {Shell} */
class Player {
  /** @type {HTMLElement} */
  root = h("div", {
    class: "dc player",
    "data-player": true,
    tabindex: -1,
    role: "region",
    "aria-label": "Player",
  });
  /** @type {HTMLElement} */
  tools = h("div", { class: "tools" });
  /** @type {HTMLElement} */
  answerPlace = h("div", { class: "answer-place" });
  position = 0;
  revision = 0;
  attention = AT_REST;
  /** @type {Spot | null} */
  pointed = null;
  /** @type {Takeover | null} */
  takeover = null;
  /** @type {ReturnType<typeof answerPanel> | null} */
  answer = null;
  /** @type {Frame | null} The frame that the visitor last went to, which a later run may have again. */
  wanted = null;
  /** @type {Shell["awaited"]} */
  awaited = null;
  /** @type {HTMLElement} */
  notice = h("p", { class: "awaiting", role: "status" });

  /** @type {Host["ask"]} */
  ask;
  /** @type {Host["share"]} */
  share;

  /**
   * @param {PlayerInput} data
   * @param {TraceData} trace
   */
  constructor(data, trace) {
    this.data = data;
    /** @type {Line} */
    this.line = new Line(this);
    this.trace = Object.assign(traceOf(trace), { style: data.style });
    this.supply = new Supply(this, (failed) => (failed ? this.giveUp() : this.resume()));
    this.scene = sceneOf(this.trace, 0, AT_REST);
    const changed = () => this.attend({ veiled: this.attention.veiled && this.presenting.guessing });
    this.presenting = new Presenting(this.root, changed, () => this.closeInnermost());
    /** @type {Dials} */
    this.dials = new Dials(this, () => this.roster.paint(this.scene));
    /** @type {RosterPanel} */
    this.roster = new RosterPanel(this);
    /** @type {Details} */
    this.details = new Details(this);
    this.transport = new Transport(this, [this.details.buttons, this.presenting.root]);
    this.picture = new PicturePanel(this);
    this.anotherSet = new AnotherSet(this);
    /** @type {Question} */
    this.question = new Question(this);
    /** @type {Panel[]} */
    const placed = [this.transport, storyPanel(this), this.picture, this.roster, this.details];
    /** @type {Panel[]} */
    this.panels = [...placed, this.anotherSet, this.question];
    this.root.append(...placed.map((panel) => panel.root));
    this.picture.root.after(this.answerPlace, this.notice);
    this.root.addEventListener("pointermove", (event) =>
      this.point(event.pointerType === "touch" ? null : event.target),
    );
    this.root.addEventListener("pointerleave", () => this.point(null));
    this.root.addEventListener("click", (event) => this.click(event));
    listenWhile(this.root, "keydown", (/** @type {KeyboardEvent} */ event) => this.press(event));
  }

  get selection() {
    return this.attention.selection;
  }

  /** @param {PlayerInput} data */
  receive(data) {
    this.data = data;
    const { trace, start } = data;
    if (trace && (!this.revision || trace.run !== this.trace.run)) this.load(data, trace);
    else if (trace && trace.edition !== this.supply.held[0].edition) {
      this.supply.reset(traceOf(trace));
      this.resume();
      this.root.dataset.revision = String(++this.revision);
    }
    this.dials.update();
    this.roster.update();
    this.anotherSet.paint(this.scene);
    this.line.showBusy();
    if (start && isNewLink(start.link)) this.go(start.step);
  }

  /**
   * @param {PlayerInput} data
   * @param {TraceData} run
   */
  load(data, run) {
    const kept = lastPlace();
    const wanted = data.sameMoment ? this.wanted : null;
    this.transport.stop();
    this.endTakeover();
    this.question.proof.close();
    const trace = this.revision ? traceOf(run) : this.trace;
    const position = wanted ? this.position : kept.run === trace.run ? kept.position : 0;
    if (!wanted) this.trace.style = data.style;
    this.supply.reset(trace);
    this.adopt(trace);
    if (position > trace.last && trace.span) this.show(0, false);
    if (wanted) this.show(trace.span ? position : sameMoment(trace.frames, wanted), this.attention.veiled);
    else this.go(position);
    this.light();
    this.root.dataset.revision = String(++this.revision);
    if (!wanted) this.root.focus({ preventScroll: true });
  }

  /**
   * The panels are to paint from this run, or this part of it.
   * @param {Trace} trace
   */
  adopt(trace) {
    this.trace = Object.assign(trace, { style: this.trace.style });
    this.pointed = this.answer = null;
    this.answerPlace.replaceChildren();
    for (const panel of this.panels) panel.load?.(trace);
  }

  /** New frames have come: the awaited one, or perhaps a better form of the one that is shown. */
  resume() {
    const { awaited, position, attention, trace, supply } = this;
    if (awaited) return this.go(awaited.position, awaited.veiled);
    const part = supply.holding(position);
    if (!part) return this.go(position, attention.veiled);
    if (part === trace || this.takeover) return;
    let { selection } = attention;
    if (selection?.member !== undefined) {
      const { name } = trace.members[selection.member];
      const member = part.members.findIndex((other) => other.name === name);
      selection = member < 0 ? null : { member };
    }
    this.adopt(part);
    this.attend({ selection });
  }

  giveUp() {
    this.transport.stop();
    this.await(null);
    setText(this.notice, "That could not be prepared.");
    this.transport.paint(this.scene);
  }

  /** @param {Shell["awaited"]} awaited */
  await(awaited) {
    this.awaited = awaited;
    const isFar = awaited && this.supply.total === null && awaited.position > this.supply.last + 1;
    const words = isFar ? "That frame comes once the run has got there." : "Preparing the next frames…";
    setText(this.notice, awaited ? words : "");
    this.line.showBusy();
  }

  /** @param {number} position */
  go(position, veiled = false) {
    this.endTakeover();
    this.show(position, veiled);
    this.wanted = this.scene.frame;
  }

  /** @param {number} position */
  jump(position) {
    this.transport.stop();
    this.go(position);
  }

  advance() {
    if (this.attention.veiled) this.go(this.position);
    else this.go(this.position + 1, this.presenting.guessing);
  }

  endTakeover() {
    const { takeover } = this;
    this.takeover = null;
    takeover?.ended?.();
  }

  /**
   * @param {number} position
   * @param {boolean} veiled
   */
  show(position, veiled) {
    const { supply } = this;
    position = Math.max(0, Math.min((supply.total ?? Infinity) - 1, position));
    const [part, stride] = [supply.holding(position), position - this.position];
    this.await(part ? null : { position, veiled });
    if (!part) {
      supply.ask(position);
      return this.transport.paint(this.scene);
    }
    if (part !== this.trace) this.adopt(part);
    if (stride && Math.abs(stride) <= 4) supply.lookAhead(part, stride > 0);
    this.position = position;
    Object.assign(lastPlace(), { run: part.run, position });
    const guessable = ["choose", "epsilon"].includes(part.frameAt(position).kind);
    this.point(null);
    this.presenting.menu.open = false;
    this.attend({ ...AT_REST, veiled: veiled && guessable });
    this.picture.follow(this.scene);
    this.root.dataset.step = String(this.position);
  }

  /** @param {Partial<Attention>} change */
  attend(change) {
    this.attention = { ...this.attention, ...change };
    this.repaint();
  }

  repaint() {
    const plain = sceneOf(this.trace, this.position, this.attention);
    this.scene = this.takeover?.scene(plain) ?? plain;
    const ended = this.scene.frame.kind === "answer";
    this.root.classList.toggle("ended", ended);
    if (ended) {
      if (!this.answer) this.answerPlace.append((this.answer = answerPanel(this.trace, true)).root);
      this.answer.paint();
    }
    for (const panel of this.panels) panel.paint(this.scene);
    if (this.pointed) this.light();
  }

  answerTables() {
    return this.scene.frame.kind === "answer" && this.answer?.tables ? [this.answer.tables] : [];
  }

  /** @param {Selection | null} selection */
  select(selection) {
    this.transport.stop();
    this.attend({ selection });
    this.picture.follow(this.scene);
    if (selection?.member !== undefined && canSearch(this.trace)) this.supply.ask(this.position, true);
    if (selection) this.details.root.scrollIntoView({ block: "nearest" });
  }

  /** @param {Takeover | null} takeover */
  takeOver(takeover) {
    this.transport.stop();
    this.takeover = takeover;
    this.attend({ selection: null });
  }

  /** @param {string} style */
  chooseStyle(style) {
    this.trace.style = style;
    this.repaint();
    this.ask?.({ type: "style", style });
  }

  /** @param {MouseEvent} event */
  click({ target, detail }) {
    if (!(target instanceof Element) || target.closest(".ending")) return;
    // A button that was clicked gives the focus back, so that Space plays rather than presses it again.
    const pressed = detail > 0 && target.closest("button, summary, [role=button], [type=checkbox]");
    if (pressed && pressed === document.activeElement) this.root.focus({ preventScroll: true });
    if (!target.closest("input, button, [role=slider], .dial")) this.inspect(target);
  }

  /** @param {Element} target */
  inspect(target) {
    const spot = spotAt(target);
    if (!spot || spot.set !== undefined || this.scene.frame.kind === "answer") return;
    const again = spot.element === this.selection?.element && spot.member === this.selection?.member;
    if (this.takeover) return this.takeover.click(spot);
    const isBar = spot.element !== undefined && target.closest(".roster .bar");
    if (!(isBar && this.anotherSet.openWith(spot.element ?? 0))) this.select(again ? null : spot);
  }

  /** What Escape ends first. Returns whether there was anything. */
  closeInnermost() {
    if (this.question.proof.isOpen) this.question.proof.close();
    else if (this.takeover) this.takeover.close();
    else if (this.selection) this.select(null);
    else if (this.attention.epsilon) this.attend({ epsilon: null });
    else return false;
    return true;
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const { key, target } = event;
    if (key === "Escape" && !document.querySelector("[role=dialog]")) {
      if (isTyping(event) || this.closeInnermost()) return;
      if (this.presenting.active) this.presenting.set(false);
    } else if ((key === "Enter" || key === " ") && target instanceof Element) {
      if (!target.matches(".player [role=button]") || !spotAt(target)) return;
      event.preventDefault();
      event.stopImmediatePropagation();
      this.inspect(target);
      if (this.selection) this.details.reasons.back.focus({ preventScroll: true });
    }
  }

  /** @param {EventTarget | null} target */
  point(target) {
    const spot = spotAt(target);
    if (JSON.stringify(spot) === JSON.stringify(this.pointed)) return;
    this.pointed = spot;
    this.light();
  }

  light() {
    this.picture.uncover(elementsAt(this.trace, this.pointed));
    light(this.root, this.trace, this.pointed);
  }
}

/** @param {Context<PlayerInput> & {share?: Host["share"]}} context */
export default function showPlayer({ parentElement, data, ask, share }) {
  /** @type {Player} */
  const player = mounted(parentElement, () => new Player(data, /** @type {TraceData} */ (data.trace)));
  Object.assign(player, { ask, share }).receive(data);
}
