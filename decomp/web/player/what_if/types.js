// What app/player.py sends, from what_if.py and another_set.py in views/player.
// A `Ratio` is an exact fraction as text.

/** @import { Marking } from "../../board/own_set.js" */
/** @import { Member, Word } from "../types.js" */

/**
 * @typedef {string} Ratio
 * @typedef {{key: string, symbol: string, hint: string}} Group
 * @typedef {{key: string, name: string, label: string, value: Ratio, follows: boolean, least: Ratio,
 *   most: Ratio, step: Ratio}} DialData
 * @typedef {{fails: string, value: Ratio | null, sentence: string}} Threshold
 */

/**
 * @typedef {object} WhatIf
 * @property {string} series It changes with the instance, unless the player has made the change.
 * @property {number} changes How many can be undone.
 * @property {string} latest What the last of them was about.
 * @property {boolean} hasChoices Whether the run is one of Algorithm 1, in which another S can be tried.
 * @property {Group[]} groups
 * @property {DialData[]} dials
 */

/**
 * @typedef {{run: string, position: number, thorough: boolean, elements: number[]}} TriedSet
 * @typedef {Word | {ratio: Ratio}} TrialWord
 * @typedef {Marking<TrialWord> & {outlook: TrialWord[], canGoOn: boolean,
 *   drawn: {id: number, role: string, note: string}[], members: Record<number, Member>}} Trial
 */

export {};
