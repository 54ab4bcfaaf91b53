// The pseudocode, with the current line marked.
import { h, notation } from "../../dom.js";
import { withTerms } from "../terms.js";

/** @import { Host, Listing, Panel } from "../types.js" */

/**
 * @param {Host} host
 * @returns {Panel}
 */
export function codePanel(host) {
  const [title, lines] = [h("div", { class: "heading" }), h("ol")];
  /** @type {Listing | null} */
  let shown = null;
  return {
    root: h("section", { class: "code" }, title, lines),
    paint({ frame }) {
      const listing = host.trace.listings[frame.listing];
      if (listing !== shown) {
        title.replaceChildren(...withTerms(listing.title));
        lines.replaceChildren(...listing.lines.map((line) => h("li", {}, notation(line))));
      }
      shown = listing;
      [...lines.children].forEach((line, i) => (line.ariaCurrent = frame.lines.includes(i) ? "step" : null));
    },
  };
}
