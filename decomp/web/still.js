// A picture that does not step: an instance with a set marked on it, or the witness against a hypothesis.
import { h, mounted } from "./dom.js";
import { GraphView } from "./graph.js";
import { MatrixView } from "./matrix.js";
import { viewOf } from "./pictures.js";

export default function still({ parentElement, data }) {
  const self = mounted(parentElement, () => ({ root: h("div", { class: "dc still card", "data-still": true }) }));
  self.root.style.height = `${data.height}em`;
  self.root.classList.toggle("small", data.height < 20);
  if (self.id !== data.id) {
    Object.assign(self, { id: data.id, view: viewOf(data) });
    self.root.replaceChildren(self.view?.root ?? h("p", { class: "muted" }, data.picture.why));
    if (self.view instanceof GraphView) self.view.show({ ...data.picture, needsValues: true }, (e) => data.values?.[e] ?? "");
    if (self.view instanceof MatrixView) self.view.show(data.elements, data.members.map((member, m) => ({ ...member, member: m })));
  }
  const marks = Object.entries(data.marks).map(([name, elements]) => [name, new Set(elements)]);
  self.view?.paint({
    marks: (e) => marks.filter(([, elements]) => elements.has(e)).map(([name]) => name).join(" "),
    value: (e) => data.values?.[e] ?? "",
    memberMarks: () => "",
  });
}
