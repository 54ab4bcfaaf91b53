// What lasts while the tab is open. Each component has its own copy of every module, so they meet here.
import { memory } from "../dom.js";

/** @import { Carrier } from "./carrier.js" */
/** @import { Keeper } from "../workspace/keeper.js" */
/** @import { Revision } from "../workspace/records.js" */

/** @typedef {(name: string, value: unknown) => void} Post Sets a state of one of Streamlit's components. */

/** @type {{carrier?: Carrier}} */
export const bridge = memory("bridge");

/** @type {{keeper?: Keeper}} */
export const workspace = memory("workspace");

/** @type {{send?: (message: unknown, name?: string, post?: Post) => void}} See courier.js. */
export const courier = memory("courier");

/** @type {{slot?: string, stamp: Revision, follow: (draft: object, stamp: Revision) => boolean}} */
export const editor = memory("editor");
