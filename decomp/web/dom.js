// Small helpers to build the DOM. Text only ever enters as text nodes, never as markup.

function dress(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== null && value !== undefined && value !== false) {
      node.setAttribute(name, value === true ? "" : value);
    }
  }
  node.append(...children.flat(2).filter((child) => child !== null && child !== undefined && child !== false));
  return node;
}

export const h = (tag, attributes = {}, ...children) => dress(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  dress(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

export function setClass(node, classes) {
  if (node.getAttribute("class") !== classes) node.setAttribute("class", classes);
}

/** Our own text as nodes: a combining macron becomes a bar, and x_P a subscript. */
export function notation(text) {
  return text.split(/(.\u0304|_[A-Za-z∅])/u).map((part, i) => {
    if (i % 2 === 0) return part;
    return part[0] === "_" ? h("sub", {}, part[1]) : h("span", { class: "overbar" }, part[0]);
  });
}

const ICONS = {
  first: "M6 5v14M19 6l-9 6 9 6z",
  back: "M15 5l-7 7 7 7",
  play: "M8 5l11 7-11 7z",
  pause: "M8 5v14M16 5v14",
  next: "M9 5l7 7-7 7",
  last: "M18 5v14M5 6l9 6-9 6z",
  undo: "M8 5L3 10l5 5M3 10h11a5 5 0 010 10h-3",
  redo: "M16 5l5 5-5 5M21 10H10a5 5 0 000 10h3",
  plus: "M12 5v14M5 12h14",
  minus: "M5 12h14",
  fit: "M4 9V4h5M20 9V4h-5M4 15v5h5M20 15v5h-5",
  remove: "M6 6l12 12M18 6L6 18",
  swap: "M4 8h15l-4-4M20 16H5l4 4",
};

export const icon = (name) =>
  svg("svg", { class: "icon", viewBox: "0 0 24 24", "aria-hidden": "true" }, svg("path", { d: ICONS[name] }));

export const iconButton = (name, label, onclick) =>
  h("button", { type: "button", class: "square", title: label, "aria-label": label, onclick }, icon(name));

export const button = (label, onclick, title) => h("button", { type: "button", title, onclick }, label);

export const isTyping = (event) =>
  Boolean(event.target.closest?.("textarea, select, [contenteditable], input:not([type=range], [type=checkbox])"));

/** What a component keeps while the tab is open. A page switch unmounts the component, but not this. */
export function memory(name) {
  globalThis.marginalDecomp ??= {};
  return (globalThis.marginalDecomp[name] ??= {});
}

/** Streamlit calls a component again whenever its data changes, so the instance lives on the DOM node. */
export function mounted(parent, create) {
  if (!parent.instance?.root.isConnected) {
    parent.instance = create();
    parent.append(parent.instance.root);
  }
  return parent.instance;
}

/** Listen on the whole window for as long as `root` is in the page. */
export function listenWhile(root, type, handler) {
  const listener = (event) => (root.isConnected ? handler(event) : window.removeEventListener(type, listener, true));
  window.addEventListener(type, listener, true);
}

/** Scroll only the given box, and only if the item is out of sight in it. */
export function reveal(box, item) {
  if (!item) return;
  const frame = box.getBoundingClientRect();
  const spot = item.getBoundingClientRect();
  const top = frame.top + (box.querySelector("thead")?.offsetHeight ?? 0);
  if (spot.top < top) box.scrollTop -= top - spot.top;
  else if (spot.bottom > frame.bottom) box.scrollTop += spot.bottom - frame.bottom;
}
