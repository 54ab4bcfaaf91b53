// The player: it steps through a run without the server, which it asks only for the parts of a long one.
import { h, listenWhile, mounted, setText } from "../dom.js";
import { codePanel } from "./panels/code.js";
import { ExplanationPanel } from "./panels/explanation.js";
import { canSearch } from "./panels/inspector.js";
import { LotteryPanel } from "./panels/lottery.js";
import { sameMoment } from "./moment.js";
import { answer, extras, marginals } from "./parts.js";
import { PicturePanel } from "./panels/picture.js";
import { isNewLink, lastPlace } from "./place.js";
import { elementsAt, light, spotAt } from "./pointing.js";
import { Presenting } from "./presenting.js";
import { sceneOf } from "./scene.js";
import { storyPanel } from "./panels/story.js";
import { Supply, traceOf } from "./supply.js";
import { Transport } from "./panels/transport.js";
import { Line } from "./what_if/line.js";

/** @import { Context } from "../bridge/requests.js" */
/** @import { Spot } from "./pointing.js" */
/** @import { Attention, Frame, Host, Panel, PlayerInput, Selection, Shell, Takeover, Trace, TraceData } from "./types.js" */

/** A longer column of marginals is too slow to scroll in every iteration. */
const MOST_FOLLOWED = 200;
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
  underLottery = h("div", { class: "under-lottery" });
  /** @type {HTMLElement} */
  answerPlace = h("div", { class: "answer-place" });
  position = 0;
  revision = 0;
  attention = AT_REST;
  /** @type {Spot | null} */
  pointed = null;
  /** @type {Takeover | null} */
  takeover = null;
  /** @type {Panel | null} */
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
    this.presenting = new Presenting(this.root, () => {
      this.attend({ veiled: this.attention.veiled && this.presenting.guessing });
      this.follow();
    });
    this.transport = new Transport(this, this.presenting.root);
    this.picture = new PicturePanel(this);
    this.explanation = new ExplanationPanel(this);
    this.marginals = marginals(this);
    this.marginals.root.classList.add("marginals-place");
    /** @type {Panel[]} */
    const placed = [
      this.transport,
      storyPanel(this),
      this.marginals,
      this.picture,
      this.explanation,
      codePanel(this),
      new LotteryPanel(this),
    ];
    this.panels = [...placed, ...extras.map((make) => make(this))];
    this.root.append(...placed.map((panel) => panel.root));
    this.explanation.root.after(this.answerPlace, this.notice);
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
    for (const panel of this.panels) panel.update?.(data);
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
    const trace = this.revision ? traceOf(run) : this.trace;
    const position = wanted ? this.position : kept.run === trace.run ? kept.position : 0;
    if (!wanted) this.trace.style = data.style;
    this.supply.reset(trace);
    this.root.style.setProperty("--elements", String(trace.elements.length));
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
    this.follow();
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
    for (const panel of this.panels) panel.paint(this.scene);
    if (ended) {
      if (!this.answer) this.answerPlace.append((this.answer = answer(this)).root);
      this.answer.paint(this.scene);
    }
    if (this.pointed) this.light();
  }

  /** Keeps the rows under discussion in view. */
  follow() {
    const { frame, step } = this.scene;
    this.picture.follow(this.scene);
    this.explanation.follow(this.scene);
    const binding =
      frame.kind === "epsilon" ? step?.limits.find(({ value }) => value === step.epsilon) : null;
    const fewEnough = this.trace.elements.length <= MOST_FOLLOWED;
    if (binding?.element !== undefined && fewEnough) this.marginals.reveal?.(binding.element);
  }

  /** @param {Selection | null} selection */
  select(selection) {
    this.transport.stop();
    this.attend({ selection });
    this.follow();
    if (selection?.member !== undefined && canSearch(this.trace)) this.supply.ask(this.position, true);
    if (selection) this.explanation.root.scrollIntoView({ block: "nearest" });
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
    if (!(target instanceof Element) || this.answerPlace.contains(target)) return;
    // A button that was clicked gives the focus back, so that Space plays rather than presses it again.
    const pressed = detail > 0 && target.closest("button, summary, [role=button], [type=checkbox]");
    if (pressed && pressed === document.activeElement) this.root.focus({ preventScroll: true });
    if (!target.closest("input, button, [role=slider]")) this.inspect(target);
  }

  /** @param {Element} target */
  inspect(target) {
    const spot = spotAt(target);
    if (!spot || spot.set !== undefined || this.scene.frame.kind === "answer") return;
    const again = spot.element === this.selection?.element && spot.member === this.selection?.member;
    if (this.takeover) this.takeover.click(spot);
    else this.select(again ? null : spot);
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const { key, target } = event;
    if (key === "Escape" && !document.querySelector("[role=dialog]")) {
      if (this.selection) this.select(null);
      else if (this.presenting.active) this.presenting.set(false);
    } else if ((key === "Enter" || key === " ") && target instanceof Element) {
      if (!target.matches(".player [role=button]") || !spotAt(target)) return;
      event.preventDefault();
      event.stopImmediatePropagation();
      this.inspect(target);
      if (this.selection) this.explanation.back.focus({ preventScroll: true });
    }
  }

  /** @param {EventTarget | null} target */
  point(target) {
    const spot = spotAt(target);
    if (JSON.stringify(spot) === JSON.stringify(this.pointed)) return;
    this.pointed = spot;
    const within = (/** @type {Panel} */ panel) => target instanceof Node && panel.root.contains(target);
    if (spot?.element !== undefined && !within(this.marginals)) this.marginals.reveal?.(spot.element);
    if (spot?.member !== undefined && !within(this.explanation)) this.explanation.table.reveal(spot.member);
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
