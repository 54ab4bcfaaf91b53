// The draft, with undo and redo. The browser owns it: Python's copy is taken only when its epoch changes.
import { memory } from "./dom.js";

const MOST_UNDONE = 200;

export class Store {
  constructor(changed) {
    this.changed = changed;
    this.kept = memory("editor");
  }

  get draft() {
    return this.kept.draft;
  }

  /** Returns true if Python's draft replaced ours. That can be undone like any other change. */
  receive({ session, epoch, draft }) {
    const { kept } = this;
    if (kept.session === session && kept.epoch === epoch) return false;
    if (kept.draft) this.remember(JSON.stringify(kept.draft));
    else Object.assign(kept, { past: [], future: [] });
    Object.assign(kept, { session, epoch, draft, revision: 0 });
    return true;
  }

  remember(snapshot) {
    this.kept.past = [...this.kept.past.slice(1 - MOST_UNDONE), snapshot];
    this.kept.future = [];
  }

  /** Apply `edit` to the draft. It may return a message instead, to refuse. */
  change(edit) {
    const before = JSON.stringify(this.draft);
    const refusal = edit(this.draft);
    const refused = typeof refusal === "string";
    if (!refused && JSON.stringify(this.draft) !== before) {
      this.remember(before);
      this.publish();
    }
    this.changed(refused ? refusal : "");
  }

  travel(from, to) {
    if (!this.kept[from].length) return;
    this.kept[to].push(JSON.stringify(this.draft));
    this.kept.draft = JSON.parse(this.kept[from].pop());
    this.publish();
    this.changed("");
  }

  undo() {
    this.travel("past", "future");
  }

  redo() {
    this.travel("future", "past");
  }

  /** An action travels with the draft that it applies to, so the two cannot overtake each other. */
  publish(action = null) {
    const { session, epoch, draft } = this.kept;
    const message = { session, epoch, revision: ++this.kept.revision, draft: structuredClone(draft), action };
    memory("keeper").edited?.(message);
    memory("courier").send(message);
  }
}
