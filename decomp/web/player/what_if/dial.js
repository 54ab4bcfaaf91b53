// One number of the instance, as a text field, and as something to drag.
import { h, setClass } from "../../dom.js";
import { exactNumber, gcd } from "../../numbers.js";
import { lastPlace } from "../place.js";
import { asTyped } from "../typed.js";
import { followDrag, stepOf } from "./dragging.js";

/** @import { Line } from "./line.js" */
/** @import { DialData, Ratio, Threshold } from "./types.js" */

const PLAYER_KEYS = ["ArrowLeft", "ArrowRight", "Home", "End", "PageUp", "PageDown", " "];

/** @param {Ratio} ratio */
function partsOf(ratio) {
  const [top, bottom = 1n] = ratio.split("/").map(BigInt);
  return { top, bottom };
}

/** @param {Ratio} ratio */
function sizeOf(ratio) {
  const { top, bottom } = partsOf(ratio);
  return Number((top << 40n) / bottom) / 2 ** 40;
}

/**
 * @param {Ratio} step
 * @param {number} times
 */
function multiple(step, times) {
  const { top, bottom } = partsOf(step);
  const common = gcd(top * BigInt(Math.abs(times)), bottom);
  return `${(top * BigInt(times)) / common}/${bottom / common}`.replace(/\/1$/, "");
}

export class Dial {
  /** @type {Threshold | null} */
  threshold = null;
  /** @type {Ratio | null} The stop that it was last moved to, until Python has it. */
  moved = null;
  /** @type {Ratio | null} A stop that a drag has reached while an earlier one was on its way. */
  held = null;
  /** @type {string | null} The name of the drag that is going on. */
  drag = null;
  unanswered = 0;
  /** Whether the field has text that is not sent yet. */
  typed = false;
  /** Whether Enter was the last thing done in the field, so that the arrow keys are the player's. */
  entered = false;
  refusal = "";

  /**
   * @param {Line} line
   * @param {number} position Among all dials.
   * @param {() => void} onAnswer
   */
  constructor(line, position, onAnswer) {
    this.line = line;
    this.position = position;
    this.onAnswer = onAnswer;
    const { key, name, label } = this.data;
    /** @type {HTMLElement} */
    this.failing = h("i", { class: "failing" });
    /** @type {HTMLInputElement} */
    this.field = h("input", {
      type: "text",
      [`data-${key}`]: name,
      "aria-label": label,
      autocomplete: "off",
      spellcheck: "false",
      enterkeyhint: "done",
      oninput: () => this.type(),
      onpointerdown: () => (this.entered = false),
      onkeydown: (/** @type {KeyboardEvent} */ event) => this.press(event),
      onfocus: () => (this.paint(), this.field.select()),
      onblur: () => this.leave(),
    });
  }

  get data() {
    return /** @type {DialData} */ (this.line.data?.dials[this.position]);
  }

  get value() {
    const { top, bottom } = partsOf(this.moved ?? this.data.value);
    return exactNumber(top, bottom);
  }

  /** How far it has been moved from what the run has. */
  get ahead() {
    return this.moved === null ? 0 : sizeOf(this.moved) - sizeOf(this.data.value);
  }

  /** How far it is above its threshold. */
  get margin() {
    return this.threshold?.value ? sizeOf(this.moved ?? this.data.value) - sizeOf(this.threshold.value) : 0;
  }

  /** The even stops, the ends, the value itself, and the last value at which (⋆) holds. */
  stops() {
    const { least, most, step, value } = this.data;
    const first = Math.ceil(sizeOf(least) / sizeOf(step));
    const count = Math.min(200, Math.floor(sizeOf(most) / sizeOf(step)) - first + 1);
    const even = Array.from({ length: count }, (_, i) => multiple(step, first + i));
    const ratios = new Set([this.threshold?.value ?? value, value, least, most, ...even]);
    return [...ratios].map((ratio) => ({ ratio, size: sizeOf(ratio) }));
  }

  /** A drag goes to the nearest stop. @param {PointerEvent} down */
  dragFrom(down, span = 1) {
    const [start, gesture] = [sizeOf(this.moved ?? this.data.value), `${this.position} ${Date.now()}`];
    const follow = (/** @type {number} */ moved) => {
      const distance = (/** @type {{size: number}} */ { size }) => Math.abs(size - start - moved * span);
      this.drag = gesture;
      this.moveTo(this.stops().sort((a, b) => distance(a) - distance(b))[0].ratio);
    };
    followDrag(down, this.line.host.root, follow, () => {
      this.flush();
      this.drag = null;
      this.onAnswer();
    });
  }

  /** And a key to the next one. @param {KeyboardEvent} event */
  stepBy(event) {
    const [direction, current] = [stepOf(event), sizeOf(this.moved ?? this.data.value)];
    const onwards = this.stops().filter(({ size }) => (size - current) * direction > 0);
    const [next] = onwards.sort((a, b) => (a.size - b.size) * direction);
    if (next) this.moveTo(next.ratio);
  }

  /** @param {Ratio} ratio */
  moveTo(ratio) {
    if (ratio === (this.moved ?? this.data.value)) return;
    this.moved = this.held = ratio;
    this.typed = false;
    this.refusal = "";
    if (!this.drag || !this.unanswered) this.flush();
    this.onAnswer();
  }

  get span() {
    return sizeOf(this.data.most) - sizeOf(this.data.least);
  }

  flush() {
    const decimals = Boolean(this.line.host.trace.typed?.decimals);
    if (this.held !== null) this.send(asTyped(this.value, { decimals, exceptions: [] }).replace("−", "-"));
    this.held = null;
  }

  /** @param {string} text */
  async send(text) {
    const { line, position: dial, drag: gesture } = this;
    const { series } = line;
    lastPlace().typed = undefined;
    this.unanswered++;
    const refusal = await line.change({ type: "turn", series, dial, text, gesture });
    this.unanswered--;
    if (line.series !== series) return;
    this.flush();
    if (this.unanswered) return;
    this.moved = null;
    this.refusal = refusal;
    this.onAnswer();
  }

  type() {
    Object.assign(this, { typed: true, entered: false });
    lastPlace().typed = { run: this.line.host.trace.run, dial: this.position, text: this.field.value };
  }

  commit() {
    if (!this.typed) return;
    this.typed = false;
    this.moved = null;
    this.send(this.field.value);
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const { root } = this.line.host;
    if (event.key === "Enter") {
      this.commit();
      this.entered = true;
      this.field.select();
    } else if (event.key === "ArrowUp" || event.key === "ArrowDown") {
      this.stepBy(event);
    } else if (event.key === "Escape") {
      this.reset();
      root.focus({ preventScroll: true });
    } else if (this.entered && !this.refusal && PLAYER_KEYS.includes(event.key)) {
      event.preventDefault();
      root.focus({ preventScroll: true });
      root.dispatchEvent(new KeyboardEvent("keydown", event));
    }
  }

  leave() {
    this.entered = false;
    if (document.hasFocus()) this.commit();
    this.paint();
  }

  reset() {
    lastPlace().typed = undefined;
    this.typed = false;
    this.refusal = "";
    this.onAnswer();
  }

  paint() {
    const { follows } = this.data;
    const { exact } = this.value;
    this.field.ariaInvalid = String(Boolean(this.refusal));
    this.field.classList.toggle("follows", follows && !this.moved);
    this.field.title = follows ? `${exact}, which is min(1, ρ(P)) and follows ρ` : exact;
    this.paintThreshold();
    if (this.typed || this.refusal || (this.unanswered && !this.moved)) return;
    const focused = document.activeElement === this.field;
    const shown = this.line.host.trace.text(this.value, focused);
    const text = focused && shown.startsWith("≈") ? exact : shown;
    if (this.field.value === text) return;
    this.field.value = text;
    if (focused) this.field.select();
  }

  /** @param {Ratio} ratio */
  shareOf(ratio) {
    const [least, most] = [sizeOf(this.data.least), sizeOf(this.data.most)];
    return (sizeOf(ratio) - least) / (most - least || 1);
  }

  paintThreshold() {
    const { fails = "undecided", value = null, sentence = "" } = this.threshold ?? {};
    const excess = this.margin;
    const entered = fails === "everywhere" || (fails === "below" ? excess < 0 : excess > 0);
    setClass(this.failing, `failing ${fails} ${entered ? "entered" : ""}`);
    this.failing.style.setProperty("--at", `${100 * (value === null ? 0 : this.shareOf(value))}%`);
    this.field.setAttribute("aria-description", sentence);
  }
}
