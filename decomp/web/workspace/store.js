// The workspace in IndexedDB, with a copy in memory that follows the other tabs.
import { Database, failureOf, resultOf } from "./database.js";
import { leave, leftovers, UNWRITTEN } from "./leftovers.js";
import { advanced, covers, isRecord, newId, ownerOf, settle } from "./records.js";

/** @import { Failure } from "./database.js" */
/** @import { Entry } from "./records.js" */

/** It sends the events "change", and "conflict" with the titles of both versions. */
export class Store extends EventTarget {
  /** This tab, as the author of changes. */
  tab = newId();
  /** @type {Map<string, Entry>} */
  stored = new Map();
  /** @type {Map<string, Entry>} What is on its way to the database, or was refused by it. */
  unwritten = new Map();
  database = new Database((records) => this.compareWith(records));
  /** @type {Failure | null} Why the last attempt left anything unwritten. */
  failure = null;
  hasAskedToPersist = false;
  /** How many records are of a form that this release does not know. They are left as they are. */
  unreadable = 0;
  channel = new BroadcastChannel("marginal-decomp");

  constructor() {
    super();
    /** The work on the database, one piece after another. */
    this.queue = this.load();
    this.ready = this.queue.then(() => this.takeOver());
    this.channel.onmessage = ({ data }) => (this.queue = this.queue.then(() => this.follow(data)));
    addEventListener(
      "storage",
      ({ key, newValue }) => newValue && key?.startsWith(UNWRITTEN) && this.takeOver(),
    );
  }

  async load() {
    await this.database.connect().catch((error) => (this.failure = failureOf(error)));
    this.unreadable += leftovers().filter(({ record }) => !record).length;
  }

  /**
   * What the database has lost while this tab still shows it is written again.
   * @param {unknown[]} all
   */
  compareWith(all) {
    const found = new Map(all.filter(isRecord).map((record) => [record.id, record]));
    for (const [id, record] of this.stored) {
      if (!found.has(id) && !record.deleted && !this.unwritten.has(id)) this.unwritten.set(id, record);
    }
    this.stored = found;
    this.unreadable = all.length - found.size;
  }

  /** A leftover is removed only once it is safely in the database, so this may be cut off at any point. */
  async takeOver() {
    for (const { record, remove } of leftovers()) {
      if (!record) continue;
      await this.write(record);
      if (!this.unwritten.has(record.id)) remove();
    }
  }

  /** @param {string} id */
  get(id) {
    return this.unwritten.get(id) ?? this.stored.get(id);
  }

  /** With the latest last. */
  all() {
    return [...new Map([...this.stored, ...this.unwritten]).values()].sort((a, b) => a.time - b.time);
  }

  /** @param {Entry} record */
  write(record) {
    if (covers(this.stored.get(record.id)?.revision, record.revision)) return this.queue;
    const versions = settle(this.unwritten.get(record.id), record);
    for (const version of versions) this.unwritten.set(version.id, version);
    this.announce(versions.length > 1 ? versions.map(({ title }) => title) : null);
    return (this.queue = this.queue.then(() => this.flush()));
  }

  /**
   * @param {Entry} record
   * @param {Partial<Entry>} changes
   */
  change(record, changes) {
    const revision = advanced(record.revision, this.tab);
    return this.write({ ...record, ...changes, revision, writer: this.tab });
  }

  async flush() {
    let failure = null;
    for (const record of this.unwritten.values()) {
      try {
        const versions = await this.database.use("readwrite", (table) => commit(table, record));
        if (this.unwritten.get(record.id) === record) this.unwritten.delete(record.id);
        for (const version of versions) this.stored.set(version.id, version);
        const conflict = versions.length > 1 ? versions.map(({ title }) => title) : null;
        this.channel.postMessage({ ids: versions.map(({ id }) => id), conflict });
        if (conflict) this.announce(conflict);
        if (!ownerOf(record)) this.askToPersist();
      } catch (error) {
        failure = failureOf(error);
      }
    }
    this.failure = failure;
    this.announce();
  }

  /** Firefox puts the question to the visitor, so it waits until they have something to lose. */
  askToPersist() {
    if (!this.hasAskedToPersist) navigator.storage?.persist?.().catch(() => {});
    this.hasAskedToPersist = true;
  }

  /** Remove the deleted records for good, with all that belongs to them. That may make room for others. */
  purge() {
    const isDeleted = (/** @type {Entry} */ record) =>
      record.deleted || this.get(ownerOf(record) ?? "")?.deleted;
    const ids = this.all()
      .filter(isDeleted)
      .map(({ id }) => id);
    this.queue = this.queue.then(async () => {
      for (const id of ids) this.unwritten.delete(id);
      await this.database
        .use("readwrite", (table) => Promise.all(ids.map((id) => resultOf(table.delete(id)))))
        .catch(() => {});
      await this.follow({ ids, conflict: null });
      this.channel.postMessage({ ids, conflict: null });
      await this.flush();
    });
  }

  /** @param {{ids: string[], conflict: string[] | null}} news */
  async follow({ ids, conflict }) {
    const records = await this.database
      .use("readonly", (table) => Promise.all(ids.map((id) => resultOf(table.get(id)))))
      .catch(() => []);
    records.forEach((record, i) => {
      if (isRecord(record)) this.stored.set(ids[i], record);
      else this.stored.delete(ids[i]);
    });
    this.announce(conflict);
  }

  /** @param {string[] | null} [conflict] */
  announce(conflict) {
    if (conflict) this.dispatchEvent(new CustomEvent("conflict", { detail: conflict }));
    this.dispatchEvent(new Event("change"));
  }

  /** The tab is closing. */
  close() {
    this.unwritten.forEach(leave);
  }
}

/**
 * Comparing and writing are one transaction, so no other tab comes between them.
 * @param {IDBObjectStore} table
 * @param {Entry} record
 * @returns {Promise<Entry[]>} What the database now has for it.
 */
const commit = (table, record) =>
  new Promise((resolve, reject) => {
    const request = table.get(record.id);
    table.transaction.onabort = () => reject(table.transaction.error);
    request.onsuccess = () => {
      try {
        const versions = settle(request.result, record);
        for (const version of versions) table.put(version);
        table.transaction.oncomplete = () => resolve(versions.length ? versions : [request.result]);
      } catch (error) {
        reject(error);
        table.transaction.abort();
      }
    };
  });
