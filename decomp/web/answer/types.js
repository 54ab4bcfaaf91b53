// The data of views/player/answer_data.py.

/**
 * @typedef {import("../player/types.js").Trace} Trace
 * @typedef {import("../player/types.js").Word} Word
 * @typedef {{of: number, required: number, achieved: number, sign: string}} Target
 * @typedef {{label: Word[], terms: {number: number, element: number | null}[], total: number, role: string}} Bar
 */

/**
 * @typedef {object} Lottery
 * @property {"lottery"} type
 * @property {{set: number, p: number}[]} sets
 * @property {Target[]} elements
 * @property {Target[]} members
 * @property {string} selection
 * @property {string} checked
 */

/**
 * @typedef {object} Witness
 * @property {"witness"} type
 * @property {{member: number, role: string, note: string}[]} drawn
 * @property {Record<string, number>} marks
 * @property {number[]} values
 * @property {Word[]} caption
 * @property {Word[][]} argument
 * @property {Bar[]} bars
 * @property {string} trialsTitle
 * @property {{set: number, verdict: Word[], reason: Word[]}[]} trials
 * @property {string} checked
 */

export {};
