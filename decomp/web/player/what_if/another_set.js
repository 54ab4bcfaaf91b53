// Another S in the player: the visitor clicks it together, Python marks it, and the run can go on from it.
import { conditionsList } from "../../board/conditions.js";
import { button, h, setText } from "../../dom.js";
import { exactNumber } from "../../numbers.js";
import { paintToggles, toggle, toggles } from "../../board/own_set.js";
import { MOST_ROWS } from "../../roster/roster.js";

/** @import { Host, Panel, Scene, Takeover, Word } from "../types.js" */
/** @import { Trial, TrialWord, TriedSet } from "./types.js" */

/** With more elements, the drawing and the roster are the only places to click. */
const MOST_TOGGLES = 200;
const INSTRUCTION = "Click a bar to put it into S or take it out.";

/**
 * @param {TrialWord} part
 * @returns {Word}
 */
function traceWord(part) {
  if (typeof part === "string" || !("ratio" in part)) return part;
  const [top, bottom] = part.ratio.split("/").map(BigInt);
  return { number: exactNumber(top, bottom) };
}

/** @implements {Panel} */
export class AnotherSet {
  /** @type {HTMLElement} */
  root = h("div", { class: "stack own-set in-player" });
  /** @type {HTMLElement} */
  toggles = h("div", { class: "toggles" });
  /** @type {HTMLElement} */
  verdicts = h("div");
  /** @type {HTMLElement} */
  outlook = h("p", { class: "outlook" });
  /** @type {Set<number> | null} Null unless a set is being put together. */
  selected = null;
  /** @type {Trial | null} The latest marking, which may be of the set one click ago. */
  marking = null;
  /** Until the first click, the sentence says what to do, and gives no verdict. */
  touched = false;
  /** Whether the set is a guess at one that is still hidden. */
  guessing = false;
  /** @type {TriedSet | null} The set as it was last asked about. */
  tried = null;
  /** @type {TriedSet | null} And the one that the marking is of. */
  marked = null;
  /** @type {{marking: Trial | null, style: string} | null} */
  shown = null;

  /** @param {Host} host */
  constructor(host) {
    this.host = host;
    this.line = host.line;
    this.opener = button("", () => (this.selected ? this.close() : this.open()));
    this.goOn = button("Go on from this S", () => this.proceed());
    this.goOn.classList.add("primary");
    this.clear = button("Clear", () => this.change((selected) => selected.clear()));
    this.root.append(this.verdicts, this.outlook, this.toggles);
    host.tools.append(this.goOn, this.clear, this.opener);
  }

  get isOffered() {
    const { frame, veiled } = this.host.scene;
    return (
      Boolean(this.line.data?.hasChoices) && frame.iteration !== null && !(veiled && frame.kind !== "choose")
    );
  }

  /** A click on a bar after an update is for the iteration that follows. @param {number} element */
  openWith(element) {
    const { host } = this;
    const { kind } = host.scene.frame;
    const isBetween =
      (kind === "update" || kind === "start") && host.trace.frameAt(host.position + 1)?.kind === "tight";
    if (isBetween && this.line.data?.hasChoices) host.go(host.position + 1);
    if (!this.isOffered) return false;
    this.open();
    this.change((selected) => toggle(selected, element));
    return true;
  }

  open() {
    const { host } = this;
    const { frames, elements, first } = host.trace;
    const { chapter } = host.scene.frame;
    this.touched = false;
    this.guessing = host.scene.veiled;
    if (!this.guessing)
      host.go(first + frames.findIndex((frame) => frame.chapter === chapter && frame.kind === "choose"));
    this.selected = new Set(host.trace.set(host.scene.frame.chosen));
    const click = (/** @type {number} */ e) => this.change((selected) => toggle(selected, e));
    const lacksRows = elements.length > MOST_ROWS;
    this.toggles.replaceChildren(
      ...(lacksRows && elements.length <= MOST_TOGGLES ? toggles(elements, click) : []),
    );
    /** @type {Takeover} */
    const takeover = {
      panel: { root: this.root, paint: () => this.paintMarking() },
      click: ({ element }) => element !== undefined && click(element),
      scene: (scene) => this.sceneOf(scene),
      close: () => this.close(),
      ended: () => this.forget(),
    };
    this.ask();
    host.takeOver(takeover);
  }

  forget() {
    this.selected = this.marking = this.tried = this.marked = null;
  }

  close() {
    if (!this.guessing) return this.host.go(this.host.position);
    this.forget();
    this.host.takeOver(null);
  }

  /** @param {(selected: Set<number>) => void} edit */
  change(edit) {
    if (!this.selected) return;
    edit(this.selected);
    this.touched = true;
    this.ask();
    this.host.repaint();
  }

  async ask() {
    const { host } = this;
    const { run, span } = host.trace;
    const elements = [...(this.selected ?? [])];
    const trial = (this.tried = {
      run,
      position: host.position,
      thorough: Boolean(span?.thorough),
      elements,
    });
    const marking = await host.ask?.({ type: "mark", trial });
    if (!marking || this.tried !== trial) return;
    this.marking = marking;
    this.marked = trial;
    Object.assign(host.trace.members, marking.members);
    host.repaint();
  }

  get isMarked() {
    return this.marked !== null && this.marked === this.tried;
  }

  async proceed() {
    const { line, tried: trial } = this;
    if (!trial || !this.isMarked || !this.marking?.canGoOn || line.unanswered) return;
    const refusal = await line.change({ type: "pick", series: line.series, trial });
    if (!refusal) return this.selected && this.close();
    this.marking = { ...this.marking, tone: "open", verdict: [refusal], canGoOn: false };
    this.host.repaint();
  }

  /**
   * @param {Scene} scene
   * @returns {Scene}
   */
  sceneOf(scene) {
    const { marking, selected } = this;
    const drawn = (marking?.drawn ?? []).map((look) => ({ ...this.host.trace.members[look.id], ...look }));
    const verdict = this.touched ? marking : null;
    const start = this.guessing ? "S is empty so far." : "This is the set that the run took.";
    const words = verdict?.verdict.map(traceWord) ?? [`${INSTRUCTION} ${start}`];
    return {
      ...scene,
      drawn,
      veiled: false,
      step: null,
      told: { phase: this.touched ? "Your own S" : "Try another S", tone: verdict?.tone ?? "", words },
      marks: (e) => `${selected?.has(e) ? "chosen" : ""} ${scene.rho[e] ? "" : "exhausted"}`,
      memberMarks: (m) => (m === scene.frame.violated ? "" : scene.memberMarks(m)),
    };
  }

  /** @param {Scene} scene */
  paint({ veiled }) {
    const { marking, host } = this;
    const isOpen = Boolean(this.selected);
    this.opener.hidden = !this.isOffered || !(isOpen || host.scene.frame.kind === "choose");
    this.goOn.hidden = this.clear.hidden = !isOpen;
    setText(this.opener, isOpen ? "Back to the run" : veiled ? "Test a guess" : "Try another S");
    host.root.classList.toggle("picking", isOpen);
    this.goOn.ariaDisabled = String(!this.isMarked || !marking?.canGoOn);
    const outlook = this.guessing ? [] : host.trace.words((marking?.outlook ?? []).map(traceWord));
    this.goOn.title = h("span", {}, outlook).textContent;
  }

  paintMarking() {
    const { marking, host } = this;
    paintToggles(this.toggles, this.selected ?? new Set());
    this.root.ariaBusy = String(!this.isMarked);
    if (this.shown?.marking === marking && this.shown.style === host.trace.style) return;
    this.shown = { marking, style: host.trace.style };
    const say = (/** @type {TrialWord[]} */ words) => host.trace.words(words.map(traceWord));
    this.verdicts.replaceChildren(conditionsList(marking?.conditions ?? [], say));
    this.outlook.replaceChildren(...say(this.guessing ? [] : (marking?.outlook ?? [])));
  }
}
