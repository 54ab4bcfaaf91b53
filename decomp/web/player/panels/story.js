// The sentence of the frame.
import { h, setClass, setText } from "../../dom.js";
import { makeAskable } from "../pointing.js";

/** @import { Host, Panel } from "../types.js" */

/**
 * @param {Host} host
 * @returns {Panel}
 */
export function storyPanel(host) {
  const [chapter, phase] = [h("small"), h("b")];
  const text = h("p", { "aria-live": "polite", tabindex: 0 });
  const root = h("section", {}, h("div", {}, chapter, phase), text);
  let shown = "";
  return {
    root,
    paint({ frame, position, veiled, told }) {
      const { trace } = host;
      const key = `${trace.id} ${position} ${veiled} ${trace.style}`;
      if (key === shown && !told) return;
      shown = told ? "" : key;
      setClass(root, `story ${(told ?? frame).tone}`);
      setText(chapter, frame.chapter);
      setText(phase, (told ?? frame).phase);
      const question = frame.kind === "choose" ? "guess S" : "guess ε";
      if (told) text.replaceChildren(...trace.words(told.words));
      else text.replaceChildren(...(veiled ? trace.phrase(question) : trace.say(frame.text)));
      makeAskable(text);
    },
  };
}
