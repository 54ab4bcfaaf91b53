// A picture that does not step: an instance with a set marked on it, or the witness against a hypothesis.
import { h, mounted } from "./dom.js";
import { Drawing } from "./drawing/drawing.js";

export default function still({ parentElement, data }) {
  const self = mounted(parentElement, () => ({ root: h("div", { class: "dc still card", "data-still": true }) }));
  self.root.style.height = `${data.height}em`;
  self.root.classList.toggle("small", data.height < 20);
  if (self.id !== data.id) {
    Object.assign(self, { id: data.id, view: new Drawing(data) });
    self.root.replaceChildren(self.view.root);
  }
  const marks = Object.entries(data.marks).map(([name, elements]) => [name, new Set(elements)]);
  self.view.paint({
    marks: (e) => marks.filter(([, elements]) => elements.has(e)).map(([name]) => name).join(" "),
    value: (e) => data.values?.[e] ?? "",
    weight: data.weights && ((e) => data.weights[e]),
    members: data.drawn.length ? data.drawn : undefined,
  });
}
