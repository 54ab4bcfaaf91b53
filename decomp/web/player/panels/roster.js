// The roster in the player, where it is also the control: today tries an ε, a bar's end sets ρ, and a mark π.
import { h, notation, setText } from "../../dom.js";
import { viewOf } from "../../roster/of_trace.js";
import { Roster } from "../../roster/roster.js";
import { lane, percent } from "../../roster/rows.js";
import { compared, stopsFor } from "../exact.js";
import { makeAskable } from "../pointing.js";
import { Before } from "../what_if/before.js";
import { followDrag, stepOf } from "../what_if/dragging.js";

/** @import { ElementRow } from "../../roster/rows.js" */
/** @import { Exact, Panel, Scene, Shell, Trace } from "../types.js" */
/** @import { Dial } from "../what_if/dial.js" */

/** In shares of the axis: a limit attracts today from so much further away, so that it can be met exactly. */
const PULL = 0.008;

/** @implements {Panel} */
export class RosterPanel {
  roster = new Roster((row) => this.equip(row));
  mixture = h("div", { class: "row mixture" });
  /** @type {HTMLElement[]} */
  parts = [];
  /** The instance that the rows were made for, and the frame that they show. */
  built = "";
  /** @type {{trace: Trace | null, position: number}} */
  shown = { trace: null, position: 0 };

  /** @param {Shell} shell */
  constructor(shell) {
    const { roster } = this;
    this.shell = shell;
    this.before = new Before(shell);
    /** @type {HTMLElement} */
    this.root = roster.root;
    this.root.prepend(this.mixture);
    this.root.append(this.before.root, shell.dials.remark);
    roster.head.firstChild.after(shell.dials.undo);
    roster.today.ariaLabel = "Today: try another ε";
    roster.today.addEventListener("pointerdown", (event) => this.dragToday(event));
    roster.today.addEventListener("keydown", (event) => this.stepToday(event));
    roster.lower.addEventListener("pointerdown", (event) => this.markAt(event.target)?.dragFrom(event));
    roster.lower.addEventListener("keydown", (event) => this.markAt(event.target)?.stepBy(event));
  }

  /** @param {Trace} trace */
  load({ mixture }) {
    this.parts = mixture.map(({ set, first, left, right }) => {
      const style = `left: ${percent(left)}; width: ${percent(right - left)}`;
      return h("button", { type: "button", "data-set": set, style, onclick: () => this.shell.jump(first) });
    });
    this.mixture.hidden = !mixture.length;
    this.mixture.replaceChildren(h("div", { class: "title" }, "mixture"), lane(this.parts));
  }

  update() {
    this.before.update();
    this.paint(this.shell.scene);
  }

  /** @param {ElementRow} row */
  equip(row) {
    const dial = this.shell.dials.of("rho", this.shell.trace.elements[row.element]);
    if (!dial) return;
    row.root.dataset.dial = String(dial.position);
    row.aside.append(dial.field);
    const onpointerdown = (/** @type {PointerEvent} */ event) => dial.dragFrom(event);
    row.bar.append(h("b", { class: "grip", title: "Drag to change ρ", onpointerdown }));
    row.track.append(dial.failing);
  }

  /** @type {(target: EventTarget | null) => Dial | undefined} */
  markAt(target) {
    const mark = target instanceof Element && target.closest(".mark[data-dial]");
    return mark ? this.shell.dials.all[Number(mark.getAttribute("data-dial"))] : undefined;
  }

  /** The frame in which the ε from today on is found, if there is one. */
  get epsilonFrame() {
    const { trace, scene, takeover } = this.shell;
    const isNext = (/** @type {number} */ position) => {
      const frame = trace.frameAt(position);
      return frame?.kind === "epsilon" && `${frame.strip}` === `${scene.frame.strip}`;
    };
    return takeover || scene.veiled
      ? undefined
      : [0, 1, 2, 3].map((ahead) => scene.position + ahead).find(isNext);
  }

  /** Goes to that frame. */
  stops() {
    const { shell, epsilonFrame } = this;
    if (epsilonFrame === undefined) return [];
    if (epsilonFrame !== shell.position) shell.jump(epsilonFrame);
    const { trace, scene } = shell;
    const limits = scene.limits.flatMap(({ value }) => (value === null ? [] : [trace.value(value)]));
    const stops = stopsFor(trace.value(scene.step?.epsilon ?? trace.one), limits);
    const room = 1 - (viewOf(trace, scene).step?.left ?? 0) + 1e-9;
    return stops
      .filter(({ size }) => size <= room)
      .map((stop) => ({ stop, isLimit: limits.some((limit) => !compared(limit, stop)) }));
  }

  /** @param {PointerEvent} down */
  dragToday(down) {
    const stops = this.stops();
    if (!stops.length) return;
    const start = this.shell.scene.tried?.size ?? 0;
    followDrag(down, this.shell.root, (moved) => {
      const distance = (/** @type {typeof stops[0]} */ { stop, isLimit }) =>
        Math.abs(stop.size - start - moved) - (isLimit ? PULL : 0);
      this.shell.attend({ epsilon: stops.reduce((a, b) => (distance(b) < distance(a) ? b : a)).stop });
    });
  }

  /** @param {KeyboardEvent} event */
  stepToday(event) {
    const direction = stepOf(event);
    if (!direction) return;
    const stops = this.stops().map(({ stop }) => stop);
    const at = stops.findIndex((stop) => !compared(stop, this.shell.scene.tried ?? stops[0]));
    if (stops[at + direction]) this.shell.attend({ epsilon: stops[at + direction] });
  }

  /** @param {Scene} scene */
  paint(scene) {
    const { roster, shell } = this;
    const { trace, dials } = shell;
    dials.refresh();
    if (this.built !== dials.built) roster.clear();
    this.built = dials.built;
    const view = viewOf(trace, scene);
    const part = trace.mixture.find(({ first, last }) => first <= scene.position && scene.position <= last);
    const isOwn = !part && !view.isFinished && !shell.takeover;
    // A bar or a mark follows the pointer at once, and the run comes after it.
    const { left } = view;
    if (isOwn) view.left = (e) => left(e) + (dials.of("rho", trace.elements[e])?.ahead ?? 0);
    for (const member of view.members) member.mark += dials.of("pi", member.name)?.ahead ?? 0;
    const isStep =
      this.shown.trace?.run === trace.run && Math.abs(scene.position - this.shown.position) === 1;
    const isSame = this.shown.trace === trace && this.shown.position === scene.position;
    const slides = !scene.tried && !dials.isDragged && (isStep || (isSame && this.root.matches(".sliding")));
    roster.paint(view, slides);
    this.shown = { trace, position: scene.position };
    this.root.classList.toggle("draggable", isOwn);
    this.paintControls(scene, view);
    makeAskable(this.root);
    this.paintMixture(part);
    this.before.paint(scene);
  }

  /** @type {(scene: Scene, view: import("../../roster/types.js").View) => void} */
  paintControls({ tried }, view) {
    const { roster } = this;
    const { dials } = this.shell;
    asSlider(roster.today, this.epsilonFrame !== undefined, tried);
    if (roster.corner.hasChildNodes() !== dials.all.length > 0) {
      roster.corner.replaceChildren(...(dials.all.length ? notation("ρ") : []));
    }
    for (const [name, { mark }] of roster.memberRows) {
      const dial = view.marksStay ? dials.of("pi", name) : undefined;
      asSlider(mark, Boolean(dial), dial?.value ?? null);
      if (dial)
        Object.assign(mark, { ariaLabel: `Drag ${dial.data.label}` }).dataset.dial = String(dial.position);
      else delete mark.dataset.dial;
    }
    for (const { element, root } of roster.elementRows.values()) {
      const dial = dials.all[Number(root.dataset.dial)];
      // The stripes end where the bar would, if ρ were at its threshold.
      if (dial)
        dial.failing.style.setProperty("--edge-at", percent(view.today + view.left(element) - dial.margin));
    }
  }

  /** @param {Trace["mixture"][0] | undefined} current */
  paintMixture(current) {
    const { trace } = this.shell;
    // Equal sets are merged in the end, so the columns are no longer those of the parts.
    this.mixture.style.visibility = this.shell.position > (trace.mixture.at(-1)?.last ?? 0) ? "hidden" : "";
    trace.mixture.forEach((part, i) => {
      const [node, width] = [this.parts[i], part.right - part.left];
      node.title = node.ariaLabel = `${trace.text(part.p, true)} · ${part.name}`;
      setText(node, width > 0.3 ? `${trace.text(part.p)} · ${part.name}` : width > 0.09 ? part.name : "");
      node.ariaCurrent = String(part === current);
    });
  }
}

/** @type {(node: HTMLElement, isSlider: boolean, value: Exact | null) => void} */
function asSlider(node, isSlider, value) {
  const attributes = { role: "slider", tabindex: 0, "aria-valuemin": 0, "aria-valuemax": 1 };
  const values = { "aria-valuenow": value?.size ?? 0, "aria-valuetext": value?.exact ?? "0" };
  for (const [name, text] of Object.entries({ ...attributes, ...values })) {
    if (isSlider) node.setAttribute(name, String(text));
    else node.removeAttribute(name);
  }
  node.ariaHidden = isSlider ? null : "true";
}
