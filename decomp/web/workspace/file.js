// The whole workspace as one file, and back.
import { saveAs } from "../bridge/saving.js";
import { parsed } from "./leftovers.js";
import { covers, hasSameContent, isRecord, newId, ownerOf, sizeOf, titleOf } from "./records.js";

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
 * @typedef {object} Outcome
 * @property {string} id The item that now has the file's content.
 * @property {"restored" | "already here" | "added beside another version"} fate
 */

/**
 * Nothing that is here is changed. Where the file's version differs, both are kept.
 * @type {(store: Store, record: Entry) => Outcome}
 */
function restoreItem(store, record) {
  const known = store.get(record.id);
  if (!known) {
    store.write(record);
    return { id: record.id, fate: "restored" };
  }
  if (hasSameContent(known, record)) {
    if (known.deleted) store.change(known, { deleted: false });
    return { id: known.id, fate: known.deleted ? "restored" : "already here" };
  }
  const title = `${titleOf(record)} (from the file)`;
  const twin = store
    .all()
    .find((other) => !other.deleted && other.title === title && hasSameContent(other, record));
  if (twin) return { id: twin.id, fate: "already here" };
  const id = newId();
  store.change(record, { id, title, time: Date.now() });
  return { id, fate: "added beside another version" };
}

/**
 * Settings, ways and moves go with their item. They replace only an earlier state of themselves.
 * @type {(store: Store, record: Entry) => void}
 */
function restorePart(store, record) {
  const known = store.get(record.id);
  if (known?.deleted) store.change(known, { ...record, deleted: false });
  else if (!known || covers(record.revision, known.revision)) store.write(record);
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
  const items = records.filter((record) => !ownerOf(record));
  const outcomes = new Map(items.map((record) => [record.id, restoreItem(store, record)]));
  for (const record of records) {
    const owner = ownerOf(record);
    if (!owner) continue;
    const id = (outcomes.get(owner)?.id ?? owner) + record.id.slice(owner.length);
    restorePart(store, { ...record, id });
  }
  const fates = [...outcomes.values()].map(({ fate }) => fate);
  const damaged = Array(data.records.length - records.length).fill("damaged");
  const names = items.flatMap((record) => {
    const here = store.get(outcomes.get(record.id)?.id ?? "") ?? record;
    return here.title === record.title ? [] : [`“${titleOf(record)}” is called “${titleOf(here)}” here.`];
  });
  return [
    `From “${file.name}”: ${counted([...fates, ...damaged]) || "nothing, as it is empty"}.`,
    ...names,
  ].join(" ");
}

/** @param {string[]} words */
const counted = (words) =>
  [...new Set(words)].map((word) => `${words.filter((other) => other === word).length} ${word}`).join(", ");
