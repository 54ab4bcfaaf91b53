// The members that are drawn on a graph as themselves, each with its name, and the elements that are singled out.
import { cutSide } from "./cut_side.js";
import { svg } from "../dom.js";
import { shortened } from "./graph_labels.js";
import { LabelSpace } from "./label_space.js";
import { lineWidth, memberLines, ring, xy } from "./member_lines.js";
import { nameTag } from "./name_tag.js";

/** @import { Line } from "./member_lines.js" */
/** @import { DrawnMember, Layout, Point } from "./types.js" */

/** @typedef {{ element: number, name: string, value: string, at: Point }} Callout An element that is ringed and named. */

/** A member in several pieces has its name on this many of them. */
const MOST_TAGS = 4;
const TONES = 4;

/** A member keeps its tone from frame to frame, unless another of its role has that already. @param {DrawnMember[]} members */
function tonesOf(members) {
  /** @type {Map<number, number>} */
  const tones = new Map();
  for (const { id, role } of members.toSorted((a, b) => a.id - b.id)) {
    const taken = members.filter((other) => other.role === role).map((other) => tones.get(other.id));
    const inTurn = Array.from({ length: TONES }, (_, i) => (id + i) % TONES);
    tones.set(id, inTurn.find((tone) => !taken.includes(tone)) ?? inTurn[0]);
  }
  return tones;
}

export class MemberLayer {
  sides = svg("g");
  lines = svg("g");
  tags = svg("g");
  /** @type {Layout | null} */
  layout = null;
  key = "";
  tones = tonesOf([]);
  /** The sides that have been traced in this layout. @type {Map<string, ReturnType<typeof cutSide>>} */
  traced = new Map();

  /** @param {DrawnMember} member @param {string} kind */
  attributes({ id, role }, kind) {
    return { class: `${kind} role-${role} tone-${this.tones.get(id)}`, "data-m": id };
  }

  /** @param {Layout} layout @param {LabelSpace} labels @param {DrawnMember[]} members @param {Callout[]} callouts */
  paint(layout, labels, members, callouts) {
    const key = JSON.stringify([
      members.map(({ id, name, role, note, elements }) => [id, name, role, note, elements]),
      callouts,
    ]);
    if (key === this.key && layout === this.layout) return;
    if (layout !== this.layout) this.traced.clear();
    Object.assign(this, { key, layout, tones: tonesOf(members) });
    const cuts = members.filter((member) => member.nodes?.length);
    const routes = members.filter((member) => !member.nodes?.length);
    const drawn = new Map([...this.drawSides(layout, cuts), ...this.drawLines(layout, routes)]);
    const space = new LabelSpace(layout, labels);
    if (layout.crowding !== "packed") {
      for (const [member, lines] of drawn) lines.forEach((line) => space.trace(member, line.corners));
    }
    this.tags.replaceChildren(
      ...callouts.flatMap((callout) => this.callOut(layout, space, callout)),
      ...members.flatMap((member) => {
        const lines = (drawn.get(member) ?? []).toSorted((a, b) => b.corners.length - a.corners.length);
        const most = layout.crowding === "roomy" ? MOST_TAGS : 1;
        const pieces = lines.length ? lines.slice(0, most).map((line) => line.corners) : [[]];
        const name = shortened(member.name, 24) + (lines.length || member.elements.length ? "" : " = ∅");
        const attributes = this.attributes(member, "member-tag");
        return pieces.flatMap((corners, i) =>
          nameTag(layout, space, { name, note: i ? "" : member.note, corners, line: member }, attributes),
        );
      }),
    );
  }

  /** @param {Layout} layout @param {LabelSpace} space @param {Callout} callout */
  callOut(layout, space, { element, name, value, at }) {
    const { path, corners } = ring(at, layout.smallestFont * 1.9);
    const tag = nameTag(
      layout,
      space,
      { name: shortened(name, 24), note: value, corners },
      { class: "member-tag callout", "data-e": element },
    );
    return [svg("path", { class: "callout", d: path }), tag].flat();
  }

  /** A larger side gets a wider margin, so nested cuts lie inside one another. @param {Layout} layout @param {DrawnMember[]} cuts */
  drawSides(layout, cuts) {
    const growing = cuts.toSorted((a, b) => (a.nodes?.length ?? 0) - (b.nodes?.length ?? 0) || a.id - b.id);
    const step = Math.max(3, layout.size * Math.min(0.5, 1.3 / cuts.length));
    const sides = growing.map((cut, i) => {
      const margin = Math.max(4, layout.size * 0.6) + i * step;
      const key = JSON.stringify([cut.nodes, margin]);
      const side = this.traced.get(key) ?? cutSide(layout, cut, margin);
      this.traced.set(key, side);
      return { cut, ...side };
    });
    const width = lineWidth(layout);
    this.sides.replaceChildren(
      ...sides.toReversed().map(({ cut, lines }) =>
        svg(
          "g",
          this.attributes(cut, "member side"),
          svg("title", {}, cut.name),
          svg("path", {
            class: "line",
            d: lines.map((line) => line.path).join(""),
            "stroke-width": width * 0.6,
          }),
        ),
      ),
    );
    this.lines.replaceChildren(
      ...sides.map(({ cut, crossings }) =>
        svg("path", {
          ...this.attributes(cut, "crossings"),
          d: crossings.map((at) => `M${xy(at)}h0.01`).join(""),
          "stroke-width": width * 2.2,
        }),
      ),
    );
    return sides.map(({ cut, lines }) => /** @type {[DrawnMember, Line[]]} */ ([cut, lines]));
  }

  /** @param {Layout} layout @param {DrawnMember[]} routes */
  drawLines(layout, routes) {
    const ordered = routes.toSorted((a, b) => a.id - b.id);
    const width = lineWidth(layout);
    return memberLines(layout, ordered).map((lines, i) => {
      const d = lines.map((line) => line.path).join("");
      const ends = lines.flatMap(({ corners }) => [corners[0], corners[corners.length - 1]]);
      this.lines.append(
        svg(
          "g",
          this.attributes(ordered[i], "member route"),
          svg("title", {}, ordered[i].name),
          svg("path", { class: "casing", d, "stroke-width": width * 1.55 }),
          svg("path", { class: "line", d, "stroke-width": width }),
          // A grey line is hollow, so that it is not taken for a road.
          ordered[i].role === "plain" && svg("path", { class: "inlay", d, "stroke-width": width * 0.42 }),
          svg("path", {
            class: "ends",
            d: ends.map((at) => `M${xy(at)}h0.01`).join(""),
            "stroke-width": width * 1.6,
          }),
        ),
      );
      return /** @type {[DrawnMember, Line[]]} */ ([ordered[i], lines]);
    });
  }
}
