// The panels of the player. Each builds its frame once and repaints the inside.
import { h, notation, reveal, setClass, setText } from "./dom.js";

const percent = (size) => `${Math.max(0, Math.min(1, size)) * 100}%`;

export function barsPanel(trace) {
  const rows = trace.elements.map((name, e) => {
    const [start, now, value] = [h("i", { class: "start" }), h("i", { class: "now" }), h("span", { class: "number" })];
    const node = h("div", { "data-e": e }, h("span", { class: "name", title: name }, name), h("span", { class: "track" }, start, now), value);
    return { node, start, now, value };
  });
  const list = h("div", { class: "scroll", tabindex: 0, role: "group", "aria-label": "Marginals left" }, rows.map((row) => row.node));
  list.style.setProperty("--rows", rows.length);
  list.style.setProperty("--name", `${Math.min(9, trace.elements.reduce((most, name) => Math.max(most, name.length), 1)) * 0.58 + 0.3}em`);
  const top = trace.states.flatMap((state) => state.changes).reduce((most, [, n]) => Math.max(most, trace.numbers[n].size), 0) || 1;
  return {
    root: h("section", { class: "card bars" },
      h("div", { class: "heading", title: "The outline is the marginal at the start; the bar is what is left" }, notation("Marginals left, ρ̄")), list),
    reveal: (e) => reveal(list, rows[e].node),
    paint(scene) {
      rows.forEach((row, e) => {
        setClass(row.node, `bar ${scene.marks(e)}`);
        setText(row.value, scene.value(e));
        row.node.title = `${trace.text(scene.rho[e], true)} left of ${trace.text(scene.start[e], true)}`;
        row.start.style.width = percent(trace.numbers[scene.start[e]].size / top);
        row.now.style.width = percent(trace.numbers[scene.rho[e]].size / top);
      });
    },
  };
}

export function codePanel(trace) {
  const [title, lines, limits] = [h("div", { class: "heading" }), h("ol"), h("div", { class: "limits" })];
  lines.style.setProperty("--lines", Math.max(...trace.listings.map((listing) => listing.lines.length)));
  return {
    root: h("section", { class: "card code" }, title, lines, limits),
    paint({ frame }) {
      const listing = trace.listings[frame.listing];
      setText(title, listing.title);
      lines.replaceChildren(...listing.lines.map((line, i) =>
        h("li", { "aria-current": frame.lines.includes(i) && "step" }, notation(line))));
      limits.replaceChildren(...listing.limits.map((heading, i) => {
        const limit = frame.limits[i];
        return h("div", { class: limit ? (limit.binds ? "binds" : "") : "idle", "data-limit": i },
          h("small", {}, notation(heading)),
          h("b", {}, limit ? trace.words(limit.value) : "·", limit?.binds && h("em", {}, "binds")),
          h("small", {}, limit ? trace.words(limit.note) : ""));
      }));
    },
  };
}

const COLUMNS = [
  ["π̄", "The algorithm's requirement. It falls by ε in every iteration, whether the member is hit or not."],
  ["ρ̄(P)", "The marginals left on the member's elements, added up."],
  ["slack", "How far the marginals left exceed the algorithm's requirement. At 0 the member is tight."],
  ["dominated by", "A member that asks for so much more that serving it will serve this one too."],
  ["hit so far / π", "The probability with which the sets so far hit the member, and what it needs in the end."],
  ["owed", "What the member truly still needs: π minus the probability of being hit so far."],
];
// In a perfect decomposition, π̄ is exact and dominance plays no part.
const PERFECT = { 0: ["π̄", "What is left of min(1, ρ(P)). It falls when the member is hit."], 3: [""] };

export function membersPanel(trace) {
  const body = h("tbody");
  const first = trace.listed ? `${trace.noun} P` : `${trace.noun}s that matter now`;
  const box = h("div", { class: "scroll", tabindex: 0, role: "group", "aria-label": "Members" },
    h("table", {},
      h("thead", {}, h("tr", {}, [[first], ...COLUMNS.map((column, i) => (trace.lowersAll ? column : (PERFECT[i] ?? column)))].map(([name, title]) => h("th", { scope: "col", title }, notation(name))))),
      body));
  box.style.setProperty("--rows", trace.mostRows);
  const length = ({ name, elements }) => elements.reduce((sum, e) => sum + trace.elements[e].length + 1, name.length);
  box.classList.toggle("wordy", trace.members.some((member) => length(member) > 21));
  const line = (row, scene) => {
    const member = trace.members[row.member];
    const names = member.elements.map((e) => trace.elements[e]);
    const meter = h("span", { class: "meter" }, h("i"), h("u"));
    meter.firstChild.style.width = percent(trace.numbers[row.hit].size);
    meter.lastChild.style.left = percent(trace.numbers[member.pi].size);
    return h("tr", { "data-m": row.member, class: scene.memberMarks(row.member) },
      h("th", { scope: "row", title: `${member.name} = {${names.join(", ")}}` }, h("div", { class: "chips" }, h("b", {}, member.name),
        row.badge && h("span", { class: "badge", title: row.badge === "Q" ? "The largest tight set" : "Its place in the greedy chain" }, row.badge),
        !names.length && "∅",
        member.elements.slice(0, 24).map((e, i) => h("span", { class: `chip ${scene.marks(e)}`, "data-e": e }, names[i])))),
      h("td", {}, trace.number(row.pi)),
      h("td", {}, trace.number(row.load)),
      h("td", {}, row.mark === "tight" ? h("mark", {}, "tight") : trace.number(row.slack)),
      h("td", {}, row.dominator === null ? trace.lowersAll && "–" : trace.member(row.dominator)),
      h("td", { class: "progress" }, trace.number(row.hit), h("span", { class: "muted" }, " of ", trace.number(member.pi)), meter),
      h("td", {}, trace.numbers[row.owed].zero ? h("span", { class: "met", title: "Its requirement is met" }, "✓") : trace.number(row.owed)));
  };
  return {
    root: h("section", { class: "card members" }, box),
    reveal: (m) => reveal(box, body.querySelector(`tr[data-m="${m}"]`)),
    paint(scene) {
      body.replaceChildren(...scene.state.rows.map((row) => line(row, scene)));
      const wanted = scene.frame.violated ?? scene.state.rows.findLast((row) => row.badge)?.member;
      if (wanted !== undefined) this.reveal(wanted);
    },
  };
}

export function stripPanel(trace, go) {
  const [title, track] = [h("div", { class: "heading" }), h("div", { class: "pieces" })];
  const parts = trace.mixture.map((part) => {
    const node = h("button", { type: "button", "data-set": part.set, onclick: () => go(part.first) });
    Object.assign(node.style, { left: percent(part.left), width: percent(part.right - part.left) });
    return node;
  });
  const block = (kind, left, p, name, set) => {
    const node = h("div", { class: `piece ${kind}`, title: `${name} with probability ${trace.text(p, true)}`, "data-set": set },
      h("b", {}, trace.text(p)), h("span", {}, name));
    Object.assign(node.style, { left: percent(left), width: percent(trace.numbers[p].size) });
    return node;
  };
  return {
    root: h("section", { class: "strip", "aria-label": "The lottery so far" },
      parts.length > 0 && [h("div", { class: "heading" }, "Mixture"), h("div", { class: "parts" }, parts)],
      title, h("small", {}, "0"), track, h("small", {}, "1")),
    paint({ frame, position }) {
      trace.mixture.forEach((part, i) => {
        const width = part.right - part.left;
        parts[i].title = parts[i].ariaLabel = `${trace.text(part.p, true)} · ${part.name}`;
        setText(parts[i], width > 0.07 ? `${trace.text(part.p)} · ${part.name}` : width > 0.02 ? part.name : "");
        parts[i].ariaCurrent = String(part.first <= position && position <= part.last);
      });
      setText(title, trace.strips[frame.strip[0]].title);
      const pieces = trace.strips[frame.strip[0]].pieces.slice(0, frame.strip[1]);
      const rest = pieces.at(-1)?.rest ?? trace.one;
      const kind = (piece, i) => {
        if (trace.sets[piece.added].length) return "added";
        if (!trace.sets[piece.set].length) return "empty";
        return i === pieces.length - 1 && piece.set === frame.chosen ? "chosen" : "drawn";
      };
      track.replaceChildren(...pieces.map((piece, i) => block(kind(piece, i), piece.left, piece.p, trace.setText(piece.set), piece.set)));
      if (!trace.numbers[rest].zero) track.append(block("empty", 1 - trace.numbers[rest].size, rest, "∅"));
    },
  };
}
