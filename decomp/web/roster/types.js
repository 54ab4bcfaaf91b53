// What a roster shows. Positions and lengths are shares of all days, and only set the picture.

/**
 * @typedef {object} Day A piece of the lottery.
 * @property {number} left
 * @property {number} width
 * @property {string} p
 * @property {() => string} title
 * @property {Uint8Array} holds For each element: 1 if it is in the set, and 2 if Lemma 1 has added it.
 * @property {number} [set] It becomes `data-set`.
 * @property {boolean} [isRough] Whether it stands for several pieces that are too narrow to tell apart.
 */

/**
 * @typedef {object} MemberLook
 * @property {number} id It becomes `data-m`.
 * @property {string} name
 * @property {number[]} elements
 * @property {number} mark
 * @property {string} text Its π̄.
 * @property {string} standing "tight", "violated", "done" or nothing.
 * @property {string} [role] As in the drawing, if it is under discussion.
 * @property {string} [tag] A word or two on it.
 * @property {string} [badge]
 * @property {number[]} [shared] The elements that it has in common with the other member under discussion.
 */

/**
 * @typedef {object} View
 * @property {string} noun
 * @property {string} [elementNoun]
 * @property {string[]} names Of all elements.
 * @property {string[]} memberNames Of all members that some frame may show.
 * @property {Day[]} days Those before today. They are drawn again only if this is another array.
 * @property {string} rest The probability that is left for ∅.
 * @property {number} today
 * @property {{left: number, width: number, text: string} | null} step The days that S gets.
 * @property {boolean} isFinished
 * @property {boolean} marksStay Whether the marks are at π. In a perfect decomposition they move.
 * @property {boolean} showsGaps
 * @property {(element: number) => number} left Its ρ̄.
 * @property {(element: number) => string} value
 * @property {(element: number) => string} marks CSS classes, such as "chosen".
 * @property {(element: number) => string} tag
 * @property {number[]} urgent The elements that matter most, in that order.
 * @property {MemberLook[]} members
 * @property {number} room The most members that any frame has.
 * @property {number | null} memberCount Null if there are too many to count.
 */

export {};
