// Keeps the server's session and the browser's store in step.
// The session sends the records that it has changed, and is told of those that it does not know yet.
import { hasDialog } from "../bridge/streamlit.js";
import { editor } from "../bridge/tab.js";
import { button } from "../dom.js";
import { saveAll } from "./file.js";
import { isSamePlace, markHistory, watchHistory } from "./history.js";
import { parsed } from "./leftovers.js";
import { Notices } from "./notices.js";
import { covers, merged, sizeOf, VERSION } from "./records.js";
import { Store } from "./store.js";

/** @import { Ask } from "../bridge/requests.js" */
/** @import { Place } from "./history.js" */
/** @import { Entry, Revision } from "./records.js" */

/**
 * @typedef {Place & Record<string, string | undefined>} Shown What is open, also on the other pages.
 * @typedef {Place & {record?: string}} Wish What to open. With `record`, its page is opened too.
 * @typedef {object} Open See `what_is_open` in app/keeping.py.
 * @property {boolean} restored
 * @property {number} epoch
 * @property {number} openings
 * @property {string} page
 * @property {Shown} shown
 * @property {Revision} revision
 * @property {string[]} wanted
 */

const SHOWN = "marginal-decomp/shown";
/** The content of a larger record goes to the server only when it is opened. */
const SMALL = 30_000;
/** And that of a larger one than this never does, so that the server takes it for unreadable. */
const LARGEST = 100_000_000;
const WHY_NOT_KEPT = {
  full: "Your browser's storage is full, so your latest work is",
  off: "Your browser's storage is switched off, so your work is",
  newer: "A newer release has taken over your browser's storage, so your latest work is",
  failing: "Your browser's storage does not answer, so your latest work is",
};

/** @returns {Shown | null} What this tab showed last, or else any tab. */
function lastShown() {
  try {
    return parsed(sessionStorage.getItem(SHOWN)) ?? parsed(localStorage.getItem(SHOWN));
  } catch {
    return null;
  }
}

export class Keeper {
  store = new Store();
  notices = new Notices();
  shown = lastShown();
  session = "";
  /** @type {Open | null} */
  data = null;
  /** @type {Map<string, Revision>} What the session is known to have. */
  told = new Map();
  /** How many of our requests have no answer yet. */
  unanswered = 0;
  /** @type {Wish | null} */
  wish = null;
  /** The session and the count of its openings for which the browser's history was last marked. */
  marked = "";
  /** @type {Entry | null} The last deletion by another tab that the visitor was told of. */
  reported = null;
  /** The session and epoch in which the editor last made a change. */
  editedIn = "";
  timer = 0;
  isReady = false;
  hasWarned = false;

  /**
   * @param {Ask} ask
   * @param {() => boolean} isIdle Whether the page can be drawn again without getting in the visitor's way.
   */
  constructor(ask, isIdle) {
    this.ask = ask;
    this.isIdle = isIdle;
    const { store, notices } = this;
    store.ready.then(() => {
      this.isReady = true;
      const records = store.unreadable === 1 ? "1 saved item" : `${store.unreadable} saved items`;
      const why = "A newer release may have written that. It stays in your browser.";
      if (store.unreadable) notices.say("unreadable", "open", `${records} could not be read. ${why}`);
      this.changed();
    });
    store.addEventListener("change", () => this.changed());
    store.addEventListener("conflict", (event) => {
      const [title, copy] = /** @type {CustomEvent<string[]>} */ (event).detail;
      const text = `“${title || "untitled"}” was changed in two places at once. Both versions are kept`;
      notices.say("conflict", "open", `${text}: the other one is “${copy}”.`);
    });
    watchHistory((place) => isSamePlace(this.wish ?? this.shown ?? {}, place) || this.open(place));
    document.addEventListener("visibilitychange", () => this.consider());
    addEventListener("pagehide", () => {
      // A cell of the editor that was typed without Enter.
      /** @type {{save?: () => void} | null} */ (document.activeElement)?.save?.();
      store.close();
    });
  }

  changed() {
    if (!this.isReady) return;
    const { store, notices } = this;
    if (!store.failure) notices.close("unkept");
    else if (!this.hasWarned) {
      const text = `${WHY_NOT_KEPT[store.failure]} not kept. Download it before you leave.`;
      notices.say(
        "unkept",
        "bad",
        text,
        button("Download all my work", () => saveAll(store), "The Gallery restores this file"),
      );
    }
    this.hasWarned = store.failure !== null;
    this.followInEditor();
    this.reportDeletion();
    // Not at once: the editor is about to send the change that it has just stored.
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.consider());
  }

  /** @param {string} session */
  meet(session) {
    if (session !== this.session) Object.assign(this, { session, told: new Map() });
  }

  /** @type {(record: Entry, session: string) => void} A record that the session has changed. */
  take(record, session) {
    this.meet(session);
    this.know(record.id, record.revision);
    this.write({ ...record, version: VERSION, writer: session, time: Date.now() });
    if (record.deleted && sizeOf(record)) this.offerUndo(record, { slot: record.id });
  }

  /** @type {(session: string, data: Open) => void} */
  receive(session, data) {
    this.meet(session);
    this.data = data;
    if (data.shown.slot) this.know(data.shown.slot, data.revision);
    this.showPlace();
    this.consider();
  }

  showPlace() {
    const { data, session } = this;
    // News from the page before may come after the address has changed.
    if (!data?.restored || this.wish || !location.pathname.replace(/\/$/, "").endsWith(data.page)) return;
    const isEdited = data.shown.sample && this.editedIn === `${session} ${data.epoch}`;
    const isOpening = this.marked !== `${session} ${data.openings}`;
    this.marked = `${session} ${data.openings}`;
    this.show(
      isEdited ? { ...data.shown, sample: undefined, slot: this.shown?.slot } : data.shown,
      isOpening,
    );
  }

  /** @type {(id: string, revision: Revision) => void} */
  know(id, revision) {
    this.told.set(id, merged(this.told.get(id), revision));
  }

  /** A warning that was closed comes back with the next change that is not kept. @param {Entry} record */
  write(record) {
    this.hasWarned &&= Boolean(this.notices.shown.get("unkept")?.isConnected);
    this.store.write(record);
  }

  /** @type {(shown: Shown, isOpening: boolean) => void} */
  show(shown, isOpening) {
    markHistory(shown, isOpening);
    const text = JSON.stringify(shown);
    const isNew = text !== JSON.stringify(this.shown);
    this.shown = shown;
    try {
      sessionStorage.setItem(SHOWN, text);
      if (isNew) localStorage.setItem(SHOWN, text);
    } catch {
      // Only the choice of what is open is lost.
    }
  }

  /**
   * An edit is stored before it is sent, so that it outlives a server that has stopped.
   * @param {{session: string, epoch: number, slot: string, stamp: Revision, draft: {title: string}}} editor
   */
  edited({ session, epoch, slot, stamp, draft }) {
    const head = { version: VERSION, id: slot, kind: "instance", title: draft.title, time: Date.now() };
    this.write({ ...head, revision: stamp, writer: session, content: "", draft: JSON.stringify(draft) });
    this.editedIn = `${session} ${epoch}`;
    this.show({ ...this.shown, sample: undefined, slot }, false);
  }

  /** Another tab's draft goes straight into the editor, so the next edit here builds on it. */
  followInEditor() {
    const { slot, stamp, follow } = editor;
    const record = this.store.get(slot ?? "");
    if (!record?.draft || record.deleted || covers(stamp, record.revision) || !covers(record.revision, stamp))
      return;
    const draft = parsed(record.draft);
    if (draft) follow({ ...draft, title: record.title }, record.revision);
  }

  /** The page is about to show a sample in place of the open instance. */
  reportDeletion() {
    const record = this.store.get(this.shown?.slot ?? "");
    if (!record?.deleted || !sizeOf(record) || record === this.reported) return;
    if (record.writer === this.store.tab || record.writer === this.session) return;
    this.reported = record;
    this.offerUndo(record, { slot: record.id }, "was deleted in another tab");
  }

  /** @type {(record: Entry, wish?: Wish, fate?: string) => void} */
  offerUndo({ id, title }, wish, fate = "is deleted") {
    const undo = () => {
      const record = this.store.get(id);
      if (record) this.store.change(record, { deleted: false });
      this.notices.close("deleted");
      if (wish) this.open(wish);
    };
    this.notices.say(
      "deleted",
      "open",
      `“${title || "untitled"}” ${fate}.`,
      button("Undo", undo, "Bring it back"),
    );
  }

  /** @param {Wish} wish */
  open(wish) {
    this.wish = wish;
    this.tell();
  }

  news() {
    return this.store.all().filter(({ id, revision }) => !covers(this.told.get(id), revision));
  }

  /** Whether the page is still going to be drawn again for records that its session lacks. */
  hasUntoldNews() {
    return this.isReady && !document.hidden && !hasDialog() && this.news().length > 0;
  }

  /**
   * Its news reruns the page, which would close a dialog or swallow a click. So unless the page is waiting
   * for it, it goes only when nothing else is happening.
   */
  consider() {
    clearTimeout(this.timer);
    const { data } = this;
    if (!data || !this.isReady || this.unanswered) return;
    const isAwaited = !data.restored || data.wanted.length > 0 || this.wish !== null;
    if (!isAwaited && (document.hidden || !this.news().length)) return;
    if (isAwaited || this.isIdle()) this.tell();
    else this.timer = setTimeout(() => this.consider(), 100);
  }

  /** It has all that the session is not known to have, and so takes the place of any earlier request. */
  async tell() {
    const { data, store, wish, session } = this;
    if (!data || !this.isReady) return;
    const { wanted } = data;
    const records = [...new Set([...this.news(), ...wanted.flatMap((id) => store.get(id) ?? [])])];
    const brief = (/** @type {Entry} */ record) => {
      if (sizeOf(record) > LARGEST) return { ...record, content: "", draft: "" };
      const isWhole = wanted.includes(record.id) || sizeOf(record) <= SMALL;
      return isWhole ? record : { ...record, content: null, draft: "" };
    };
    this.unanswered++;
    const isHeard = await this.ask({
      type: "sync",
      records: records.map(brief),
      wanted,
      wish,
      shown: this.shown,
    });
    this.unanswered--;
    // Records that the session has failed to take in are not sent again and again.
    if (session === this.session && (isHeard || !this.unanswered)) {
      for (const { id, revision } of records) this.know(id, revision);
      if (this.wish === wish) this.wish = null;
      this.showPlace();
    }
    this.consider();
  }
}
