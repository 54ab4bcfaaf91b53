// The view that suits a picture.
import { GraphView } from "./graph.js";
import { GridView } from "./grid_view.js";
import { MatrixView } from "./matrix.js";

export function viewOf({ picture, elements, members }) {
  if (picture.type === "graph") return new GraphView({ label: "The graph" });
  if (picture.type === "grid") return new GridView(picture, elements, members);
  return picture.type === "matrix" ? new MatrixView() : null;
}
