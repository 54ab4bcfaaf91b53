// The parts of a long run: those at hand, and the questions for others. A short run is one part.
import { Trace as Lookups } from "../player_trace.js";

/** @import { Host, Trace, TraceData } from "./types.js" */

const MOST_HELD = 8;
/** While the scrubber is dragged, one question goes out in so many milliseconds. */
const PAUSE = 150;

/** @param {TraceData} data */
export const traceOf = (data) => /** @type {Trace} */ (/** @type {unknown} */ (new Lookups(data)));

export class Supply {
  /** @type {Trace[]} The one that came with the picture, and then the others from the oldest on. */
  held = [];
  /** @type {{position: number, thorough: boolean} | null} The question that is not answered yet. */
  open = null;
  timer = 0;
  askedAt = -Infinity;

  /**
   * @param {Host} host
   * @param {(failed: boolean) => void} arrived Called for the answer to the latest question.
   */
  constructor(host, arrived) {
    this.host = host;
    this.arrived = arrived;
  }

  /** @param {Trace} first */
  reset(first) {
    clearTimeout(this.timer);
    this.held = [first];
    this.open = null;
  }

  /** Null while the run is still being worked out. */
  get total() {
    return this.held[0].total;
  }

  /** The last frame that is known to exist. */
  get last() {
    return this.total === null ? Math.max(...this.held.map((part) => part.last)) : this.total - 1;
  }

  /** @param {number} position */
  holding(position) {
    const parts = this.held.filter(({ first, last }) => first <= position && position <= last);
    return parts.find((part) => part.span?.thorough) ?? parts[0];
  }

  /** @param {number} position */
  ask(position, thorough = false) {
    if (this.open?.position === position && this.open.thorough === thorough) return;
    const wanted = (this.open = { position, thorough });
    const send = async () => {
      if (!this.host.root.isConnected) return;
      this.askedAt = performance.now();
      const answer = await this.host.ask?.({ type: "part", run: this.held[0].run, ...wanted });
      if (answer && this.open === wanted) this.receive(answer);
    };
    clearTimeout(this.timer);
    this.timer = setTimeout(send, this.askedAt + PAUSE - performance.now());
  }

  /**
   * Fetches the neighbour that the visitor is stepping towards.
   * @param {Trace} part
   * @param {boolean} forwards
   */
  lookAhead(part, forwards) {
    const next = forwards ? part.last + 1 : part.first - 1;
    const exists = next >= 0 && next < (this.total ?? Infinity);
    if (exists && !this.holding(next)) this.ask(next);
  }

  /** @param {{trace: TraceData | null}} answer */
  receive(answer) {
    const [first, ...others] = this.held;
    if (answer.trace && answer.trace.edition !== first.edition) return;
    if (answer.trace) {
      const { picture, elements } = first;
      const kept = others.filter(({ id }) => id !== answer.trace?.id).slice(-MOST_HELD);
      this.held = [first, ...kept, traceOf({ ...answer.trace, picture, elements })];
    } else if (this.total === null) return;
    this.open = null;
    this.arrived(!answer.trace);
  }
}
