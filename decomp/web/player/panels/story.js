// The sentence of the frame.
import { h, setClass, setText } from "../../dom.js";

/** @import { Panel, Scene, Shell, Trace, Word } from "../types.js" */

/** What the ε that today was dragged to would do. @type {(trace: Trace, scene: Scene) => [string, (Node | string)[]]} */
function onTrial(trace, { limits }) {
  const all = (/** @type {(reached: number) => boolean} */ counts, /** @type {"note" | "beyond"} */ key) =>
    /** @type {Word[]} */ (
      limits
        .flatMap((limit) => (counts(limit.reached) ? [", and ", ...trace.filled(limit[key])] : []))
        .slice(1)
    );
  const [beyond, note] = [all((reached) => reached > 0, "beyond"), all((reached) => reached === 0, "note")];
  if (beyond.length) return ["bad", trace.phrase("passed", { beyond })];
  return note.length ? ["good", trace.phrase("reached", { note })] : ["open", trace.phrase("room")];
}

/** @type {(trace: Trace, scene: Scene) => [string, (Node | string)[]]} The tone and the words. */
function sentenceOf(trace, scene) {
  const { frame, veiled, told, tried } = scene;
  if (told) return [told.tone, trace.words(told.words)];
  if (veiled) return ["", trace.phrase(frame.kind === "choose" ? "guess S" : "guess ε")];
  return tried ? onTrial(trace, scene) : [frame.tone, trace.say(frame.brief)];
}

/**
 * @param {Shell} shell
 * @returns {Panel}
 */
export function storyPanel(shell) {
  const [chapter, phase] = [h("small"), h("b")];
  const text = h("p", { "aria-live": "polite" });
  const root = h("section", {}, h("div", { class: "moment" }, chapter, phase), text, shell.tools);
  let shown = "";
  return {
    root,
    paint(scene) {
      const { trace } = shell;
      const { frame, position, veiled, told, tried, limits } = scene;
      const trial = tried && limits.map(({ reached }) => reached);
      const key = `${trace.id} ${position} ${veiled} ${trace.style} ${trial}`;
      if (key === shown && !told) return;
      shown = told ? "" : key;
      const [tone, words] = sentenceOf(trace, scene);
      setClass(root, `story ${tone}`);
      setText(chapter, frame.chapter);
      setText(phase, tried ? "Your own ε" : (told ?? frame).phase);
      text.replaceChildren(...words);
    },
  };
}
