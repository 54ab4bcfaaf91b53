// Carries the channel's messages through Streamlit. It is invisible and on every page. The other end is
// ui/bridge/carrier.py: a message goes to its small fragment, or by the courier to the whole page.
import { Keeper } from "../workspace/keeper.js";
import { sizeOf } from "../workspace/records.js";
import { Channel } from "./channel.js";
import { saveFile } from "./saving.js";
import { Gestures, hasDialog, isRunning, isWaitingForWork, watchConnection } from "./streamlit.js";
import { bridge, courier, workspace } from "./tab.js";

/** @import { News } from "./channel.js" */
/** @import { Ask, Request } from "./requests.js" */
/** @import { Post } from "./tab.js" */

/** In milliseconds. A message without a reply is repeated after the first, and then ever more rarely. */
const PATIENCE = 1000;
const MOST_PATIENCE = 16_000;
const POLL = 50;
/** After a what-if that took longer than this, the server is left to others for a while. */
const BUSY = 100;
/** A larger parcel is confirmed by a message of its own, since the session repeats it until then. */
const HEAVY = 30_000;
/** The page is drawn again after these in any case. */
const FOR_THE_PAGE = ["edit", "sync"];

export class Carrier {
  channel = new Channel();
  gestures = new Gestures();
  /** @type {News | null} */
  news = null;
  /** @type {Post} */
  post = () => {};
  /** Whether the page was drawn before a component's last change, or before the connection came back. */
  isOutdated = false;
  /** The last message: when it went, how long it is waited for, and whether a run may be holding it up. */
  last = { at: 0, patience: PATIENCE, mayBeQueued: false };
  timer = 0;

  constructor() {
    /** @type {Ask} */
    const ask = async (request) => (await this.ask(request).reply)?.answer ?? null;
    this.keeper = workspace.keeper = new Keeper(
      ask,
      () => this.gestures.isQuiet && !this.channel.isUrgent && !hasDialog(),
    );
    watchConnection(() => this.reconnected());
  }

  /**
   * A server that has been restarted knows none of the page's buttons until it has drawn the page. That waits
   * for a dialog to close, such as Streamlit's "Connection error", which outlasts the error by a moment.
   */
  reconnected() {
    this.isOutdated = true;
    if (hasDialog()) this.consider();
    else this.send(true);
  }

  /** @param {Request} request */
  ask(request) {
    const [asked, askedAt] = [this.channel.ask(request), Date.now()];
    if (request.type === "turn") {
      asked.reply.then(() => Date.now() - askedAt > BUSY && this.gestures.keepQuiet(PATIENCE));
    }
    this.consider();
    return asked;
  }

  /** @param {News & {isOutdated?: boolean}} news */
  receive(news) {
    const { channel, gestures } = this;
    const last = this.news?.session === news.session ? this.news : null;
    // Components get their data in no certain order. Only the replies are in one of them alone.
    const isLatest = !last || news.serial > last.serial;
    for (const { record, file } of channel.receive(news)) {
      if (record) this.keeper.take(record, news.session);
      if (file) saveFile(file);
    }
    if (isLatest) {
      if (news.open.page !== last?.open.page) gestures.leavingUntil = gestures.quietAt = 0;
      this.news = news;
      this.isOutdated = Boolean(news.isOutdated);
      this.keeper.receive(news.session, news.open);
    }
    this.consider();
  }

  get hasHeavyParcel() {
    const unconfirmed = this.news?.parcels.filter(({ number }) => number > this.channel.confirmed) ?? [];
    return unconfirmed.some(({ record }) => !record || sizeOf(record) > HEAVY);
  }

  /** Whether nothing is going to be sent any more, unless the visitor does something. */
  get isAtRest() {
    const isOutdated = this.isOutdated && !hasDialog();
    return (
      !this.channel.waiting.length && !isOutdated && !this.hasHeavyParcel && !this.keeper.hasUntoldNews()
    );
  }

  consider() {
    clearTimeout(this.timer);
    if (!this.gestures.isLeaving) this.sendWhatIsDue();
    if (this.channel.waiting.length || this.isOutdated || this.hasHeavyParcel) {
      this.timer = setTimeout(() => this.consider(), POLL);
    }
  }

  sendWhatIsDue() {
    const { channel, gestures, last } = this;
    if (channel.hasUnsent) {
      const isForPage = channel.due().some(({ request }) => FOR_THE_PAGE.includes(request.type));
      if (channel.isUrgent) this.send(isForPage || gestures.isBeingSent || isWaitingForWork());
      else if (gestures.isQuiet) this.send(this.isOutdated && !hasDialog());
    } else if (channel.waiting.length) {
      const isOverdue = Date.now() > last.at + last.patience && (last.mayBeQueued || !isRunning());
      if (isOverdue) this.send(!hasDialog(), Math.min(2 * last.patience, MOST_PATIENCE));
    } else if (gestures.isQuiet) {
      if (this.isOutdated && !hasDialog()) this.send(true);
      else if (this.hasHeavyParcel) this.send(false);
    }
  }

  /** @param {boolean} toPage */
  send(toPage, patience = PATIENCE) {
    const message = this.channel.message();
    this.last = { at: Date.now(), patience, mayBeQueued: !toPage && isRunning() };
    this.isOutdated &&= !toPage;
    if (courier.send) courier.send(message, "message", toPage ? undefined : this.post);
    else this.post("message", message);
  }
}

/** @param {{data: News, setStateValue: Post}} component */
export default function carry({ data, setStateValue }) {
  bridge.carrier ??= new Carrier();
  bridge.carrier.post = setStateValue;
  bridge.carrier.receive(data);
}
