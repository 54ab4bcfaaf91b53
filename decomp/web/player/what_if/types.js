// What ui/sections/player.py sends, from what_if.py and another_set.py in views/player.
// A `Ratio` is an exact fraction as text.

/** @import { Marking } from "../../board/own_set.js" */
/** @import { Member, TraceData, Word } from "../types.js" */

/**
 * @typedef {string} Ratio
 * @typedef {{key: string, symbol: string, hint: string}} Group
 * @typedef {{key: string, name: string, label: string, value: Ratio, follows: boolean, least: Ratio,
 *   most: Ratio, step: Ratio}} DialData
 * @typedef {{fails: string, value: Ratio | null, sentence: string}} Threshold
 */

/**
 * @typedef {object} WhatIf
 * @property {string} epoch
 * @property {number} answered
 * @property {Record<number, string>} refused
 * @property {number} changes How many can be undone.
 * @property {string} latest What the last of them was about.
 * @property {boolean} pageOutdated Whether the lists above the player need a rerun of the page.
 * @property {boolean} hasChoices Whether the run is one of Algorithm 1, in which another S can be tried.
 * @property {Group[]} groups
 * @property {DialData[]} dials
 */

/**
 * @typedef {object} Answers
 * @property {string} run The id of the trace that they belong to.
 * @property {Threshold[] | null} thresholds
 * @property {Trial | null} trial
 * @property {{number: number, trace: TraceData | null} | null} part
 */

/**
 * @typedef {{run: string, position: number, thorough: boolean, elements: number[], number: number}} TriedSet
 * @typedef {{run: string, position: number, thorough: boolean}} WantedPart
 * @typedef {Word | {ratio: Ratio}} TrialWord
 * @typedef {Marking<TrialWord> & {number: number, outlook: TrialWord[], canGoOn: boolean,
 *   drawn: {id: number, role: string, note: string}[], members: Record<number, Member>}} Trial
 */

export {};
