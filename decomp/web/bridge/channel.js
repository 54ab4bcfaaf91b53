// The browser's end of the one channel to Python. The other is app/channel.py. It numbers the requests, keeps
// each until its reply has come, and confirms the session's parcels. It does not know what carries them.
import { canWait, isSuperseded } from "./requests.js";

/** @import { Request } from "./requests.js" */
/** @import { Open } from "../workspace/keeper.js" */
/** @import { Entry } from "../workspace/records.js" */

/**
 * @typedef {{number: number, answer: any, view: unknown}} Reply
 * @typedef {{number: number, record?: Entry, file?: {name: string, media: string, gzip: string}}} Parcel
 * @typedef {{session: string, serial: number, heard: number, replies: Reply[], parcels: Parcel[], open: Open}} News
 * @typedef {{type: "piece", index: number, last: boolean, text: string}} Piece
 * @typedef {{number: number, request: Request | Piece, size: number}} Part
 * @typedef {{request: Request, parts: Part[], settle: (reply: Reply | null) => void}} Waiting
 */

/** The characters of one message. A server closes its connection at a message that is too large for it. */
export const LONGEST = 1_000_000;

export class Channel {
  session = "";
  /** Requests and messages are numbered in one sequence. */
  number = 0;
  /** @type {Waiting[]} */
  waiting = [];
  /** The number of the last part that has been in a message. */
  sent = 0;
  /** The number of the last parcel that was taken, and of the last that the session was told of. */
  taken = 0;
  confirmed = 0;

  /**
   * @param {Request} request
   * @returns {{number: number, reply: Promise<Reply | null>}}
   */
  ask(request) {
    this.drop((earlier) => isSuperseded(earlier, request));
    const parts = this.partsOf(request);
    return {
      number: this.number,
      reply: new Promise((settle) => this.waiting.push({ request, parts, settle })),
    };
  }

  /** @type {(request: Request) => Part[]} */
  partsOf(request) {
    const json = JSON.stringify(request);
    if (json.length <= LONGEST) return [{ number: ++this.number, request, size: json.length }];
    const count = Math.ceil(json.length / LONGEST);
    return Array.from({ length: count }, (_, index) => {
      const text = json.slice(index * LONGEST, (index + 1) * LONGEST);
      /** @type {Piece} */
      const piece = { type: "piece", index, last: index === count - 1, text };
      return { number: ++this.number, request: piece, size: LONGEST };
    });
  }

  /** @param {(request: Request) => boolean} isUseless */
  drop(isUseless) {
    const useless = this.waiting.filter(({ request }) => isUseless(request));
    this.waiting = this.waiting.filter((entry) => !useless.includes(entry));
    for (const { settle } of useless) settle(null);
  }

  /** The first parts without a reply, as many as one message takes. */
  due() {
    let room = LONGEST;
    return this.waiting.flatMap(({ parts }) => parts).filter(({ size }) => (room -= size) >= 0);
  }

  get hasUnsent() {
    return this.due().some(({ number }) => number > this.sent);
  }

  get isUrgent() {
    return this.waiting.some(({ request }) => !canWait(request));
  }

  /** The next one to send. It repeats all that is due, so any earlier one may be lost. */
  message() {
    const requests = this.due().map(({ number, request }) => ({ number, request }));
    this.sent = requests.at(-1)?.number ?? this.sent;
    this.confirmed = this.taken;
    return { session: this.session, serial: ++this.number, taken: this.taken, requests };
  }

  /**
   * @param {News} news
   * @returns {Parcel[]} Those that are new.
   */
  receive({ session, heard, replies, parcels }) {
    if (session !== this.session) {
      this.drop(() => true);
      Object.assign(this, { session, number: Math.max(this.number, heard), taken: 0, confirmed: 0 });
    }
    for (const reply of replies) {
      const entry = this.waiting.find(({ parts }) => parts.some(({ number }) => number === reply.number));
      if (!entry) continue;
      entry.parts = entry.parts.filter(({ number }) => number > reply.number);
      if (entry.parts.length) continue;
      this.waiting = this.waiting.filter((other) => other !== entry);
      entry.settle(reply);
    }
    const fresh = parcels.filter(({ number }) => number > this.taken);
    this.taken = fresh.at(-1)?.number ?? this.taken;
    return fresh;
  }
}
