// Hands the carrier what a page or a fragment has changed after the carrier was drawn. It is invisible.
import { bridge } from "./tab.js";

/** @param {{data: import("./channel.js").News}} component */
export default function lateNews({ data }) {
  bridge.carrier?.receive(data);
}
