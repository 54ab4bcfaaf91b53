// Carries the player's side questions to Python, and the answers back. It is invisible.
import { memory } from "../../dom.js";

/** @import { Report } from "../types.js" */
/** @import { Answers } from "./types.js" */

/** @param {{data: Answers, setStateValue: Report}} component */
export default function answers({ data, setStateValue }) {
  const kept = memory("what-if");
  Object.assign(kept, { answers: data, ask: setStateValue });
  kept.onAnswers?.();
}
