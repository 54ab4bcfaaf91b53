// The player's requests to Python, and the answers.
import { memory } from "../../dom.js";

/** @import { Host } from "../types.js" */
/** @import { Answers, TriedSet, WantedPart, WhatIf } from "./types.js" */

/**
 * @typedef {{action: string, gesture?: number} & Record<string, unknown>} Request
 * @typedef {{request: Request & {number: number}, done?: (refusal: string) => void}} Waiting
 */

const PATIENCE = 1000; // Milliseconds.
/** After an answer that took longer than this, the server is left to others for a second. */
const BUSY = 100;

/** @type {WeakMap<Host, Line>} */
const lines = new WeakMap();

/** @param {Host} host */
export function lineOf(host) {
  const line = lines.get(host) ?? new Line(host);
  lines.set(host, line);
  return line;
}

export class Line {
  /** @type {Waiting[]} */
  waiting = [];
  /** @type {(() => void)[]} Called when side answers have come. */
  listeners = [];
  kept = memory("what-if");
  epoch = "";
  /** @type {TriedSet | null} A set to be marked, which goes with each side question. */
  trial = null;
  /** @type {(WantedPart & {number: number}) | null} And so does the part of a long run that is wanted. */
  part = null;
  dragging = false;
  /** Whether a request has been answered since the page and the side answers were last renewed. */
  behind = false;
  /** Whether a link has been clicked. Any message from this page would then bring it back. */
  leaving = false;
  timer = 0;
  sentAt = 0;
  calmAt = 0;

  /** @param {Host} host */
  constructor(host) {
    this.host = host;
    this.kept.onAnswers = () => this.listeners.forEach((listener) => listener());
    memory("courier").beforeLeaving = () => this.leave();
  }

  /** Undefined where there is no server. */
  get data() {
    return /** @type {{whatIf?: WhatIf}} */ (this.host.data).whatIf;
  }

  /** @returns {Answers | null} */
  get answers() {
    return this.kept.answers?.run === this.host.trace.run ? this.kept.answers : null;
  }

  /** It never repeats while the tab is open. */
  nextNumber() {
    this.kept.number = Math.max(this.kept.number ?? 0, this.data?.answered ?? 0) + 1;
    return /** @type {number} */ (this.kept.number);
  }

  /**
   * @param {Request} request
   * @param {Waiting["done"]} [done]
   */
  send(request, done) {
    const number = this.nextNumber();
    this.waiting.push({ request: { gesture: number, ...request, number, epoch: this.epoch }, done });
    this.leaving = false;
    this.sentAt = performance.now();
    this.showBusy();
    memory("courier").send(this.requests, "requests", memory("relay").post);
    // Only a rerun of the whole page interrupts a long solve.
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.waiting.length && this.rerunPage(), PATIENCE);
  }

  get requests() {
    return this.waiting.map((entry) => entry.request);
  }

  rerunPage() {
    memory("courier").send({ requests: this.requests, number: this.nextNumber() }, "player");
  }

  /** The courier is on every page, so what it carries outlives the switch. */
  leave() {
    clearTimeout(this.timer);
    if (!this.leaving && this.waiting.length && this.host.root.isConnected) this.rerunPage();
    this.leaving = true;
  }

  ask() {
    const question = { trial: this.trial, part: this.part, number: this.nextNumber() };
    memory("courier").send(question, "question", this.kept.ask);
  }

  /**
   * @param {WantedPart} part
   * @param {boolean} pending While the page waits for the result, only a rerun of it is answered.
   */
  askFor(part, pending) {
    if (this.leaving || !this.host.root.isConnected) return;
    this.part = { ...part, number: this.nextNumber() };
    this.ask();
    if (pending) setTimeout(() => this.leaving || this.rerunPage());
  }

  showBusy() {
    this.host.root.ariaBusy = String(this.waiting.length > 0 || Boolean(this.host.awaited));
  }

  /** What a new run does not have to wait for follows once it is painted, and no change is under way. */
  whenIdle() {
    const follow = () => {
      if (!this.behind || this.waiting.length || this.dragging || this.leaving) return;
      this.behind = false;
      if (!this.host.root.isConnected) return;
      if (this.data?.pageOutdated) this.rerunPage();
      else if (!this.answers) this.ask();
    };
    requestAnimationFrame(() => setTimeout(follow, this.calmAt - performance.now()));
  }

  /** Call back for the requests that Python has dealt with. */
  settle() {
    if (!this.data) return;
    const { epoch, answered, refused } = this.data;
    const isOver = (/** @type {Waiting} */ { request }) => epoch !== this.epoch || request.number <= answered;
    const over = this.waiting.filter(isOver);
    this.waiting = this.waiting.filter((entry) => !isOver(entry));
    this.epoch = epoch;
    for (const { request, done } of over) done?.(refused[request.number] ?? "");
    this.showBusy();
    const now = performance.now();
    if (over.length && now - this.sentAt > BUSY) this.calmAt = now + PATIENCE;
    this.behind ||= over.length > 0;
    this.whenIdle();
  }
}
