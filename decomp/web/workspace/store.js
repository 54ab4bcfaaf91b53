// The workspace in IndexedDB, with a copy in memory that follows the other tabs.
import { leave, leftovers, UNWRITTEN } from "./leftovers.js";
import { advanced, covers, isRecord, newId, ownerOf, settle } from "./records.js";

/** @import { Entry } from "./records.js" */

const NAME = "marginal-decomp";
const RECORDS = "records";

/** @type {<T>(request: IDBRequest<T>) => Promise<T>} */
const resultOf = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

async function openDatabase() {
  const request = indexedDB.open(NAME, 1);
  request.onupgradeneeded = () => request.result.createObjectStore(RECORDS, { keyPath: "id" });
  const database = await resultOf(request);
  database.onversionchange = () => database.close();
  return database;
}

/** It sends the events "change", and "conflict" with the titles of both versions. */
export class Store extends EventTarget {
  /** This tab, as the author of changes. */
  tab = newId();
  /** @type {Map<string, Entry>} */
  stored = new Map();
  /** @type {Map<string, Entry>} What is on its way to the database, or was refused by it. */
  unwritten = new Map();
  /** @type {IDBDatabase | null} Null if storage is switched off. */
  database = null;
  /** Whether the last attempt left anything unwritten. */
  isFailing = false;
  /** How many records are of a form that this release does not know. They are left as they are. */
  unreadable = 0;
  channel = new BroadcastChannel(NAME);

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
    try {
      this.database = await openDatabase();
      const all = await resultOf(this.table("readonly").getAll());
      this.stored = new Map(all.filter(isRecord).map((record) => [record.id, record]));
      this.unreadable = all.length - this.stored.size;
    } catch {
      this.database = null;
    }
    this.unreadable += leftovers().filter(({ record }) => !record).length;
  }

  /** A leftover is removed only once it is safely in the database, so this may be cut off at any point. */
  async takeOver() {
    for (const { record, remove } of leftovers()) {
      if (!record) continue;
      await this.write(record);
      if (!this.unwritten.has(record.id)) remove();
    }
  }

  /** @param {IDBTransactionMode} mode */
  table(mode) {
    if (!this.database) throw new Error("Storage is switched off.");
    return this.database.transaction(RECORDS, mode, { durability: "strict" }).objectStore(RECORDS);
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
    let isFailing = false;
    for (const record of [...this.unwritten.values()]) {
      try {
        const versions = await this.commit(record);
        if (this.unwritten.get(record.id) === record) this.unwritten.delete(record.id);
        for (const version of versions) this.stored.set(version.id, version);
        const conflict = versions.length > 1 ? versions.map(({ title }) => title) : null;
        this.channel.postMessage({ ids: versions.map(({ id }) => id), conflict });
        if (conflict) this.announce(conflict);
      } catch {
        isFailing = true;
      }
    }
    this.isFailing = isFailing;
    this.announce();
  }

  /**
   * Comparing and writing are one transaction, so no other tab comes between them.
   * @param {Entry} record
   * @returns {Promise<Entry[]>} What the database now has for it.
   */
  commit(record) {
    return new Promise((resolve, reject) => {
      const table = this.table("readwrite");
      const request = table.get(record.id);
      table.transaction.onabort = () => reject(table.transaction.error);
      request.onsuccess = () => {
        try {
          const versions = settle(request.result, record);
          for (const version of versions) table.put(version);
          table.transaction.oncomplete = () => resolve(versions.length ? versions : [request.result]);
        } catch {
          table.transaction.abort();
        }
      };
    });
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
      await Promise.allSettled(ids.map(async (id) => resultOf(this.table("readwrite").delete(id))));
      await this.follow({ ids, conflict: null });
      this.channel.postMessage({ ids, conflict: null });
      await this.flush();
    });
  }

  /** @param {{ids: string[], conflict: string[] | null}} news */
  async follow({ ids, conflict }) {
    await Promise.allSettled(
      ids.map(async (id) => {
        const record = await resultOf(this.table("readonly").get(id));
        if (isRecord(record)) this.stored.set(id, record);
        else this.stored.delete(id);
      }),
    );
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
