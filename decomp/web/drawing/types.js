// What is drawn, and how it is marked. The pictures are those of views/picture.py.

/**
 * @typedef {{ x: number, y: number }} Point
 *
 * @typedef {object} PictureNode
 * @property {string} name
 * @property {number} x
 * @property {number} y
 * @property {string | null} [role] Such as "source".
 * @property {string} [note]
 * @property {number} [element] Where the nodes are the elements.
 * @property {string} [marks]
 *
 * @typedef {{ from: number, to: number, element: number | null, name: string, reward?: boolean, marks?: string }} PictureEdge
 * @typedef {{ type: "graph", directed: boolean, nodes: PictureNode[], edges: PictureEdge[], regular?: boolean }} GraphPicture
 * @typedef {{ type: "grid", rows: string[], columns: string[], cells: (number | null)[][] }} GridPicture
 * @typedef {GraphPicture | GridPicture | { type: "matrix" } | { type: "none", why?: string }} Picture
 *
 * @typedef {object} Pictured An instance with its picture. An element is its position in `elements`.
 * @property {Picture} picture
 * @property {string[]} elements
 * @property {{ name: string, elements: number[] }[]} members
 *
 * @typedef {object} DrawnMember A member that is drawn as itself: a line, a shaded side or a row.
 * @property {number} id It becomes `data-m`.
 * @property {string} name
 * @property {number[]} elements Those of a path are in the order of travel.
 * @property {string[]} [nodes] The side of a cut.
 * @property {string} role One of those in gauge.css.
 * @property {string} [note] A word or two after the name.
 *
 * @typedef {object} Look
 * @property {(element: number) => string} marks CSS classes, such as "chosen" or "exhausted".
 * @property {(element: number) => string} value
 * @property {(element: number) => number} [weight] The marginal.
 * @property {(element: number) => number} [left] The share of the marginal that is left.
 * @property {(element: number) => number} [added] The share of the marginal that Lemma 1 added.
 * @property {DrawnMember[]} [members]
 * @property {number[]} [rows] The members that get a row in a matrix, besides those that are drawn.
 * @property {(member: number) => string | undefined} [memberMarks] CSS classes for those rows.
 *
 * @typedef {{ path: string, head: string, at: (share: number) => Point, bend: number, fanned?: boolean }} Shape
 *
 * @typedef {object} Layout A graph on the screen, in pixels.
 * @property {GraphPicture} graph
 * @property {number} width
 * @property {number} height
 * @property {(Point & { r: number, inside: boolean })[]} points `inside` if the node holds its name.
 * @property {Shape[]} shapes
 * @property {number} size The measure of all glyphs.
 * @property {number} road The width of the widest road.
 * @property {number} font
 * @property {number} smallestFont
 * @property {"roomy" | "close" | "dense" | "packed"} crowding
 * @property {(text: string, font: number) => number} textWidth
 *
 * @typedef {object} Room What to keep room for, so that nothing jumps later.
 * @property {(element: number) => string} [widest] The longest value that an element will show.
 * @property {number} [rows]
 * @property {boolean} [needsValues] Whether to write numbers even in a dense graph.
 */

export {};
