// The player: it gets the whole trace once, and steps through it without the server.
import { h, memory, mounted, notation, setClass, setText } from "./dom.js";
import { GraphView } from "./graph.js";
import { MatrixView } from "./matrix.js";
import { viewOf } from "./pictures.js";
import { controls } from "./player_controls.js";
import { barsPanel, codePanel, membersPanel, stripPanel } from "./player_panels.js";
import { Trace } from "./player_trace.js";

const LEGEND = { chosen: "in S", tight: "tight", exhausted: "ρ̄ = 0", added: "topped up", violated: "violated" };

function picturePanel(trace) {
  const { picture } = trace;
  const used = (mark) => trace.frames.some((frame) => (mark === "violated" ? frame.violated !== null : frame[mark] > 0));
  const marks = Object.keys(LEGEND).filter((mark) => mark === "tight" || mark === "exhausted" || used(mark));
  const legend = h("div", { class: `legend ${picture.edges?.some((edge) => edge.element !== null) ? "" : "of-matrix"}` },
    marks.map((mark) => h("span", {}, h("i", { class: `key-${mark}` }), notation(LEGEND[mark]))),
    picture.edges?.some((edge) => edge.reward) && h("span", {}, h("i", { class: "key-reward" }), "reward"),
    h("span", { class: "muted aside" }, picture.beta && `β = ${picture.beta}; `, notation(picture.edges?.length > 120 ? "point or zoom for ρ̄" : "numbers are ρ̄")));
  const view = viewOf(trace);
  if (view?.buttons) legend.append(view.buttons);
  let style = null;
  return {
    root: h("section", { class: "card picture" }, view ? [view.root, legend] : h("p", { class: "muted" }, picture.why)),
    view,
    paint(scene) {
      if (view instanceof MatrixView) {
        view.show(trace.elements, scene.state.rows.map(({ member }) => ({ member, ...trace.members[member] })), trace.mostRows);
      } else if (view instanceof GraphView && style !== trace.style) {
        const widest = trace.widest();
        style = trace.style;
        view.show(picture, (e) => widest[e]);
      }
      view?.paint(scene);
    },
  };
}

function storyPanel(trace) {
  const [chapter, phase, text] = [h("small"), h("b"), h("p", { "aria-live": "polite", tabindex: 0 })];
  const root = h("section", {}, h("div", {}, chapter, phase), text);
  return {
    root,
    paint({ frame }) {
      setClass(root, `story ${frame.tone}`);
      setText(chapter, frame.chapter);
      setText(phase, frame.phase);
      text.replaceChildren(...trace.words(frame.text));
    },
  };
}

class Player {
  constructor() {
    this.root = h("div", { class: "dc player", "data-player": true, tabindex: -1, role: "region", "aria-label": "Player" });
    this.controls = controls(this);
    this.root.addEventListener("pointerover", (event) => this.point(event.target));
    this.root.addEventListener("pointerleave", () => this.point(null));
  }

  load(data, style) {
    const kept = memory("player");
    this.controls.stop();
    this.trace = new Trace(data);
    this.trace.style = style;
    this.panels = {
      controls: this.controls,
      story: storyPanel(this.trace),
      picture: picturePanel(this.trace),
      bars: barsPanel(this.trace),
      code: codePanel(this.trace),
      members: membersPanel(this.trace),
      strip: stripPanel(this.trace, (position) => this.controls.jumpTo(position)),
    };
    this.root.replaceChildren(...Object.values(this.panels).map((panel) => panel.root));
    this.go(kept.id === data.id ? kept.position : 0);
    this.root.focus({ preventScroll: true });
  }

  go(position) {
    this.position = Math.max(0, Math.min(this.trace.frames.length - 1, position));
    Object.assign(memory("player"), { id: this.trace.id, position: this.position });
    const scene = this.trace.scene(this.position);
    Object.values(this.panels).forEach((panel) => panel.paint(scene));
    this.root.dataset.step = this.position;
    this.light();
  }

  chooseStyle(style) {
    this.trace.style = style;
    this.go(this.position);
    this.onStyle?.(style);
  }

  /** Pointing at an element, a member or a piece of the lottery lights it up in every view. */
  point(target) {
    const spot = target?.closest("[data-e], [data-m], [data-set]");
    const { e, m, set } = spot?.dataset ?? {};
    // In the matrix, an empty cell stands for its row rather than for its column.
    const row = spot?.matches(".matrix td:empty") ? spot.parentElement.dataset.m : m;
    const { members } = this.trace;
    if (row !== undefined) this.pointed = { elements: members[row].elements, members: [Number(row)], nodes: members[row].nodes };
    else if (set !== undefined) this.pointed = { elements: this.trace.set(Number(set)), members: [] };
    else if (e !== undefined) this.pointed = { elements: [Number(e)], members: [] };
    else this.pointed = null;
    if (e !== undefined && row === undefined && !target.closest(".bars")) this.panels.bars.reveal(e);
    if (row !== undefined && !target.closest(".members")) this.panels.members.reveal(row);
    this.light();
  }

  light() {
    if (!this.pointed && !this.lit) return;
    this.lit = Boolean(this.pointed);
    const elements = new Set(this.pointed?.elements);
    const members = new Set(this.pointed?.members);
    this.panels.picture.view?.uncover?.(elements);
    const holds = (m) => !members.size && this.trace.members[m].elements.some((e) => elements.has(e));
    this.root.toggleAttribute("data-pointing", elements.size > 0);
    for (const node of this.root.querySelectorAll(this.pointed ? "[data-e], [data-m]" : "[data-lit], [data-holds]")) {
      const { e, m } = node.dataset;
      node.toggleAttribute("data-lit", e === undefined ? members.has(Number(m)) : elements.has(Number(e)));
      if (m !== undefined) node.toggleAttribute("data-holds", holds(m));
    }
    const nodes = new Set(this.pointed?.nodes);
    for (const node of this.root.querySelectorAll(".node:not([data-e])")) node.toggleAttribute("data-lit", nodes.has(node.dataset.name));
  }
}

export default function showPlayer({ parentElement, data, setStateValue, setTriggerValue }) {
  const player = mounted(parentElement, () => new Player());
  player.onStyle = (style) => setStateValue?.("style", style);
  player.onShare = setTriggerValue && (() => setTriggerValue("share", { step: player.position }));
  if (player.trace?.id !== data.trace.id) {
    player.pointed = null;
    player.load(data.trace, data.style);
  }
  if (data.start && memory("player").link !== data.start.link) {
    memory("player").link = data.start.link;
    player.go(data.start.step);
  }
}
