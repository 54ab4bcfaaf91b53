// An instance in whichever view suits its picture.
import { CellView } from "./cell_view.js";
import { h } from "../dom.js";
import { GraphView } from "./graph_view.js";
import { MatrixView } from "./matrix_view.js";

/** @import { Pictured, Room } from "./types.js" */
/** @typedef {import("./types.js").Look} Look */

/** @param {Pictured} pictured */
function viewOf(pictured) {
  const { picture } = pictured;
  if (picture.type === "graph") return new GraphView(picture, { label: "The graph" });
  if (picture.type === "grid") return new CellView(picture, pictured);
  return picture.type === "matrix" ? new MatrixView(pictured) : null;
}

export class Drawing {
  reserved = false;

  /** @param {Pictured} pictured */
  constructor(pictured) {
    const { picture } = pictured;
    this.view = viewOf(pictured);
    this.graph = this.view instanceof GraphView ? this.view : null;
    /** @type {HTMLElement} */
    this.root = this.view?.root ?? h("p", { class: "muted" }, "why" in picture && picture.why);
    this.buttons = this.graph?.buttons ?? null;
  }

  /** @param {Room} room */
  reserve(room) {
    this.reserved = true;
    if (this.view && "reserve" in this.view) this.view.reserve(room);
  }

  /** @param {Look} look @param {Room | null} [room] To be reserved first. */
  paint(look, room = null) {
    if (this.graph) this.graph.look = look;
    if (room || !this.reserved) this.reserve(room ?? { widest: look.value, needsValues: true });
    this.view?.paint(look);
  }

  /** @param {Set<number>} elements */
  uncover(elements) {
    this.graph?.uncover(elements);
  }
}
