// Changes to a draft. Each keeps the references between its parts whole, or returns why it is refused.

const elementsOf = (draft) => draft.edges ?? draft.elements;

function unused(wanted, taken) {
  let name = wanted;
  for (let copy = 2; taken.includes(name); copy++) name = `${wanted} (${copy})`;
  return name;
}

function nextName(letters, prefix, taken) {
  const letter = [...letters].find((name) => !taken.includes(name));
  let number = 1;
  while (taken.includes(`${prefix}${number}`)) number++;
  return letter ?? `${prefix}${number}`;
}

function refusal(name, old, taken, what) {
  if (!name) return `${what} needs a name.`;
  return name !== old && taken.includes(name) ? `${what} is already called "${name}".` : null;
}

const nodeNames = (draft) => draft.nodes.map((node) => node.name);
const ids = (draft) => elementsOf(draft).map((element) => element.id);
const defaultId = ({ from, to }) => (/^\p{L}{2}$/u.test(from + to) ? from + to : `${from}-${to}`);
const hasDefaultId = (edge) => edge.id.replace(/ \(\d+\)$/, "") === defaultId(edge);

export function addNode(draft, { x, y }) {
  draft.nodes.push({ name: nextName("abcdefghijklmnopqruvwxyz", "v", nodeNames(draft)), x, y });
}

export function renameNode(draft, i, name) {
  const old = draft.nodes[i].name;
  const why = refusal(name, old, nodeNames(draft), "A node");
  if (why) return why;
  draft.nodes[i].name = name;
  for (const role of Object.keys(draft.roles)) if (draft.roles[role] === old) draft.roles[role] = name;
  const renamed = (end) => (end === old ? name : end);
  draft.zones = draft.zones.map(renamed);
  for (const reward of draft.rewards) Object.assign(reward, { from: renamed(reward.from), to: renamed(reward.to) });
  draft.edges.forEach((edge, e) => {
    if (edge.from === old || edge.to === old) connect(draft, e, renamed(edge.from), renamed(edge.to));
  });
}

export function removeNode(draft, i) {
  const [{ name }] = draft.nodes.splice(i, 1);
  for (const role of Object.keys(draft.roles)) if (draft.roles[role] === name) draft.roles[role] = null;
  draft.rewards = draft.rewards.filter((reward) => reward.from !== name && reward.to !== name);
  for (let e = draft.edges.length - 1; e >= 0; e--) {
    if (draft.edges[e].from === name || draft.edges[e].to === name) removeElement(draft, e);
  }
}

/** A node has one role at most. */
export function setRole(draft, role, name) {
  for (const other of Object.keys(draft.roles)) if (draft.roles[other] === name) draft.roles[other] = null;
  draft.roles[role] = name || null;
  draft.defaulted &&= draft.defaulted.filter((other) => other !== role);
}

/** Do the edges lead from one node to the other, in either direction? */
export function joins(draft, from, to) {
  const reached = new Set([from]);
  for (const node of reached) {
    for (const edge of draft.edges) if (edge.from === node || edge.to === node) reached.add(edge.from).add(edge.to);
  }
  return reached.has(to);
}

export function addReward(draft, from, to) {
  draft.rewards.push({ from, to, alpha: "1" });
}

export function removeReward(draft, i) {
  draft.rewards.splice(i, 1);
}

export function addEdge(draft, from, to) {
  if (draft.kind === "poset" && draft.edges.some((edge) => edge.from === from && edge.to === to)) return `${from} is below ${to} already.`;
  draft.edges.push({ id: unused(defaultId({ from, to }), ids(draft)), from, to });
}

/** An edge that is named after its ends stays so. */
export function connect(draft, e, from, to) {
  const edge = draft.edges[e];
  const follows = hasDefaultId(edge);
  Object.assign(edge, { from, to });
  if (follows && !hasDefaultId(edge)) renameElement(draft, e, unused(defaultId(edge), ids(draft)));
}

/** Typing the name of a node that does not exist yet makes it. */
export function ensureNode(draft, name, spot) {
  if (!nodeNames(draft).includes(name)) draft.nodes.push({ name, ...spot() });
}

export function addElement(draft) {
  draft.elements.push({ id: nextName("abcdefghijklmnopqrstuvwxyz", "e", ids(draft)) });
}

export function renameElement(draft, e, name) {
  const old = elementsOf(draft)[e].id;
  const why = refusal(name, old, ids(draft), draft.edges ? "An edge" : "An element");
  if (why) return why;
  elementsOf(draft)[e].id = name;
  for (const set of draft.sets ?? []) set.elements = set.elements.map((id) => (id === old ? name : id));
}

/** A set loses the element. A listed path is no path without it, and goes too. */
export function removeElement(draft, e) {
  const [{ id }] = elementsOf(draft).splice(e, 1);
  if (draft.edges && draft.sets) draft.sets = draft.sets.filter((set) => !set.elements.includes(id));
  for (const set of draft.sets ?? []) set.elements = set.elements.filter((other) => other !== id);
}

export function addSet(draft) {
  draft.sets.push({ name: nextName("", draft.kind === "supermodular" ? "term " : "P", draft.sets.map((set) => set.name)), elements: [], pi: "" });
}

export function renameSet(draft, i, name) {
  const old = draft.sets[i].name;
  const why = refusal(name, old, draft.sets.map((set) => set.name), "A set");
  if (why) return why;
  draft.sets[i].name = name;
  draft.order = draft.order.map((pair) => pair.map((other) => (other === old ? name : other)));
}

export function removeSet(draft, i) {
  const [{ name }] = draft.sets.splice(i, 1);
  draft.order = draft.order.filter((pair) => !pair.includes(name));
  if (draft.kind === "supermodular") draft.sets.forEach((set, k) => (set.name = `term ${k + 1}`));
}

export const setsBelow = (draft, name) => draft.order.filter(([, upper]) => upper === name).map(([lower]) => lower).join(", ");

/** `text` names the sets that lie directly below set i. */
export function putAbove(draft, i, text) {
  const known = draft.sets.map((set) => set.name);
  const names = known.includes(text) ? [text] : text.split(text.includes(",") ? "," : " ").map((name) => name.trim()).filter(Boolean);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown) return `No set is called "${unknown}".`;
  draft.order = [...draft.order.filter(([, upper]) => upper !== known[i]), ...names.map((lower) => [lower, known[i]])];
}

/** A set that follows the order of the columns goes on doing so, unless `append` asks for click order. */
export function toggleMembership(draft, i, id, append) {
  const set = draft.sets[i];
  const column = (name) => ids(draft).indexOf(name);
  const sorted = set.elements.every((name, k) => !k || column(set.elements[k - 1]) < column(name));
  if (set.elements.includes(id)) set.elements = set.elements.filter((other) => other !== id);
  else set.elements.push(id);
  if (sorted && !append) set.elements.sort((a, b) => column(a) - column(b));
}
