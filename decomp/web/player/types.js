// What the parts of the player agree on. The data is that of views/player/data.py: a number, a member or a set
// is its position in the trace.

/** @import { Condition } from "../board/conditions.js" */
/** @import { DrawnMember, Picture } from "../drawing/types.js" */

/**
 * @typedef {number[]} Sentence
 * @typedef {string | {number: Amount} | {element: number} | {member: number} | {text: string}} Word
 * @typedef {{name: string, elements: number[], pi: number, nodes: string[]}} Member
 * @typedef {{member: number, pi: number, load: number, slack: number, mark: string, done: boolean,
 *   badge: string, dominator: number | null, hit: number, owed: number, rival?: number[], wait?: number[], highest?: boolean}} Row
 * @typedef {{rows: Row[], tight: number, start: number, further?: number[], moreTight?: boolean}} State
 * @typedef {{set: number, added: number, p: number, left: number, rest: number, bundled?: number}} Piece
 * @typedef {{name: string, p: number, set: number, left: number, right: number, first: number, last: number}} Part
 * @typedef {{decimals: boolean, exceptions: string[]}} Typed
 * @typedef {{title: string, lines: string[]}} Listing
 * @typedef {{name: string, value: number | null, tag: string, note: Sentence, beyond: Sentence, element?: number,
 *   member?: number}} Limit
 * @typedef {{conditions: Condition<Sentence>[], rule: Sentence, inside: string, outside: string,
 *   elements: number[][], limits: Limit[], epsilon: number | null}} Step
 * @typedef {{element: number | null, member: number | null, start: number,
 *   segments: [number, string, Sentence][], mark: number | null, summary: Sentence, words: Sentence}} Bar
 * @typedef {{title: string, lead: Sentence, bars: Bar[], more: number}} Chart
 */

/**
 * @typedef {object} Frame
 * @property {"start" | "tight" | "choose" | "epsilon" | "update" | "end" | "answer" | ""} kind
 * @property {number | null} iteration
 * @property {string} chapter
 * @property {string} phase
 * @property {Sentence} brief
 * @property {Sentence} text
 * @property {[number, string, Sentence][]} drawn
 * @property {number} named
 * @property {number} [step]
 * @property {number} [chart]
 * @property {number[][]} [gaps]
 * @property {number} state
 * @property {number} listing
 * @property {number[]} lines
 * @property {number[]} strip
 * @property {number} chosen
 * @property {number} added
 * @property {number | null} violated
 * @property {string} tone
 */

/**
 * @typedef {object} TraceData
 * @property {string} id
 * @property {string} run The same for all parts and editions of a run.
 * @property {string} [edition]
 * @property {{first: number, total: number | null, thorough: boolean}} [span]
 * @property {Picture} picture
 * @property {Typed} [typed]
 * @property {string} noun
 * @property {boolean} listed
 * @property {string[]} elements
 * @property {Member[]} members
 * @property {number[][]} sets For each, an earlier set and then the elements in which the two differ.
 * @property {number[]} catalogue
 * @property {number | null} count
 * @property {Listing[]} listings
 * @property {State[]} states
 * @property {{title: string, pieces: Piece[]}[]} strips
 * @property {Part[]} mixture
 * @property {boolean} dominators
 * @property {"run" | "stuck" | "balanced" | ""} [proofs] Which questions have a proof, where there is a server.
 * @property {boolean} lowersAll
 * @property {Frame[]} frames
 * @property {Step[]} steps
 * @property {Chart[]} charts
 * @property {number} one
 * @property {string[]} numbers
 * @property {{type: string}} [answer]
 */

/**
 * @typedef {number | bigint | Exact} Amount A number of the trace, a value of ρ̄, or any other.
 * @typedef {{top: bigint, bottom: bigint, zero: boolean, exact: string, decimal: string, size: number}} Exact
 */

/**
 * @typedef {object} Lookups
 * @property {string} style
 * @property {number} first
 * @property {number} last
 * @property {number | null} total
 * @property {(position: number) => Frame} frameAt
 * @property {number} largest
 * @property {number} mostRows
 * @property {(amount: Amount) => Exact} value
 * @property {(amount: Amount) => number} size
 * @property {(amount: Amount, roomy?: boolean) => string} text
 * @property {(amount: Amount, roomy?: boolean) => HTMLElement} number
 * @property {(member: number) => HTMLElement} member
 * @property {(set: number) => number[]} set
 * @property {(set: number) => string} setText
 * @property {(state: number) => bigint[]} rho
 * @property {(words: Word[]) => (Node | string)[]} words
 * @property {() => string[]} widest
 * @property {(sentence: Sentence) => Word[]} filled
 * @property {(sentence: Sentence) => (Node | string)[]} say
 * @property {(sentence: Sentence) => string} plain
 * @property {(name: string, values?: Record<string, Word[]>) => (Node | string)[]} phrase
 * @property {Map<number, bigint[]>} checkpoints
 */

/** @typedef {TraceData & Lookups} Trace */

/** @typedef {DrawnMember} Drawn */

/**
 * @typedef {object} Scene
 * @property {number} position
 * @property {Frame} frame
 * @property {State} state
 * @property {bigint[]} rho
 * @property {bigint[]} start
 * @property {Step | null} step
 * @property {boolean} veiled
 * @property {Exact | null} tried The ε that today has been dragged to.
 * @property {(Limit & {reached: number})[]} limits `reached` is negative below one, and positive beyond it.
 * @property {(element: number) => Amount} amount Its ρ̄, after the ε that is tried.
 * @property {number[]} asked The element that was clicked, if any.
 * @property {{phase: string, tone: string, words: Word[]}} [told] What a takeover says in place of the frame.
 * @property {Drawn[]} drawn The members that the picture draws as themselves.
 * @property {{members: Drawn[], together: boolean}[]} pages All that it can draw. `together` merges the tight ones.
 * @property {number} page
 * @property {(element: number) => number} left The share of its marginal that is left.
 * @property {(element: number) => number} added The share of its marginal that is topped up.
 * @property {(element: number) => string} marks
 * @property {(element: number) => string} value
 * @property {(member: number) => string | undefined} memberMarks
 */

/**
 * @typedef {object} PlayerInput All that Python passes to the component.
 * @property {TraceData | null} trace Null while the run after a change is being worked out.
 * @property {import("./what_if/types.js").WhatIf} [whatIf]
 * @property {string} style
 * @property {{link: string, step: number} | null} [start]
 * @property {boolean} [sameMoment] Whether a new run opens at the iteration that is shown.
 */

/** @typedef {{element?: number, member?: number}} Selection */

/**
 * @typedef {object} Panel
 * @property {HTMLElement} root
 * @property {(scene: Scene) => void} paint
 * @property {(trace: Trace) => void} [load] Called for each new run, before it is painted.
 */

/**
 * @typedef {object} Takeover A mode that has the clicks and the reasons until the frame changes.
 * @property {Panel} panel
 * @property {(target: Selection) => void} click
 * @property {(scene: Scene) => Scene} scene
 * @property {() => void} close
 * @property {() => void} ended
 */

/**
 * @typedef {object} Host
 * @property {HTMLElement} root
 * @property {HTMLElement} tools
 * @property {Trace} trace
 * @property {PlayerInput} data
 * @property {number} position
 * @property {Scene} scene
 * @property {Selection | null} selection
 * @property {{position: number, veiled: boolean} | null} awaited The frame to go to once it has come.
 * @property {(position: number) => void} go
 * @property {() => void} repaint
 * @property {(selection: Selection | null) => void} select
 * @property {(takeover: Takeover | null) => void} takeOver
 * @property {import("../bridge/requests.js").Ask} [ask] Missing where there is no server.
 * @property {import("./what_if/line.js").Line} line
 * @property {(step: number) => void} [share]
 */

/**
 * @typedef {object} Attention What the visitor has asked to see in this frame.
 * @property {Selection | null} selection
 * @property {number} page
 * @property {Exact | null} epsilon Where ε has been dragged to.
 * @property {boolean} veiled Whether S or ε is still hidden, for the class to guess.
 */

/**
 * @typedef {object} Steering What the player's own panels may do besides.
 * @property {import("./supply.js").Supply} supply
 * @property {Attention} attention
 * @property {Takeover | null} takeover
 * @property {import("./what_if/dials.js").Dials} dials
 * @property {() => HTMLElement[]} answerTables
 * @property {(change: Partial<Attention>) => void} attend
 * @property {() => void} advance
 * @property {(position: number) => void} jump Goes there and stops playing.
 * @property {(style: string) => void} chooseStyle
 */

/** @typedef {Host & Steering} Shell */

export {};
