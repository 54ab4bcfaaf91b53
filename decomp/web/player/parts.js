// The panels that plug into the player.
import { answerPanel } from "../answer/answer.js";
import { AnotherSet } from "./what_if/another_set.js";
import { Marginals } from "./what_if/marginals.js";
import { Before } from "./what_if/before.js";

/** @import { Host, Panel } from "./types.js" */

/** @type {(host: Host) => Panel} Made once, so that a field keeps the focus when a new run comes. */
export const marginals = (host) => new Marginals(host);

/** @type {((host: Host) => Panel)[]} Made once and painted, but they find their own place. */
export const extras = [(host) => new Before(host), (host) => new AnotherSet(host)];

/** @type {(host: Host) => Panel} Made for each run, when its last frame is first shown. */
export const answer = (host) => answerPanel(host.trace);
