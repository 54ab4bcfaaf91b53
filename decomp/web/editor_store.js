// The draft, with undo and redo. The browser owns it: Python's copy is taken only when its epoch changes.
import { memory } from "./dom.js";
import { defaultEnds } from "./editor_ends.js";
import { advanced, merged } from "./workspace/records.js";
import { keepStacks, stacksFor } from "./workspace/undo_stacks.js";

const MOST_UNDONE = 200;

export class Store {
  constructor(changed) {
    this.changed = changed;
    this.kept = memory("editor");
  }

  get draft() {
    return this.kept.draft;
  }

  /** Returns true if Python's draft replaced ours. Within one instance, that can be undone like any other change. */
  receive({ session, epoch, slot, stamp, draft }) {
    const { kept } = this;
    if (kept.session === session && kept.epoch === epoch) {
      kept.stamp = merged(kept.stamp, stamp);
      return false;
    }
    if (!kept.slot) addEventListener("pagehide", () => keepStacks(kept));
    else if (kept.slot !== slot) keepStacks(kept);
    if (kept.slot !== slot) Object.assign(kept, stacksFor(slot, stamp));
    else if (JSON.stringify(kept.draft) !== JSON.stringify(draft)) this.remember(JSON.stringify(kept.draft));
    Object.assign(kept, { session, epoch, slot, stamp, draft, revision: 0 });
    return true;
  }

  /** Take over what another tab has stored. */
  follow(draft, stamp) {
    if (JSON.stringify(draft) !== JSON.stringify(this.draft)) this.remember(JSON.stringify(this.draft));
    Object.assign(this.kept, { draft, stamp });
    this.send(null);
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
      defaultEnds(this.draft, before);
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

  get canUndo() {
    return this.kept.past.length > 0;
  }

  undo() {
    this.travel("past", "future");
  }

  redo() {
    this.travel("future", "past");
  }

  /** An action travels with the draft that it applies to, so the two cannot overtake each other. */
  publish(action = null) {
    const { keeper } = memory("workspace");
    this.kept.stamp = advanced(this.kept.stamp, keeper.store.tab);
    keeper.edited(this.kept);
    this.send(action);
  }

  send(action) {
    const { slot, stamp, draft } = this.kept;
    this.kept.revision++;
    this.ask({ type: "edit", slot, stamp, draft: structuredClone(draft), action });
  }
}
