// The picture of an instance with one set marked, for the distribution page.
import { h, mounted } from "./dom.js";
import { GraphView } from "./graph.js";
import { MatrixView } from "./matrix.js";

export default function still({ parentElement, data }) {
  const self = mounted(parentElement, () => ({ root: h("div", { class: "dc still card", "data-still": true }) }));
  if (self.id !== data.id) {
    self.id = data.id;
    self.view = { graph: () => new GraphView({ label: "The graph, with the picked set in bold" }), matrix: () => new MatrixView() }[data.picture.type]?.();
    self.root.replaceChildren(self.view?.root ?? h("p", { class: "muted" }, data.picture.why));
    if (self.view instanceof GraphView) self.view.show(data.picture, () => "");
    else self.view?.show(data.elements, data.members.map((member, m) => ({ ...member, member: m })));
  }
  const chosen = new Set(data.chosen);
  self.view?.paint({
    marks: (e) => (chosen.has(e) ? "chosen" : ""),
    value: () => "",
    memberMarks: (m) => (data.members[m].elements.some((e) => chosen.has(e)) ? "" : "done"),
  });
}
