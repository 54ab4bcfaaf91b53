// What a component can ask of Python, as app/requests.py has it too, and what it gets back.

/** @import { Marking, PlainWord } from "../board/own_set.js" */
/** @import { TraceData } from "../player/types.js" */
/** @import { ProofData } from "../proof/proof.js" */
/** @import { Threshold, Trial, TriedSet } from "../player/what_if/types.js" */
/** @import { Entry, Revision } from "../workspace/records.js" */

/**
 * @typedef {object} Exchanges For each type of request: its fields, and its answer.
 * @property {[{series: string, dial: number, text: string, gesture: string | null}, Refusal]} turn
 * @property {[{series: string, trial: TriedSet}, Refusal]} pick
 * @property {[{series: string}, Refusal]} undo
 * @property {[{style: string}, null]} style
 * @property {[{run: string}, Threshold[]]} thresholds
 * @property {[{trial: TriedSet}, Trial]} mark
 * @property {[{run: string, position: number, thorough: boolean}, {trace: TraceData | null}]} part
 * @property {[{topic: string, run: string, sample: string, iteration: number, member: string}, ProofData]} proof
 * @property {[{epoch: string, action: string | null, text: string, dials: number[], selected: number[]}, null]} move
 * @property {[{state: string, selected: number[], take: boolean}, Marking<PlainWord>]} try
 * @property {[{slot: string, draft: unknown, stamp: Revision, action: object | null}, null]} edit
 * @property {[{records: object[], wanted: string[], shown: unknown, wish: object | null}, true]} sync
 * @property {[{record: Entry}, {svg: string, size: string}]} card
 */

/**
 * @typedef {string} Refusal Why a change was not made. It is empty if it was.
 * @typedef {keyof Exchanges} Type
 * @typedef {{[T in Type]: {type: T} & Exchanges[T][0]}[Type]} Request
 * @typedef {<R extends Request>(request: R) => Promise<Exchanges[R["type"]][1] | null>} Ask The answer is null
 *   if the request came too late, or a later one has taken its place.
 */

/**
 * @template Data
 * @typedef {object} Context What a component is mounted with. It is called again with each new data.
 * @property {HTMLElement} parentElement
 * @property {Data} data
 * @property {Ask} [ask] Missing where nobody is at the other end.
 */

/** After these the component gets new data. @param {Request} request */
export const isChange = ({ type }) => ["turn", "pick", "undo", "move", "edit"].includes(type);

/** Nobody is waiting for these, so they need not go at once. @param {Request} request */
export const canWait = ({ type }) => ["thresholds", "card"].includes(type);

/**
 * Whether a request that has no answer yet is of no use after the later one.
 * @param {Request} earlier
 * @param {Request} later
 */
export function isSuperseded(earlier, later) {
  if (earlier.type === "thresholds") return later.type === "thresholds" || isChange(later);
  if (earlier.type !== later.type) return false;
  if (earlier.type === "edit" || earlier.type === "move") return !earlier.action;
  if (earlier.type === "try") return !earlier.take;
  return ["style", "mark", "part", "proof", "sync"].includes(earlier.type);
}
