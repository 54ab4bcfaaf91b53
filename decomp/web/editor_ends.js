// The source and the sink of a network, for as long as the user has not chosen them.

/**
 * @typedef {object} Draft
 * @property {{name: string}[]} [nodes]
 * @property {Record<string, string | null>} [roles]
 * @property {string[]} [defaulted] The roles that still follow the drawing. Only a drawing begun here has any.
 */

const NAMES = { source: "s", sink: "t" };

/**
 * After an edit: s and t are the ends, or else the first and the last node.
 * @param {Draft} draft
 * @param {string} earlier The draft before the edit, as JSON.
 */
export function defaultEnds(draft, earlier) {
  const { nodes, roles } = draft;
  if (!nodes || !roles || !("source" in roles && "sink" in roles)) return;
  /** @type {Draft} */
  const { nodes: before = [] } = JSON.parse(earlier);
  if (!before.length && nodes.length) draft.defaulted = Object.keys(NAMES);
  const defaulted = draft.defaulted ?? [];
  const free = () => nodes.map(({ name }) => name).filter((name) => !Object.values(roles).includes(name));
  for (const role of defaulted) roles[role] = null;
  for (const [role, name] of Object.entries(NAMES)) {
    const isNew = !before.some((node) => node.name === name);
    if ((isNew || defaulted.includes(role)) && free().includes(name)) roles[role] ??= name;
  }
  for (const role of defaulted) roles[role] ??= free().at(role === "source" ? 0 : -1) ?? null;
}
