// The roster of Your turn.
import { MOST_ROWS, Roster } from "../roster/roster.js";

/** @import { Day, View } from "../roster/types.js" */

/**
 * @typedef {object} BoardData As in teaching/board.py and teaching/roster.py.
 * @property {string[]} elements
 * @property {string[]} values
 * @property {number[]} weights
 * @property {number[]} left
 * @property {{name: string, elements: number[], mark: string}[]} lines
 * @property {{noun: string, rest: string, complete: boolean, finished: boolean, rows: {mark: number, text: string}[],
 *   days: DayData[]}} roster
 *
 * @typedef {{name: string, p: string, width: number, elements: number[], added: number[]}} DayData
 */

/** @type {(days: DayData[], size: number) => Day[]} `size` is the number of elements. */
export function daysOf(days, size) {
  let end = 0;
  return days.map(({ name, p, width, elements, added }) => {
    const [holds, left] = [new Uint8Array(size), end];
    for (const e of elements) holds[e] = added.includes(e) ? 2 : 1;
    end += width;
    return { left, width, p, holds, title: () => `${name} with probability ${p}` };
  });
}

export class BoardRoster {
  roster = new Roster();
  root = this.roster.root;
  /** @type {BoardData | null} */
  data = null;
  /** @type {Day[]} */
  days = [];
  /** @type {string[]} */
  names = [];

  /** @type {(data: BoardData, marks: View["marks"], selected: Set<number>) => void} */
  paint(data, marks, selected) {
    const { roster, lines, values } = data;
    const isSameInstance = `${data.elements}` === `${this.names}`;
    if (!isSameInstance) {
      this.roster.clear();
      this.names = data.elements;
    }
    if (data !== this.data) Object.assign(this, { data, days: daysOf(roster.days, values.length) });
    const left = (/** @type {number} */ e) => data.weights[e] * data.left[e];
    const alive = [...values.keys()].filter(left);
    const view = {
      ...{ noun: roster.noun, names: this.names, days: this.days, rest: roster.rest, left, marks },
      ...{ step: null, isFinished: roster.finished, marksStay: true, showsGaps: true, tag: () => "" },
      today: this.days.reduce((sum, { width }) => sum + width, 0),
      value: (/** @type {number} */ e) => (roster.finished || !left(e) ? "" : values[e]),
      urgent: [...new Set([...(values.length > MOST_ROWS ? selected : []), ...alive])],
      members: lines.map(({ name, elements, mark }, id) => ({
        id,
        name,
        elements,
        standing: mark,
        ...roster.rows[id],
      })),
      memberNames: lines.map(({ name }) => name),
      room: lines.length,
      memberCount: roster.complete ? lines.length : null,
    };
    this.roster.paint(view, isSameInstance);
  }
}
