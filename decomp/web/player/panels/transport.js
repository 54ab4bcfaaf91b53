// The transport of the player: buttons, scrubber, keys and the timer.
import { button, h, icon, iconButton, isTyping, listenWhile, setText } from "../../dom.js";

/** @import { Scene, Shell } from "../types.js" */

/** @type {Record<string, number>} Milliseconds a frame. */
const PACE = { slow: 5000, normal: 2200, fast: 450 };
const SHARE = "A link to this step, and files for a class or a paper";
const PRESSABLE = "button, a, summary, input[type=checkbox], [role=button], [role=menuitem]";

export class Transport {
  timer = 0;

  /**
   * @param {Shell} shell
   * @param {HTMLElement[]} others The controls of the details and of the presentation mode.
   */
  constructor(shell, others) {
    this.shell = shell;
    const options = Object.keys(PACE).map((name) => h("option", { selected: name === "normal" }, name));
    const onchange = () => this.timer && this.play(true);
    this.pace = h("select", { "aria-label": "Speed", title: "Speed", hidden: true, onchange }, options);
    this.toggle = iconButton("play", "Play", () => this.startOrStop());
    this.toggle.classList.add("primary");
    const mover = (/** @type {string[]} */ [name, label, key]) => iconButton(name, label, this.moves()[key]);
    this.backward = [mover(["first", "First", "Home"]), mover(["back", "Back", "ArrowLeft"])];
    this.forward = [mover(["next", "Next", "ArrowRight"]), mover(["last", "Last", "End"])];
    /** @type {HTMLInputElement} */
    this.scrubber = h("input", { type: "range", min: 0, "aria-label": "Step" });
    this.scrubber.addEventListener("input", () => shell.jump(Number(this.scrubber.value)));
    this.counter = h("span", { class: "counter muted" });
    const share = () => {
      if (shell.supply.total === null) return;
      this.stop();
      shell.share?.(shell.position);
    };
    this.share = button("Share", share);
    this.share.classList.add("share");
    /** @type {HTMLElement} */
    this.root = h(
      "div",
      { class: "controls" },
      [this.backward, this.toggle, this.forward, this.scrubber, this.pace, this.counter],
      [others, this.share],
    );
    listenWhile(shell.root, "keydown", (/** @type {KeyboardEvent} */ event) => this.press(event));
  }

  get last() {
    return this.shell.supply.last;
  }

  get isAtEnd() {
    return this.shell.position + 1 === this.shell.supply.total;
  }

  /** @returns {Record<string, () => void>} */
  moves() {
    const { shell } = this;
    const back = () => shell.jump(shell.position - 1);
    const next = () => {
      this.stop();
      shell.advance();
    };
    // Presenters' remote controls send Page Up and Page Down.
    return {
      ...{ ArrowLeft: back, PageUp: back, ArrowRight: next, PageDown: next },
      Home: () => shell.jump(0),
      End: () => shell.jump(Number.MAX_SAFE_INTEGER),
    };
  }

  /** @returns {Record<string, () => void>} */
  leaps() {
    const { trace, position } = this.shell;
    const starts = trace.frames.flatMap(({ chapter }, i) =>
      chapter === trace.frames[i - 1]?.chapter ? [] : [trace.first + i],
    );
    // A part of a long run begins with an iteration, and the one before has four frames.
    return {
      ArrowLeft: () => this.shell.jump(starts.findLast((start) => start < position) ?? trace.first - 4),
      ArrowRight: () => this.shell.jump(starts.find((start) => start > position) ?? trace.last + 1),
    };
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const { target, key } = event;
    if (!(target instanceof Element) || event.ctrlKey || event.metaKey || event.altKey) return;
    if (isTyping(event) || document.querySelector("[role=dialog], .proving")) return;
    const sliding = target !== this.scrubber && target.closest("[role=slider], [type=range]");
    if (sliding && /^(Arrow|Home|End)/.test(key)) return;
    /** @type {Record<string, false | (() => void)>} */
    const actions = {
      ...(event.shiftKey ? this.leaps() : this.moves()),
      " ": !target.closest(PRESSABLE) && (() => this.startOrStop()),
    };
    const action = actions[key];
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  }

  /** @param {boolean} on */
  play(on) {
    clearInterval(this.timer);
    this.timer = on ? setInterval(() => this.tick(), PACE[this.pace.value]) : 0;
    this.pace.hidden &&= !on;
    this.toggle.replaceChildren(icon(on ? "pause" : "play"));
    this.toggle.title = this.toggle.ariaLabel = on ? "Pause" : "Play";
  }

  stop() {
    if (this.timer) this.play(false);
  }

  tick() {
    const { shell } = this;
    if (shell.root.isConnected) shell.advance();
    if (!shell.root.isConnected || this.isAtEnd) this.stop();
  }

  startOrStop() {
    const { shell } = this;
    if (this.timer) return this.stop();
    if (this.isAtEnd) shell.go(0);
    else shell.advance();
    this.play(!this.isAtEnd);
  }

  /** @param {Scene} scene */
  paint({ frame }) {
    const { last, scrubber, shell } = this;
    const position =
      shell.awaited && shell.awaited.position <= last ? shell.awaited.position : shell.position;
    const pending = shell.supply.total === null;
    Object.assign(scrubber, {
      max: last,
      value: position,
      ariaValueText: `${frame.chapter}: ${frame.phase}`,
    });
    scrubber.style.setProperty("--done", `${(100 * position) / (last || 1)}%`);
    setText(this.counter, `${position} / ${pending ? "…" : last}`);
    this.counter.style.width = `${String(last).length * 1.2 + 1.2}em`;
    this.share.hidden = !shell.share;
    this.share.ariaDisabled = String(pending);
    this.share.title = pending ? "The run can be shared once it is checked" : SHARE;
    for (const node of this.backward) node.ariaDisabled = String(position === 0);
    for (const node of this.forward) node.ariaDisabled = String(!pending && position === last);
  }
}
