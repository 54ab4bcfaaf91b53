// The place in one run that matches a place in another.

/** @import { Frame } from "./types.js" */

/** @param {Frame} frame */
const chapterOf = (frame) => frame.chapter.replace(/ of \d+$/, "");

/** @param {Frame} frame */
const runOf = (frame) => chapterOf(frame).replace(/ \d+$/, "");

/**
 * The same phase of the same iteration; or, if the run is over sooner, its last step.
 * @param {Frame[]} frames
 * @param {Frame} wanted
 */
export function sameMoment(frames, wanted) {
  if (wanted.kind === "answer") return frames.length - 1;
  const inChapter = (/** @type {Frame} */ frame) => chapterOf(frame) === chapterOf(wanted);
  const found = [
    frames.findIndex((frame) => inChapter(frame) && frame.kind === wanted.kind),
    frames.findLastIndex(inChapter),
    frames.findLastIndex((frame) => runOf(frame) === runOf(wanted)),
  ];
  return found.find((position) => position >= 0) ?? frames.length - 2;
}
