// The visitor's own work and the samples, as cards.
import { h, memory, mounted, notation } from "./dom.js";
import { WorkList } from "./workspace/list.js";

export default function gallery({ parentElement, data, setTriggerValue }) {
  const card = ({ name, title, description, place, svg }) =>
    h("button", { type: "button", class: "sample", onclick: () => setTriggerValue("open", name) },
      h("img", { alt: "", src: `data:image/svg+xml,${encodeURIComponent(svg)}` }),
      h("b", {}, title), h("span", {}, notation(description)), h("small", { class: "muted" }, place));
  mounted(parentElement, () => ({
    root: h("div", { class: "dc gallery", "data-gallery": true }, new WorkList(memory("workspace").keeper).root,
      data.groups.map((group) => [h("h2", {}, group.title), h("div", { class: "cards" }, group.cards.map(card))])),
  }));
}
