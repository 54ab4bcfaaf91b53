// The one kind of record in the workspace, and what happens when two versions of it meet.

export const VERSION = 2;

/**
 * For each author who has changed a record, when they last did. A revision that covers another has all of
 * its changes. If neither covers the other, the two were made without knowing of each other.
 * @typedef {Record<string, number>} Revision
 */

/**
 * @typedef {object} Entry A record. One whose id is `x/y` belongs to the record or sample `x`.
 * @property {number} version
 * @property {string} id
 * @property {string} kind
 * @property {string} title It comes before a title in the content.
 * @property {Revision} revision
 * @property {string} writer The session or tab that made the last change.
 * @property {number} time
 * @property {string} content JSON as text, since objects would reorder names that look like integers.
 * @property {string} [draft] The editor's form of an instance. It comes before the content.
 * @property {string} [about]
 * @property {boolean} [deleted]
 */

export const newId = () =>
  Array.from(crypto.getRandomValues(new Uint8Array(8)), (byte) => byte.toString(16).padStart(2, "0")).join(
    "",
  );

/** @type {(revision: Revision | undefined, other: Revision) => boolean} */
export const covers = (revision, other) =>
  revision !== undefined && Object.entries(other).every(([author, time]) => revision[author] >= time);

/** @type {(revision: Revision | undefined, other: Revision) => Revision} */
export function merged(revision, other) {
  const later = Object.entries(other).filter(([author, time]) => !(revision && revision[author] >= time));
  return { ...revision, ...Object.fromEntries(later) };
}

/** @type {(revision: Revision, author: string) => Revision} */
export const advanced = (revision, author) => ({
  ...revision,
  [author]: Math.max(Date.now(), (revision[author] ?? 0) + 1),
});

/** @param {Entry} record */
export const sizeOf = (record) => record.content.length + (record.draft?.length ?? 0);

/** @param {Entry} record */
export const titleOf = (record) => record.title || "untitled";

/** @param {Entry} record */
export const ownerOf = (record) => (record.id.includes("/") ? record.id.replace(/\/[^/]*$/, "") : null);

/** @type {(record: Entry, other: Entry) => boolean} */
export const hasSameContent = (record, other) =>
  record.content === other.content && (record.draft ?? "") === (other.draft ?? "");

/**
 * Another program or release may have written anything.
 * @param {any} value
 * @returns {value is Entry}
 */
export const isRecord = (value) =>
  value?.version === VERSION &&
  [
    value.id,
    value.kind,
    value.title,
    value.writer,
    value.content,
    value.draft ?? "",
    value.about ?? "",
  ].every((text) => typeof text === "string") &&
  value.revision instanceof Object &&
  [value.time, ...Object.values(value.revision)].every(Number.isFinite);

/**
 * What has to be stored when `incoming` meets `known`: nothing if it is no news, and otherwise itself. If
 * that would undo a change which its writer has not seen, a copy of `known` comes second.
 * @param {Entry | undefined} known
 * @param {Entry} incoming
 * @returns {Entry[]}
 */
export function settle(known, incoming) {
  if (!known) return [incoming];
  if (covers(known.revision, incoming.revision)) return [];
  const winner = { ...incoming, revision: merged(known.revision, incoming.revision) };
  const isUnseen = !covers(incoming.revision, known.revision) && known.writer !== incoming.writer;
  if (!isUnseen || hasSameContent(known, incoming) || known.deleted || ownerOf(known)) return [winner];
  return [winner, { ...known, id: newId(), title: `${titleOf(known)} (other version)` }];
}
