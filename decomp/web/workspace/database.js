// The table of records in IndexedDB. A browser may close the connection at any time, and it is then reopened.

const NAME = "marginal-decomp";
const RECORDS = "records";

/** @type {<T>(request: IDBRequest<T>) => Promise<T>} */
export const resultOf = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

/** @typedef {"full" | "off" | "newer" | "failing"} Failure */

/** @type {(error: unknown) => Failure} */
export function failureOf(error) {
  const name = error instanceof DOMException ? error.name : "";
  if (name === "QuotaExceededError") return "full";
  if (name === "VersionError") return "newer";
  return name === "SecurityError" || error instanceof ReferenceError ? "off" : "failing";
}

export class Database {
  /** @type {IDBDatabase | null} */
  connection = null;

  /** @param {(records: unknown[]) => void} opened It gets all that is there, whenever a connection is made. */
  constructor(opened) {
    this.opened = opened;
  }

  async connect() {
    this.connection?.close();
    this.connection = null;
    const request = indexedDB.open(NAME, 1);
    request.onupgradeneeded = () => request.result.createObjectStore(RECORDS, { keyPath: "id" });
    const connection = await resultOf(request);
    connection.onversionchange = () => connection.close();
    this.opened(await resultOf(connection.transaction(RECORDS).objectStore(RECORDS).getAll()));
    return (this.connection = connection);
  }

  /**
   * One transaction. If it fails for another reason than room, it is tried once more on a new connection.
   * @type {<T>(mode: IDBTransactionMode, work: (table: IDBObjectStore) => Promise<T>) => Promise<T>}
   */
  async use(mode, work) {
    const attempt = (/** @type {IDBDatabase} */ connection) =>
      work(connection.transaction(RECORDS, mode, { durability: "strict" }).objectStore(RECORDS));
    try {
      if (this.connection) return await attempt(this.connection);
    } catch (error) {
      if (failureOf(error) === "full") throw error;
    }
    return attempt(await this.connect());
  }
}
