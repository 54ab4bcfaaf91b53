// What the workspace has to say, in a corner of every page.
import { h, iconButton } from "../dom.js";

export class Notices {
  root = h("div", { class: "dc dc-notices" });
  /** @type {Map<string, Element>} */
  shown = new Map();

  /**
   * It stays until it is closed, or replaced by another on the same topic.
   * @param {string} topic
   * @param {"bad" | "open"} tone
   * @param {string} text
   * @param {Element[]} buttons
   */
  say(topic, tone, text, ...buttons) {
    this.close(topic);
    const notice = h(
      "div",
      { class: tone, role: tone === "bad" ? "alert" : "status", "data-notice": topic },
      h("p", {}, text),
      buttons,
      iconButton("remove", "Close this notice", () => this.close(topic)),
    );
    this.shown.set(topic, notice);
    this.root.append(notice);
    document.body.append(this.root);
  }

  /** @param {string} topic */
  close(topic) {
    this.shown.get(topic)?.remove();
  }
}
