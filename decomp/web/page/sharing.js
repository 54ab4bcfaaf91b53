// The link in the dialog Share. Streamlit's own copy button needs the clipboard API, which plain http lacks.
import { button, h, listenWhile, mounted, setText } from "../dom.js";

/**
 * Copy the text of a node, and say whether that worked. If not, the text is left selected.
 * @param {HTMLElement} node
 */
async function copy(node) {
  getSelection()?.selectAllChildren(node);
  try {
    await navigator.clipboard.writeText(node.textContent ?? "");
    return true;
  } catch {
    return document.execCommand("copy");
  }
}

function linkBox() {
  const [address, outcome] = [h("code", { tabindex: 0 }), h("p", { class: "muted", role: "status" })];
  const copyButton = button("Copy link", async () => {
    setText(
      outcome,
      (await copy(address)) ? "Copied." : "The browser refused. The link is selected for you to copy.",
    );
  });
  const root = h("div", { class: "dc sharing" }, address, copyButton, outcome);
  // A download button is disabled while its file is made. The focus then drops out of the dialog, which
  // hears no keys from outside.
  listenWhile(root, "keydown", (/** @type {KeyboardEvent} */ event) => {
    const close = root.closest("[role=dialog]")?.querySelector("button[aria-label=Close]");
    if (event.key === "Escape" && event.target === document.body && close instanceof HTMLElement)
      close.click();
  });
  return { root, address };
}

/** @param {{parentElement: HTMLElement, data: {link: string | null}}} component */
export default function showLink({ parentElement, data }) {
  const { root, address } = mounted(parentElement, linkBox);
  root.hidden = !data.link;
  setText(address, data.link ?? "");
}
