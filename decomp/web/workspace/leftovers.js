// Records that lie in local storage: those of the first release, and those that a closing tab could not
// write any more. Local storage is small, but unlike IndexedDB it is written before the tab is gone.
import { isRecord, VERSION } from "./records.js";

/** @import { Entry } from "./records.js" */

const FIRST_RELEASE = "marginal-decomp/work/";
export const UNWRITTEN = "marginal-decomp/unwritten/";

/**
 * Null unless it is JSON.
 * @param {string | null | undefined} text
 */
export function parsed(text) {
  try {
    return JSON.parse(text ?? "null");
  } catch {
    return null;
  }
}

/**
 * The same old record always gives the same new one, so taking it over twice changes nothing.
 * @param {string} id
 * @param {any} old
 */
function upgraded(id, old) {
  if (old?.version !== 1 || !(old.document || old.draft)) return null;
  return {
    version: VERSION,
    id,
    kind: "instance",
    title: old.draft?.title ?? parsed(old.document)?.title ?? "",
    revision: { [`first-${old.stamp}`]: 1 },
    writer: `first-${old.stamp}`,
    time: Number(old.time) || 0,
    content: old.document ?? "",
    draft: old.draft ? JSON.stringify(old.draft) : "",
  };
}

/** @returns {{record: Entry | null, remove: () => void}[]} A record that cannot be read is null. */
export function leftovers() {
  try {
    const keys = Object.keys(localStorage).filter((key) =>
      [FIRST_RELEASE, UNWRITTEN].some((start) => key.startsWith(start)),
    );
    return keys.map((key) => {
      const text = localStorage.getItem(key);
      const record = key.startsWith(UNWRITTEN)
        ? parsed(text)
        : upgraded(key.slice(FIRST_RELEASE.length), parsed(text));
      const remove = () => localStorage.getItem(key) === text && localStorage.removeItem(key);
      return { record: isRecord(record) ? record : null, remove };
    });
  } catch {
    return []; // Storage that is switched off holds nothing.
  }
}

/** @param {Entry} record */
export function leave(record) {
  try {
    localStorage.setItem(`${UNWRITTEN}${record.id}/${record.writer}`, JSON.stringify(record));
  } catch {
    // It is too large, or storage is switched off. A write that is under way may still finish.
  }
}
