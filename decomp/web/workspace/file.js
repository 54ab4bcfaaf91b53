// The whole workspace as one file, and back.
import { saveAs } from "../bridge/saving.js";
import { parsed } from "./leftovers.js";
import { hasSameContent, isRecord, newId, ownerOf, sizeOf } from "./records.js";

/** @import { Entry } from "./records.js" */
/** @import { Store } from "./store.js" */

const KIND = "workspace";
const VERSION = 1;

/** @param {Store} store */
export function saveAll(store) {
  const records = store.all().filter((record) => !record.deleted && sizeOf(record));
  const lines = records.map((record, i) => `${i ? "," : ""}\n${JSON.stringify(record)}`);
  const parts = [`{"version": ${VERSION}, "kind": "${KIND}", "records": [`, ...lines, "\n]}\n"];
  const today = new Date().toLocaleDateString("sv"); // Swedish writes dates as ISO 8601 does.
  saveAs(new Blob(parts, { type: "application/json" }), `marginal-decomp-workspace-${today}.json`);
}

/**
 * Where the file's version differs from the one that is here, both are kept. Returns what came of it.
 * @param {Store} store
 * @param {Entry} record
 */
function restore(store, record) {
  const known = store.get(record.id);
  if (known && !ownerOf(record) && !hasSameContent(known, record)) {
    const title = `${record.title || "untitled"} (from the file)`;
    const namesakes = store.all().filter((other) => !other.deleted && other.title === title);
    if (namesakes.some((other) => hasSameContent(other, record))) return "already here";
    store.change(record, { id: newId(), title, time: Date.now() });
    return "added as “… (from the file)” beside a different version";
  }
  if (known?.deleted) store.change(known, { deleted: false });
  store.write(record);
  return known && !known.deleted ? "already here" : "restored";
}

/**
 * Adds the file's records to those that are there. Returns a sentence on what came of it.
 * @param {Store} store
 * @param {File} file
 */
export async function restoreAll(store, file) {
  const data = parsed(await file.text());
  const refusal = `Nothing was restored, as “${file.name}”`;
  if (data === null) return `${refusal} is not JSON, or is cut off.`;
  if (data.kind !== KIND || !Array.isArray(data.records)) {
    return `${refusal} is not a saved workspace. A single instance is opened under “Draw or upload”.`;
  }
  if (data.version !== VERSION) return `${refusal} was saved by a newer release.`;
  /** @type {Entry[]} */
  const records = data.records.filter(isRecord);
  /** @type {Record<string, number>} */
  const counts = {};
  for (const record of records) {
    const outcome = restore(store, record);
    if (!ownerOf(record)) counts[outcome] = (counts[outcome] ?? 0) + 1;
  }
  counts.damaged = data.records.length - records.length;
  const phrases = Object.entries(counts).flatMap(([what, number]) => (number ? [`${number} ${what}`] : []));
  return `From “${file.name}”: ${phrases.join(", ") || "nothing, as it is empty"}.`;
}
