// Two aids for every page: symbols that explain themselves, and large type for projectors.
import { h, memory, notation } from "./dom.js";

const LARGE = "marginal-decomp/large-type";
const MOST_EXPLAINED = 5;

/** The text of a node, with the bars that `notation` has drawn. */
function symbolText(node) {
  if (node.nodeType === Node.TEXT_NODE) return node.data + (node.parentElement.matches(".overbar") ? "\u0304" : "");
  return [...node.childNodes].map(symbolText).join("") + (node.matches?.("span, b") ? "" : " ");
}

/** It looks at the text under the pointer, so it also serves what Streamlit has drawn. */
export function explainSymbols(glossary) {
  const escaped = Object.keys(glossary).sort((a, b) => b.length - a.length)
    .map((symbol) => (/^\w+$/.test(symbol) ? `(?<![\\p{L}\\d(])${symbol}(?![\\p{L}\\d])` : symbol.replace(/[()]/g, "\\$&")));
  const pattern = new RegExp(escaped.join("|"), "gu");
  const tip = h("div", { class: "dc dc-tip", role: "tooltip", id: "dc-tip", hidden: true });
  document.body.append(tip);
  let focused = null;
  let steering = false;

  function show(symbols, box) {
    tip.hidden = !symbols.length;
    if (tip.hidden) return;
    tip.replaceChildren(...symbols.map((symbol) => h("p", {}, h("b", {}, notation(symbol)), " ", notation(glossary[symbol]))));
    const below = box.bottom + tip.offsetHeight + 8 < innerHeight;
    tip.style.left = `${Math.max(4, Math.min(innerWidth - tip.offsetWidth - 4, box.left))}px`;
    tip.style.top = `${Math.max(4, below ? box.bottom + 6 : box.top - tip.offsetHeight - 6)}px`;
  }

  function point({ clientX: x, clientY: y, buttons, type, target }) {
    focused = null;
    if (target.matches?.(".term") && !(buttons && type === "pointermove")) return show(target.textContent.match(pattern) ?? [], target.getBoundingClientRect());
    const node = document.caretPositionFromPoint?.(x, y)?.offsetNode ?? document.caretRangeFromPoint?.(x, y)?.startContainer;
    const usable = node?.nodeType === Node.TEXT_NODE && !(buttons && type === "pointermove");
    // In a drawing, a letter is the name of something.
    const names = usable && node.parentElement.closest(".graph, .matrix, .cells, .chips, .bar, .ref, [data-name]");
    for (const found of usable ? symbolText(node).matchAll(pattern) : []) {
      const range = new Range();
      range.setStart(node, found.index);
      range.setEnd(node, Math.min(node.length, found.index + found[0].length));
      const box = range.getBoundingClientRect();
      const under = x >= box.left - 2 && x <= box.right + 2 && y >= box.top && y <= box.bottom;
      if (under && !(names && /^\w+$/.test(found[0]))) return show([found[0]], box);
    }
    show([]);
  }

  for (const type of ["pointermove", "pointerdown"]) document.addEventListener(type, point, { capture: true, passive: true });
  document.addEventListener("focusin", ({ target }) => {
    if (!steering) return; // A script moves the focus too, and so does a tap, whose tip has to stay.
    steering = false;
    const text = target.matches("[tabindex='-1'], input[type=text], .ref, .chip, .canvas") ? "" : `${target.ariaLabel ?? ""} ${symbolText(target)}`;
    focused = target;
    const symbols = [...new Set(text.slice(0, 1500).match(pattern))].filter((symbol) => !/^\w$/.test(symbol));
    show(symbols.slice(0, MOST_EXPLAINED), target.getBoundingClientRect());
  });
  document.addEventListener("focusout", ({ target }) => target === focused && show([]), true);
  document.addEventListener("scroll", ({ target }) => (target.contains(focused) && focused.matches(":focus-visible") ? null : show([])), true);
  for (const type of ["keydown", "keyup"]) window.addEventListener(type, ({ key }) => (steering = type === "keydown" && /^(Tab|Arrow)/.test(key)), true);
  window.addEventListener("keydown", (event) => event.key !== "Tab" && event.key !== "Shift" && show([]), true);
}

export function largeTypeButton() {
  const set = (large) => {
    document.documentElement.classList.toggle("dc-large", large);
    node.ariaPressed = String(large);
    dispatchEvent(new Event("resize"));
  };
  const toggle = ({ detail }) => {
    if (detail) node.blur(); // After a click, Space belongs to the player.
    set(node.ariaPressed !== "true");
    try {
      localStorage.setItem(LARGE, node.ariaPressed);
    } catch {} // It then lasts until the page is reloaded.
  };
  const node = h("button", { type: "button", title: "For projectors", onclick: toggle }, "Large type");
  try {
    set(localStorage.getItem(LARGE) === "true");
  } catch {
    set(false);
  }
  return node;
}

export default function aids({ data, setStateValue }) {
  const kept = memory("aids");
  // Charts are drawn on the server, which therefore has to know how large the type is.
  kept.report = () => {
    const scale = Math.round(parseFloat(getComputedStyle(document.documentElement).fontSize) / 1.5) / 10;
    if (scale !== (kept.scale ?? 1)) setStateValue("type", (kept.scale = scale));
  };
  if (kept.root) return;
  addEventListener("resize", () => kept.report());
  explainSymbols(data.glossary);
  kept.root = h("div", { class: "dc dc-corner" }, largeTypeButton());
  document.body.prepend(kept.root);
  // The two live outside Streamlit's tree, so they take its theme from the app's own colours.
  const paint = () => {
    const { color, backgroundColor, fontFamily } = getComputedStyle(document.querySelector(".stApp"));
    const theme = { "--st-text-color": color, "--st-background-color": backgroundColor, "--st-font": fontFamily };
    for (const [name, value] of Object.entries(theme)) document.body.style.setProperty(name, value);
  };
  new MutationObserver(paint).observe(document.querySelector(".stApp"), { attributeFilter: ["class"] });
  paint();
}
