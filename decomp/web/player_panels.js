// The panels of the player. Each builds its frame once and repaints the inside.
import { h, notation, reveal, setClass, setText } from "./dom.js";

const FEW_BARS = 60;
const MOST_BARS = 5000;
const percent = (size) => `${Math.max(0, Math.min(1, size)) * 100}%`;

export function barsPanel(trace) {
  const rows = trace.elements.slice(0, MOST_BARS).map((name, e) => {
    const [start, now, value] = [h("i", { class: "start" }), h("i", { class: "now" }), h("span", { class: "number" })];
    const node = h("div", { class: "bar", "data-e": e }, h("span", { class: "name", title: name }, name), h("span", { class: "track" }, start, now), value);
    return { node, start, now, value };
  });
  const list = h("div", { class: "scroll", tabindex: 0, role: "group", "aria-label": "Marginals left" }, rows.map((row) => row.node),
    trace.elements.length > MOST_BARS && h("p", { class: "muted" }, `and ${trace.elements.length - MOST_BARS} more`));
  list.style.setProperty("--rows", rows.length);
  list.style.setProperty("--name", `${Math.min(9, trace.elements.reduce((most, name) => Math.max(most, name.length), 1)) * 0.58 + 0.3}em`);
  // Of a long list, only the rows in sight are painted.
  const long = rows.length > FEW_BARS;
  let [scene, first] = [null, 0];
  const paint = () => rows.slice(first, first + FEW_BARS).forEach((row, i) => {
    const e = first + i;
    setClass(row.node, `bar ${scene.marks(e)}`);
    const shown = `${trace.style} ${scene.rho[e]} ${scene.start[e]}`;
    if (row.shown === shown) return;
    row.shown = shown;
    setText(row.value, scene.value(e));
    row.node.title = `${trace.text(scene.rho[e], true)} left of ${trace.text(scene.start[e], true)}`;
    row.start.style.width = percent(trace.value(scene.start[e]).size / trace.largest);
    row.now.style.width = percent(trace.value(scene.rho[e]).size / trace.largest);
  });
  list.classList.toggle("long", long);
  list.addEventListener("scroll", () => {
    first = long ? Math.max(0, Math.floor((list.scrollTop / list.scrollHeight) * rows.length) - 2) : 0;
    paint();
  });
  return {
    root: h("section", { class: "card bars" },
      h("div", { class: "heading", title: "The outline is the marginal at the start; the bar is what is left" }, notation("Marginals left, ρ̄")), list),
    reveal: (e) => reveal(list, rows[e]?.node),
    paint(now) {
      scene = now;
      paint();
    },
  };
}

export function codePanel(trace) {
  const [title, lines, limits] = [h("div", { class: "heading" }), h("ol", { tabindex: 0 }), h("div", { class: "limits" })];
  lines.style.setProperty("--lines", Math.max(...trace.listings.map((listing) => listing.lines.length)));
  return {
    root: h("section", { class: "card code" }, title, lines, limits),
    paint({ frame }) {
      const listing = trace.listings[frame.listing];
      if (title.textContent !== listing.title) lines.replaceChildren(...listing.lines.map((line) => h("li", {}, notation(line))));
      setText(title, listing.title);
      [...lines.children].forEach((line, i) => (line.ariaCurrent = frame.lines.includes(i) ? "step" : null));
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
// In a perfect decomposition, π̄ is exact.
const PERFECT = ["π̄", "What is left of min(1, ρ(P)). It falls when the member is hit."];

export function membersPanel(trace) {
  const body = h("tbody");
  const first = trace.listed ? `${trace.noun} P` : `${trace.noun}s that matter now`;
  const box = h("div", { class: "scroll", tabindex: 0, role: "group", "aria-label": "Members" },
    h("table", {},
      h("thead", {}, h("tr", {}, [[first], ...COLUMNS.map((column, i) => (i === 0 && !trace.lowersAll ? PERFECT : i === 3 && !trace.dominators ? [""] : column))].map(([name, title]) => h("th", { scope: "col", title }, notation(name))))),
      body));
  box.style.setProperty("--rows", trace.mostRows);
  const length = ({ name, elements }) => elements.reduce((sum, e) => sum + trace.elements[e].length + 1, name.length);
  box.classList.toggle("wordy", trace.members.some((member) => length(member) > 21));
  let shown = null;
  const line = (row, scene) => {
    const member = trace.members[row.member];
    const names = member.elements.map((e) => trace.elements[e]);
    const meter = h("span", { class: "meter" }, h("i"), h("u"));
    meter.firstChild.style.width = percent(trace.value(row.hit).size);
    meter.lastChild.style.left = percent(trace.value(member.pi).size);
    return h("tr", { "data-m": row.member, class: scene.memberMarks(row.member) },
      h("th", { scope: "row", title: `${member.name} = {${names.join(", ")}}` }, h("div", { class: "chips" }, h("b", {}, member.name),
        row.badge && h("span", { class: "badge", title: row.badge === "Q" ? "The largest tight set" : "Its place in the greedy chain" }, row.badge),
        !names.length && "∅",
        member.elements.slice(0, 12).map((e, i) => h("span", { class: `chip ${scene.marks(e)}`, "data-e": e }, names[i])))),
      h("td", {}, trace.number(row.pi)),
      h("td", {}, trace.number(row.load)),
      h("td", {}, row.mark === "tight" ? h("mark", {}, "tight") : trace.number(row.slack)),
      h("td", {}, row.dominator === null ? trace.dominators && "–" : trace.member(row.dominator)),
      h("td", { class: "progress" }, trace.number(row.hit), h("span", { class: "muted" }, " of ", trace.number(member.pi)), meter),
      h("td", {}, trace.value(row.owed).zero ? h("span", { class: "met", title: "Its requirement is met" }, "✓") : trace.number(row.owed)));
  };
  return {
    root: h("section", { class: "card members" }, box),
    reveal: (m) => reveal(box, body.querySelector(`tr[data-m="${m}"]`)),
    paint(scene) {
      const key = `${scene.frame.state} ${scene.frame.violated} ${trace.style}`;
      if (shown !== key) body.replaceChildren(...scene.state.rows.map((row) => line(row, scene)));
      else for (const chip of body.querySelectorAll(".chip")) setClass(chip, `chip ${scene.marks(Number(chip.dataset.e))}`);
      shown = key;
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
  // A piece too narrow to read gets its words when it is pointed at, as its set may be large.
  const block = (left, p, set) => {
    const node = h("div", { "data-set": set || null });
    const describe = () => {
      node.title ||= `${trace.setText(set)} with probability ${trace.text(p, true)}`;
      if (!node.firstChild) node.append(h("b", {}, trace.text(p)), h("span", {}, trace.setText(set)));
    };
    if (trace.value(p).size > 0.002 || trace.elements.length < 100) describe();
    else node.addEventListener("pointerover", describe);
    Object.assign(node.style, { left: percent(left), width: percent(trace.value(p).size) });
    return node;
  };
  let [shown, blocks, ending] = [null, [], null];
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
        if (piece.added || !piece.set) return piece.added ? "added" : "empty";
        return i === pieces.length - 1 && piece.set === frame.chosen ? "chosen" : "drawn";
      };
      const kept = shown === `${frame.strip[0]} ${trace.style}` ? pieces.length : 0;
      shown = `${frame.strip[0]} ${trace.style}`;
      [ending, ...blocks.splice(kept)].forEach((node) => node?.remove());
      for (const piece of pieces.slice(blocks.length)) blocks.push(track.appendChild(block(piece.left, piece.p, piece.set)));
      pieces.forEach((piece, i) => setClass(blocks[i], `piece ${kind(piece, i)}`));
      ending = trace.value(rest).zero ? null : track.appendChild(block(1 - trace.value(rest).size, rest, 0));
      if (ending) setClass(ending, "piece empty");
    },
  };
}
