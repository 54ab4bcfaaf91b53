// Carries runs to the player, and its requests to Python. It is invisible. As a small component in a fragment
// of its own, it spares a change the rerun of the page, and the sending of the player's code.
import { memory } from "../../dom.js";

/** @import { PlayerInput, Report } from "../types.js" */

/** @param {{parentElement: Element, data: PlayerInput & {keep?: unknown}, setStateValue: Report}} component */
export default function relay({ parentElement, data, setStateValue }) {
  const kept = memory("relay");
  Object.assign(kept, { place: parentElement, data, post: setStateValue });
  if (data.keep) memory("workspace").keeper?.receive(data.keep);
  kept.deliver?.();
}
