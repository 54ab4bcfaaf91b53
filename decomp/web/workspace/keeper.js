// Keeps the server's session and the browser's store in step. It is invisible and on every page.
// The session sends the records that it has changed, and is told of those that it does not know yet.
import { button, memory } from "../dom.js";
import { saveAll } from "./file.js";
import { isSamePlace, markHistory, watchHistory } from "./history.js";
import { parsed } from "./leftovers.js";
import { Notices } from "./notices.js";
import { covers, merged, sizeOf, VERSION } from "./records.js";
import { Store } from "./store.js";

/** @import { Place } from "./history.js" */
/** @import { Entry, Revision } from "./records.js" */

/**
 * @typedef {Place & Record<string, string | undefined>} Shown What is open, also on the other pages.
 * @typedef {Place & {record?: string}} Wish What to open. With `record`, its page is opened too.
 * @typedef {object} Data See `keeper_data` in ui/bridge/browser_storage.py.
 * @property {string} session
 * @property {boolean} restored
 * @property {number} heard
 * @property {number} changes
 * @property {number} epoch
 * @property {number} openings
 * @property {string} page
 * @property {Shown} shown
 * @property {Revision} revision
 * @property {string[]} wanted
 * @property {{number: number, record: Entry}[]} writes
 */

const SHOWN = "marginal-decomp/shown";
/** The content of a larger record goes to the server only when it is opened. */
const SMALL = 30_000;
/** In milliseconds: how long a gesture, and a click on a link, may take to reach the server. */
const AFTER_GESTURE = 500;
const AFTER_LINK = 5000;
const FIRST_RETRY = 2000;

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
  /** @type {Data | null} */
  data = null;
  /** @type {(name: string, value: unknown) => void} */
  post = () => {};
  /** @type {Map<string, Revision>} What the session is known to have. */
  told = new Map();
  /** @type {{number: number, records: Entry[], wish: Wish | null} | null} The message that is not answered yet. */
  unheard = null;
  /** @type {Wish | null} */
  wish = null;
  /** @type {Place | null} What was open before the server opened this instance. */
  previous = null;
  /** @type {Entry | null} The last deletion by another tab that the visitor was told of. */
  reported = null;
  sent = 0;
  /** The number of the session's last write that was taken, and of the last that it knows to be taken. */
  taken = 0;
  confirmed = 0;
  /** The session and epoch in which the editor last made a change. */
  editedIn = "";
  busyUntil = 0;
  retry = { at: 0, delay: FIRST_RETRY };
  timer = 0;
  isReady = false;
  hasWarned = false;

  constructor() {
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
    for (const type of ["pointerdown", "click", "keydown"]) {
      addEventListener(
        type,
        ({ target }) =>
          this.holdBack(target instanceof Element && target.closest("a[href]") ? AFTER_LINK : AFTER_GESTURE),
        true,
      );
    }
    document.addEventListener("visibilitychange", () => this.consider());
    addEventListener("pagehide", () => {
      // A cell of the editor that was typed without Enter.
      /** @type {{save?: () => void} | null} */ (document.activeElement)?.save?.();
      store.close();
    });
  }

  /** @param {number} time */
  holdBack(time) {
    this.busyUntil = Math.max(this.busyUntil, Date.now() + time);
  }

  changed() {
    if (!this.isReady) return;
    const { store, notices } = this;
    const isUnkept = store.isFailing || !store.database;
    if (!isUnkept) notices.close("unkept");
    else if (!this.hasWarned) {
      const cause = store.database ? "is full, so your latest work is" : "is switched off, so your work is";
      const text = `Your browser's storage ${cause} not kept. Download it before you leave.`;
      notices.say(
        "unkept",
        "bad",
        text,
        button("Download all my work", () => saveAll(store), "The Gallery restores this file"),
      );
    }
    this.hasWarned = isUnkept;
    this.followInEditor();
    this.reportDeletion();
    this.consider();
  }

  /** @param {Data} data */
  receive(data) {
    const last = this.data?.session === data.session ? this.data : null;
    // What comes from a fragment may be ahead of the page.
    if (last && (last.epoch > data.epoch || last.changes > data.changes || last.heard > data.heard)) return;
    if (!last) Object.assign(this, { told: new Map(), unheard: null, taken: 0, confirmed: 0 });
    if (data.page !== last?.page) this.busyUntil = 0;
    this.data = data;
    if (last && data.openings !== last.openings && !isSamePlace(this.shown ?? {}, data.shown)) {
      this.previous = this.wish ? null : { slot: this.shown?.slot, sample: this.shown?.sample };
    }
    if (this.unheard && data.heard >= this.unheard.number) {
      for (const { id, revision } of this.unheard.records) this.know(id, revision);
      if (this.wish === this.unheard.wish) this.wish = null;
      this.unheard = null;
    }
    if (data.shown.slot) this.know(data.shown.slot, data.revision);
    for (const { number, record } of data.writes.filter(({ number }) => number > this.taken)) {
      this.taken = number;
      this.know(record.id, record.revision);
      this.write({ ...record, version: VERSION, writer: data.session, time: Date.now() });
      if (record.deleted && sizeOf(record)) this.offerUndo(record, { slot: record.id });
    }
    if (data.restored && !this.wish) {
      const isEdited = data.shown.sample && this.editedIn === `${data.session} ${data.epoch}`;
      this.show(
        isEdited ? { ...data.shown, sample: undefined, slot: this.shown?.slot } : data.shown,
        data.openings !== last?.openings,
      );
    }
    this.consider();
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
    this.holdBack(AFTER_GESTURE);
    this.write({ ...head, revision: stamp, writer: session, content: "", draft: JSON.stringify(draft) });
    this.editedIn = `${session} ${epoch}`;
    this.show({ ...this.shown, sample: undefined, slot }, false);
  }

  /** Another tab's draft goes straight into the editor, so the next edit here builds on it. */
  followInEditor() {
    const { slot, stamp, follow } = memory("editor");
    const record = this.store.get(slot);
    if (!record?.draft || record.deleted || covers(stamp, record.revision) || !covers(record.revision, stamp))
      return;
    const draft = parsed(record.draft);
    if (draft && follow({ ...draft, title: record.title }, record.revision)) this.holdBack(AFTER_GESTURE);
  }

  /** The page is about to show a sample in place of the open instance. */
  reportDeletion() {
    const record = this.store.get(this.shown?.slot ?? "");
    if (!record?.deleted || !sizeOf(record) || record === this.reported) return;
    if (record.writer === this.store.tab || record.writer === this.data?.session) return;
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
    const isHeld = document.hidden || document.querySelector("[data-testid=stDialog]");
    return this.isReady && !isHeld && this.news().length > 0;
  }

  /**
   * A message reruns the page, which would close a dialog or swallow a click. So unless the page is waiting
   * for it, it goes only when nothing else is happening.
   */
  consider() {
    clearTimeout(this.timer);
    const { data } = this;
    if (!data || !this.isReady) return;
    const isAwaited = !data.restored || data.wanted.length > 0 || this.wish !== null;
    // The session repeats its writes until it hears that they were taken.
    const repeated = data.writes.filter(
      ({ number, record }) => number > this.confirmed && record.id !== data.shown.slot,
    );
    const isHeavy = repeated.reduce((sum, { record }) => sum + sizeOf(record), 0) > SMALL;
    if (!isAwaited && (document.hidden || !(isHeavy || this.news().length))) return;
    const isRunning = !document.querySelector("[data-test-script-state=notRunning]");
    const isBusy =
      isRunning || Date.now() < this.busyUntil || document.querySelector("[data-testid=stDialog]");
    const isDue = !this.unheard || (Date.now() > this.retry.at && !isRunning);
    if (isDue && (isAwaited || !isBusy)) this.tell();
    else this.timer = setTimeout(() => this.consider(), 100);
  }

  /** A message may be lost, so each has all that the session has not confirmed. */
  tell() {
    const { data, store, wish } = this;
    if (!data || !this.isReady) return;
    const opened = new Set([
      ...data.wanted,
      ...Object.values({ ...this.shown }),
      ...Object.values({ ...wish }),
    ]);
    const asked = data.wanted.flatMap((id) => store.get(id) ?? []);
    const records = [...new Set([...this.news(), ...asked])];
    const brief = (/** @type {Entry} */ record) =>
      opened.has(record.id) || sizeOf(record) <= SMALL ? record : { ...record, content: null, draft: "" };
    const delay = this.unheard ? Math.min(2 * this.retry.delay, 8 * FIRST_RETRY) : FIRST_RETRY;
    this.retry = { at: Date.now() + delay, delay };
    this.unheard = { number: ++this.sent, records, wish };
    this.confirmed = this.taken;
    const { session, wanted } = data;
    const message = { session, number: this.sent, taken: this.taken, wanted, wish, shown: this.shown };
    const send = memory("courier").send ?? ((/** @type {unknown} */ value) => this.post("told", value));
    send({ ...message, records: records.map(brief) }, "told", this.post);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.consider(), delay);
  }
}

/** @param {{data: Data, setTriggerValue: Keeper["post"]}} component */
export default function workspace({ data, setTriggerValue }) {
  /** @type {Keeper} */
  const keeper = (memory("workspace").keeper ??= new Keeper());
  keeper.post = setTriggerValue;
  keeper.receive(data);
}
