// A proof, a line at a time. It takes the place of the player or of the Tour until it is closed.
import { plainWords } from "../board/own_set.js";
import { button, h, isTyping, listenWhile, setText } from "../dom.js";
import { Stage } from "../stage/stage.js";

/** @import { PlainWord } from "../board/own_set.js" */
/** @import { Ask } from "../bridge/requests.js" */
/** @import { StageData } from "../stage/stage.js" */

/**
 * @typedef {{words: PlainWord[], holds: boolean}} Fact
 * @typedef {{words: PlainWord[], facts: Fact[], breaks: boolean, blamed: string[], stage: StageData}} Line
 *
 * @typedef {object} ProofData As in views/proofs/topics.py.
 * @property {string} topic
 * @property {{name: string, label: string}[]} topics
 * @property {Line[]} lines
 * @property {PlainWord[]} lack
 * @property {{name: string, title: string} | null} sample
 * @property {string[]} members
 * @property {string} [on] The title of the sample that it is shown on, in place of the open instance.
 *
 * @typedef {{topic: string, run: string, sample: string, iteration: number, member: string}} Wish
 */

/** @param {Fact} fact */
const factOf = ({ words, holds }) =>
  h(
    "li",
    { class: holds ? "good" : "bad" },
    h("b", { role: "img", "aria-label": holds ? "holds" : "fails" }, holds ? "✓" : "✗"),
    h("span", {}, plainWords(words)),
  );

export class ProofView {
  /** @type {ProofData | null} */
  data = null;
  /** @type {Wish | null} Null while it is closed. */
  wish = null;
  position = 0;
  stage = new Stage();
  /** @type {HTMLSelectElement} */
  topics = h("select", { "aria-label": "Proof" });
  /** @type {HTMLSelectElement} */
  members = h("select");
  /** @type {HTMLElement} */
  following = h("label", {}, "Follow", this.members);
  /** @type {HTMLElement} */
  on = h("span", { class: "muted" });
  /** @type {HTMLElement} */
  counter = h("span", { class: "counter" });
  /** @type {HTMLElement} */
  words = h("p", { class: "told", "aria-live": "polite" });
  /** @type {HTMLElement} */
  facts = h("ul", { class: "facts" });
  /** @type {HTMLElement} */
  offer = h("p", { class: "offer" });

  /**
   * @param {HTMLElement} host While the proof is open, it holds the proof and has the class "proving".
   * @param {() => Ask | undefined} asker
   * @param {string} back
   */
  constructor(host, asker, back) {
    this.host = host;
    this.asker = asker;
    this.earlier = button("‹ Previous", () => this.go(this.position - 1));
    this.later = button("Next line ›", () => this.go(this.position + 1));
    this.later.classList.add("primary");
    const steps = h("span", { class: "steps" }, this.earlier, this.counter, this.later);
    const bar = [button(back, () => this.close()), this.topics, this.following, this.on, steps];
    /** @type {HTMLElement} */
    this.root = h("section", { class: "proof", "aria-label": "The proof", tabindex: -1 }, [
      h("div", { class: "bar" }, bar),
      h("div", { class: "line" }, this.words, this.facts),
      this.stage.root,
      this.offer,
    ]);
    // Scripts find the player's own roster by this.
    delete this.stage.roster.root.dataset.roster;
    this.topics.addEventListener("change", () => this.change({ topic: this.topics.value, sample: "" }));
    this.members.addEventListener("change", () => this.change({ member: this.members.value }));
    this.root.addEventListener("click", (event) => event.stopPropagation());
    listenWhile(host, "keydown", (/** @type {KeyboardEvent} */ event) => this.press(event));
  }

  get isOpen() {
    return this.wish !== null;
  }

  /** @param {Partial<Wish>} change */
  change(change) {
    if (this.wish) this.open({ ...this.wish, member: "", ...change });
  }

  /** @param {Wish} wish */
  async open(wish) {
    this.wish = wish;
    this.host.ariaBusy = "true";
    const data = await this.asker()?.({ type: "proof", ...wish });
    if (this.wish !== wish) return;
    this.host.ariaBusy = "false";
    if (!data) return this.close();
    this.wish = { ...wish, topic: data.topic };
    this.data = data;
    if (!this.root.isConnected) this.host.append(this.root);
    this.host.classList.add("proving");
    this.topics.replaceChildren(...data.topics.map(({ name, label }) => new Option(label, name)));
    this.topics.value = data.topic;
    this.members.replaceChildren(...data.members.toSorted().map((name) => new Option(name, name)));
    this.members.value = data.members[0];
    this.following.hidden = !data.members.length;
    setText(this.on, data.on ? `On the sample “${data.on}”` : "");
    this.go(wish.member ? 1 : 0);
    this.root.focus({ preventScroll: true });
  }

  close() {
    if (!this.wish) return;
    this.wish = this.data = null;
    this.root.remove();
    this.host.ariaBusy = "false";
    this.host.classList.remove("proving");
    this.host.focus({ preventScroll: true });
  }

  /** @param {number} position */
  go(position) {
    if (!this.data) return;
    const { lines, lack, sample } = this.data;
    this.position = Math.max(0, Math.min(lines.length - 1, position));
    const [line, isLast] = [lines.at(this.position), this.position >= lines.length - 1];
    this.earlier.ariaDisabled = String(this.position === 0);
    this.later.ariaDisabled = String(isLast);
    setText(this.counter, line ? `${this.position + 1} of ${lines.length}` : "");
    this.root.classList.toggle("broken", Boolean(line?.breaks));
    const blame = line?.blamed.length ? `It needs: ${line.blamed.join(", ")}.` : "";
    const verdict = line?.breaks ? [" ", h("strong", {}, `This line breaks. ${blame}`)] : [];
    this.words.replaceChildren(...plainWords(line?.words ?? lack), ...verdict);
    this.facts.replaceChildren(...(line?.facts ?? []).map(factOf));
    this.stage.paint(line?.stage ?? { drawing: null, diagram: null, table: null, roster: null });
    this.offer.replaceChildren();
    // A line with no facts has no case on this instance.
    if (!sample || (!isLast && (line?.facts.length || !this.position))) return;
    const see = button(`See it on “${sample.title}”`, () => this.change({ sample: sample.name }));
    this.offer.append(h("span", {}, line ? plainWords(lack) : ""), see);
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    if (!this.data || isTyping(event) || event.altKey || event.ctrlKey || event.metaKey) return;
    const stride = { ArrowLeft: -1, PageUp: -1, ArrowRight: 1, PageDown: 1 }[event.key];
    if (stride) this.go(this.position + stride);
    else if (event.key === "Escape") this.close();
    else return;
    event.preventDefault();
    event.stopImmediatePropagation();
  }
}
