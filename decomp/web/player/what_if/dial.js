// One number of the instance, as a slider and a text field.
import { h, setClass } from "../../dom.js";
import { exactNumber, gcd } from "../../numbers.js";

/** @import { Line } from "./line.js" */
/** @import { DialData, Ratio, Threshold } from "./types.js" */

const LONGEST_IN_FIELD = 6;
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
  /** @type {Ratio | null} The stop that the slider was last moved to, until Python has it. */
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
    this.slider = h("input", {
      type: "range",
      step: "any",
      "aria-label": `Drag ${label}`,
      oninput: () => this.slide(),
      onpointerdown: () => this.grab(),
    });
    /** @type {HTMLInputElement} */
    this.field = h("input", {
      type: "text",
      [`data-${key}`]: name,
      "aria-label": label,
      autocomplete: "off",
      spellcheck: "false",
      enterkeyhint: "done",
      oninput: () => Object.assign(this, { typed: true, entered: false }),
      onpointerdown: () => (this.entered = false),
      onkeydown: (/** @type {KeyboardEvent} */ event) => this.press(event),
      onfocus: () => (this.paint(), this.field.select()),
      onblur: () => this.leave(),
    });
  }

  get data() {
    return /** @type {DialData} */ (this.line.data?.dials[this.position]);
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

  grab() {
    const ended = new AbortController();
    const release = () => {
      ended.abort();
      this.flush();
      this.drag = null;
      this.line.host.root.focus({ preventScroll: true });
    };
    this.drag = `${this.position} ${Date.now()}`;
    for (const type of ["pointerup", "pointercancel"]) {
      window.addEventListener(type, () => setTimeout(release), { signal: ended.signal });
    }
  }

  /** A drag goes to the nearest stop, and a key to the next one. */
  slide() {
    const [wanted, current] = [this.slider.valueAsNumber, this.moved ?? this.data.value];
    const direction = wanted - sizeOf(current);
    const stop = this.stops()
      .filter(({ size }) => this.drag || (size - sizeOf(current)) * direction > 0)
      .sort((a, b) => Math.abs(a.size - wanted) - Math.abs(b.size - wanted))[0];
    if (stop && stop.ratio !== current) {
      this.moved = this.held = stop.ratio;
      this.typed = false;
      this.refusal = "";
      if (!this.drag || !this.unanswered) this.flush();
    }
    this.paint();
  }

  flush() {
    if (this.held !== null) this.send(this.held);
    this.held = null;
  }

  /** @param {string} text */
  async send(text) {
    const { line, position: dial, drag: gesture } = this;
    this.unanswered++;
    const refusal = await line.change({ type: "turn", series: line.series, dial, text, gesture });
    this.unanswered--;
    if (!this.field.isConnected) return;
    this.flush();
    if (this.unanswered) return;
    this.moved = null;
    this.refusal = refusal;
    this.onAnswer();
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
    this.typed = false;
    this.refusal = "";
    this.onAnswer();
  }

  paint() {
    const { least, most, value, follows } = this.data;
    const { top, bottom } = partsOf(this.moved ?? value);
    const { exact, decimal } = exactNumber(top, bottom);
    Object.assign(this.slider, { min: sizeOf(least), max: sizeOf(most), ariaValueText: exact });
    this.slider.valueAsNumber = sizeOf(this.moved ?? value);
    this.field.ariaInvalid = String(Boolean(this.refusal));
    this.field.classList.toggle("follows", follows && !this.moved);
    this.field.title = follows ? `${exact}, which is min(1, ρ(P)) and follows ρ` : exact;
    this.paintThreshold();
    if (this.typed || this.refusal || (this.unanswered && !this.moved)) return;
    const focused = document.activeElement === this.field;
    const rounds = this.line.host.trace.style === "decimal" || exact.length > LONGEST_IN_FIELD;
    const text = rounds && !(focused && decimal.startsWith("≈")) ? decimal : exact;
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
    const excess = value === null ? 0 : sizeOf(this.moved ?? this.data.value) - sizeOf(value);
    const entered = fails === "everywhere" || (fails === "below" ? excess < 0 : excess > 0);
    setClass(this.failing, `failing ${fails} ${entered ? "entered" : ""}`);
    this.failing.style.setProperty("--at", `${100 * (value === null ? 0 : this.shareOf(value))}%`);
    this.slider.setAttribute("aria-description", sentence);
  }
}
