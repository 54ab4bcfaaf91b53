// The Tour. It owns the sliders and the clicked roads; Python says what they lead to.
import { plainWords, toggle } from "../board/own_set.js";
import { button, h, mounted, notation, setClass, setText } from "../dom.js";
import { ProofView } from "../proof/proof.js";
import { Stage } from "../stage/stage.js";
import { DAYS, Laying } from "./laying.js";

/** @import { PlainWord } from "../board/own_set.js" */
/** @import { Ask, Context } from "../bridge/requests.js" */
/** @import { StageData } from "../stage/stage.js" */
/** @import { LayingData } from "./laying.js" */

/**
 * @typedef {object} TourData As in teaching/tour.py.
 * @property {string} epoch
 * @property {number} at
 * @property {{name: string, isPassed: boolean}[]} tabs
 * @property {number} core So many lessons make the ten minutes.
 * @property {string} title
 * @property {PlainWord[]} task
 * @property {{tone: string, words: PlainWord[]} | null} remark
 * @property {StageData} stage
 * @property {LayingData | null} laying
 * @property {string[]} hidden The parts of the roster that have not come up yet.
 * @property {"" | "bars" | "today" | "length"} slides
 * @property {number | null} sized
 * @property {number[]} dials
 * @property {number} earliest The least day of the first slider.
 * @property {boolean} selectable
 * @property {number[]} selected
 * @property {string[]} answers
 * @property {string} answer
 * @property {boolean} hasCheck
 * @property {string} proof
 */

/** A term stands between asterisks where it is explained. @param {PlainWord[]} words */
const withDefinitions = (words) =>
  words.flatMap((word) => {
    if (typeof word !== "string") return plainWords([word]);
    return word.split("*").flatMap((part, i) => (i % 2 ? h("dfn", {}, notation(part)) : notation(part)));
  });

class Tour {
  /** @type {Ask | undefined} */
  ask;
  /** @type {TourData | null} */
  data = null;
  /** @type {number[]} */
  dials = [];
  /** @type {Set<number>} */
  selected = new Set();
  unanswered = 0;
  stage = new Stage("road");
  laying = new Laying((bar, day) => this.slide(bar, day));
  /** @type {HTMLElement} */
  tabs = h("nav", { class: "lessons", "aria-label": "Lessons" });
  /** @type {HTMLElement} */
  title = h("h2");
  /** @type {HTMLElement} */
  words = h("p", { class: "told", "aria-live": "polite" });
  /** @type {HTMLElement} */
  feedback = h("p", { role: "status", "data-feedback": true });
  /** @type {HTMLElement} */
  answers = h("span", { class: "answers" });
  /** @type {HTMLInputElement} It lies on the roster, on today or on the row of a bar. */
  slider = h("input", { type: "range", min: 0, max: DAYS });
  check = button("Check", () => this.send("check"));
  again = button("Again", () => this.send("again"));
  prove = button("See the proof", () => this.openProof());
  onward = button("", () => this.goOn());
  turn = button("Now it is your turn →", () => this.send("turn"));

  constructor() {
    const buttons = [this.answers, this.check, this.again, this.prove, this.onward, this.turn];
    const lead = h("div", { class: "lead" }, this.title, this.words, this.feedback);
    /** @type {HTMLElement} */
    this.root = h("div", { class: "dc tour", "data-board": true, tabindex: -1 }, [
      this.tabs,
      h("div", { class: "brief" }, lead, h("div", { class: "buttons" }, buttons)),
      this.stage.root,
    ]);
    this.proof = new ProofView(this.root, () => this.ask, "‹ Back to the Tour");
    this.stage.root.append(this.laying.root);
    this.check.classList.add("primary");
    this.slider.addEventListener("input", () => this.slide(0, Number(this.slider.value)));
    this.stage.root.addEventListener("change", () => this.send("rest"));
    this.stage.root.addEventListener("click", ({ target }) => this.pick(target));
    this.stage.root.addEventListener("keydown", (event) => {
      if ((event.key === "Enter" || event.key === " ") && this.pick(event.target)) event.preventDefault();
    });
    this.root.addEventListener("keydown", (event) => event.stopPropagation());
  }

  /** @type {(dial: number, day: number) => void} */
  slide(dial, day) {
    this.dials[dial] = Math.max(this.data?.earliest ?? 0, day);
    this.paintSliders();
    this.send();
  }

  /** Returns whether a road was there. @param {EventTarget | null} target */
  pick(target) {
    const road = target instanceof Element && target.closest("[data-e]")?.getAttribute("data-e");
    if (!road || !this.data?.selectable) return false;
    toggle(this.selected, Number(road));
    this.send("rest");
    return true;
  }

  goOn() {
    if (this.data) this.send(String(this.data.at + 1));
  }

  openProof() {
    if (this.data) this.proof.open({ topic: this.data.proof, run: "", sample: "", iteration: 0, member: "" });
  }

  /** @param {string | null} [action] */
  async send(action = null, text = "") {
    if (!this.data) return;
    const setting = { dials: [...this.dials], selected: [...this.selected] };
    this.root.ariaBusy = String(++this.unanswered > 0);
    await this.ask?.({ type: "move", epoch: this.data.epoch, action, text, ...setting });
    this.root.ariaBusy = String(--this.unanswered > 0);
  }

  /** @param {TourData} data */
  receive(data) {
    const isSameLesson = this.data?.at === data.at;
    if (this.data?.epoch !== data.epoch) {
      this.dials = [...data.dials];
      this.selected = new Set(data.selected);
    }
    if (!isSameLesson) {
      this.proof.close();
      if (this.data) this.root.closest("[data-testid=stMain]")?.scrollTo(0, 0);
    }
    this.data = data;
    this.paintTabs(data);
    this.paintBrief(data, isSameLesson);
    const hidden = data.hidden.map((part) => `without-${part}`).join(" ");
    setClass(this.stage.root, `pair ${hidden} slides-${data.slides} ${data.selectable ? "selectable" : ""}`);
    this.stage.paint(data.stage, isSameLesson);
    this.equipRoster(data);
    this.paintSliders();
  }

  /** @param {TourData} data */
  paintTabs({ tabs, at, core }) {
    if (!this.tabs.children.length) {
      this.tabs.append(...tabs.map((_, i) => button("", () => this.send(String(i)))));
      this.tabs.children[core].before(h("span", { class: "muted" }, "More"));
    }
    this.tabs.querySelectorAll("button").forEach((tab, i) => {
      const { name, isPassed } = tabs[i];
      const sign = isPassed ? "✓" : i < core ? String(i + 1) : "";
      setText(tab, i < core ? sign : `${sign} ${name}`.trim());
      setClass(tab, `${i < core ? "dot" : "chapter"} ${isPassed ? "passed" : ""}`);
      tab.title = name;
      tab.ariaLabel = `${sign} ${name}`.trim();
      tab.ariaCurrent = i === at ? "step" : null;
    });
    this.tabs.classList.toggle("beyond", at >= core - 1);
  }

  /** @type {(data: TourData, isSameLesson: boolean) => void} */
  paintBrief({ title, task, remark, answers, answer, hasCheck, proof, at, core, tabs }, isSameLesson) {
    const isSolved = remark?.tone === "good";
    const isEnd = at === core - 1 || at === tabs.length - 1;
    const hadFocus = this.root.contains(document.activeElement);
    setText(this.title, title);
    this.words.replaceChildren(...withDefinitions(isSolved ? remark.words : task));
    this.feedback.replaceChildren(...(remark && !isSolved ? plainWords(remark.words) : []));
    setClass(this.feedback, remark?.tone ?? "");
    this.root.classList.toggle("solved", isSolved);
    if (!isSameLesson) {
      this.answers.replaceChildren(...answers.map((text) => button(text, () => this.send("answer", text))));
    }
    for (const choice of this.answers.children) choice.ariaPressed = String(choice.textContent === answer);
    this.answers.hidden = isSolved || !answers.length;
    this.check.hidden = isSolved || !hasCheck;
    this.again.hidden = !isSolved;
    this.prove.hidden = !isSolved || !proof;
    this.onward.hidden = at === tabs.length - 1 || !isSolved;
    this.turn.hidden = !isEnd || !isSolved;
    setText(this.onward, isEnd ? "More chapters" : "Next →");
    this.onward.classList.toggle("primary", !isEnd);
    this.turn.classList.add("primary");
    // The button that was pressed may be gone.
    if (hadFocus && document.activeElement?.closest("[hidden]")) this.root.focus({ preventScroll: true });
  }

  /** @param {TourData} data */
  equipRoster({ slides, sized, selectable }) {
    const { roster } = this.stage;
    const row = slides === "today" ? roster.head : roster.elementRows.get(sized ?? -1)?.root;
    const track = row?.querySelector(".track");
    if (!track) this.slider.remove();
    else if (this.slider.parentElement !== track) track.append(this.slider);
    this.slider.ariaLabel = slides === "today" ? "Today" : "Length of the bar";
    for (const [e, { name }] of roster.elementRows) {
      name.role = selectable ? "button" : null;
      name.ariaPressed = selectable ? String(this.selected.has(e)) : null;
      if (selectable) name.tabIndex = 0;
      else name.removeAttribute("tabindex");
    }
  }

  paintSliders() {
    const day = this.dials[0] ?? 0;
    this.slider.value = String(day);
    this.slider.ariaValueText = String(day / DAYS);
    this.stage.roster.today.style.left = this.data?.slides === "today" ? `${(100 * day) / DAYS}%` : "";
    this.laying.paint(this.data?.laying ?? null, this.dials);
  }
}

/** @param {Context<TourData>} context */
export default function showTour({ parentElement, data, ask }) {
  /** @type {Tour} */
  const tour = mounted(parentElement, () => new Tour());
  tour.ask = ask;
  tour.receive(data);
}
