// The visitor's own work as cards. It acts on the browser's store itself, so it also works without a server.
import { h, svg } from "../dom.js";
import { restoreAll, saveAll } from "./file.js";
import { newId, ownerOf, sizeOf, titleOf } from "./records.js";

/** @import { Keeper } from "./keeper.js" */
/** @import { Entry } from "./records.js" */

/** @type {Record<string, string>} The kinds that are listed. */
const KINDS = {
  instance: "Instance",
  game: "Security game",
  coverage: "Robust coverage",
  committee: "Committee",
  hunt: "Hunt",
  census: "Census",
  exercise: "Your turn",
};
/** So many cards are shown until more are asked for. */
const FEW = 8;
/** The kinds that hold an instance, and the most characters of one that is drawn. */
const PICTURED = ["instance", "hunt", "census"];
const LARGEST_PICTURED = 900_000;

const tableIcon = () =>
  svg(
    "svg",
    { viewBox: "0 0 150 100", "aria-hidden": "true" },
    svg("path", { d: "M25,20H125V80H25ZM25,35H125M25,50H125M25,65H125M60,20V80M92,20V80" }),
  );

/** @type {(record: Entry, size: string) => string} */
const aboutOf = (record, size) => [KINDS[record.kind], record.about || size].filter(Boolean).join(": ");

/** @param {Entry} record */
const dateOf = (record) =>
  new Date(record.time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });

/**
 * The second click of a double click is passed over, as another card may have moved under the pointer.
 * @type {(label: string, act: () => void, about?: Entry) => HTMLElement}
 */
function button(label, act, about) {
  const onclick = (/** @type {MouseEvent} */ event) => event.detail > 1 || act();
  return h("button", { type: "button", onclick, "aria-label": about && `${label} ${titleOf(about)}` }, label);
}

/** @type {(kept: number, found: number) => string} */
function remarkOn(kept, found) {
  if (!kept) return "What you draw, upload or find in the Lab is kept in this browser, and listed here.";
  if (!found) return "Nothing of yours matches the search.";
  return "It is kept in this browser only. Safari clears it after a week without a visit.";
}

export class WorkList {
  /** @type {WeakMap<Entry, HTMLElement>} A card stays while its record does, and with it a click or a name being typed. */
  cards = new WeakMap();
  showsAll = false;
  search = h("input", {
    type: "text",
    placeholder: "Search",
    "aria-label": "Search your work",
    oninput: () => this.show(),
  });
  file = h("input", { type: "file", accept: ".json", hidden: true, onchange: () => this.restore() });
  save = button("Save all to a file", () => saveAll(this.store));
  list = h("div", { class: "items" });
  remark = h("p", { class: "muted" });
  more = button("", () => ((this.showsAll = true), this.show()));
  bin = h("details");

  /** @param {Keeper} keeper */
  constructor(keeper) {
    this.keeper = keeper;
    this.store = keeper.store;
    const tools = [this.search, this.save, button("Restore from a file", () => this.file.click()), this.file];
    const head = h("div", { class: "head" }, h("h2", {}, "Your work"), tools);
    /** @type {HTMLElement} */
    this.root = h(
      "section",
      { class: "work", "data-work": true },
      head,
      this.remark,
      this.list,
      this.more,
      this.bin,
    );
    // Streamlit has shortcuts of its own: r would rerun the app.
    this.root.addEventListener("keydown", (event) => event.stopPropagation());
    const follow = () =>
      this.root.isConnected ? this.show() : this.store.removeEventListener("change", follow);
    this.store.addEventListener("change", follow);
    this.show();
  }

  show() {
    const isListed = (/** @type {Entry} */ record) =>
      Object.hasOwn(KINDS, record.kind) &&
      sizeOf(record) > 0 &&
      !this.store.get(ownerOf(record) ?? "")?.deleted;
    const all = this.store.all().filter(isListed).reverse();
    const kept = all.filter((record) => !record.deleted);
    const words = this.search.value.toLowerCase().split(/\s+/);
    const found = kept.filter((record) => {
      const text = `${titleOf(record)} ${KINDS[record.kind]} ${record.about ?? ""}`.toLowerCase();
      return words.every((/** @type {string} */ word) => text.includes(word));
    });
    const cards = (this.showsAll ? found : found.slice(0, FEW)).map((record) => this.cardOf(record));
    for (const card of [...this.list.children]) if (!cards.includes(card)) card.remove();
    cards.forEach(
      (card, i) =>
        this.list.children[i] === card || this.list.insertBefore(card, this.list.children[i] ?? null),
    );
    this.search.hidden = this.save.hidden = !kept.length;
    this.more.hidden = cards.length === found.length;
    this.more.textContent = `Show all ${found.length}`;
    this.remark.textContent = remarkOn(kept.length, found.length);
    this.showBin(all.filter((record) => record.deleted));
  }

  /** @param {Entry} record */
  cardOf(record) {
    const card = this.cards.get(record) ?? this.card(record);
    this.cards.set(record, card);
    return card;
  }

  /** @param {Entry} record */
  card(record) {
    const owner = ownerOf(record);
    const picture = h("div", { class: "picture" }, tableIcon());
    const about = h("span", {}, aboutOf(record, ""));
    this.cardFromPython(this.store.get(owner ?? "") ?? record).then((card) => {
      if (!card) return;
      picture.replaceChildren(
        h("img", { alt: "", src: `data:image/svg+xml,${encodeURIComponent(card.svg)}` }),
      );
      about.textContent = aboutOf(record, card.size);
    });
    const open = h(
      "button",
      {
        type: "button",
        class: "opener",
        "aria-label": `Open ${titleOf(record)}`,
        onclick: () => this.keeper.open({ record: record.id }),
      },
      picture,
      h("b", { title: titleOf(record) }, titleOf(record)),
      about,
      h("small", { class: "muted" }, dateOf(record)),
    );
    const remove = () => {
      this.change(record, { deleted: true });
      this.keeper.offerUndo(record);
    };
    const actions = h(
      "div",
      { class: "actions" },
      !owner && button("Rename", () => this.rename(record, actions), record),
      !owner && button("Duplicate", () => this.duplicate(record), record),
      button("Delete", remove, record),
    );
    return h("div", { class: "item card" }, open, actions);
  }

  /** Its family says what an instance looks like. @param {Entry} record */
  async cardFromPython(record) {
    const hasInstance = PICTURED.includes(record.kind) && sizeOf(record) <= LARGEST_PICTURED;
    return hasInstance ? this.keeper.ask({ type: "card", record }) : null;
  }

  /** @type {(record: Entry, changes: Partial<Entry>) => void} */
  change(record, changes) {
    this.store.change(this.store.get(record.id) ?? record, changes);
    this.keeper.tell();
  }

  /** @type {(record: Entry, actions: HTMLElement) => void} */
  rename(record, actions) {
    const buttons = [...actions.children];
    const input = h("input", { type: "text", value: record.title, "aria-label": "New name" });
    input.save = () => {
      input.onblur = null;
      const title = input.value.trim();
      actions.replaceChildren(...buttons);
      if (title && title !== record.title) this.change(record, { title });
    };
    input.onblur = input.save;
    input.onkeydown = (/** @type {KeyboardEvent} */ { key }) => {
      if (key === "Escape") input.value = record.title;
      if (key === "Escape" || key === "Enter") input.save();
    };
    actions.replaceChildren(input);
    input.focus();
    input.select();
  }

  /** @param {Entry} record */
  duplicate(record) {
    const id = newId();
    const parts = this.store
      .all()
      .filter((other) => ownerOf(other) === record.id && other.kind !== "exercise");
    for (const part of parts) this.store.change(part, { id: part.id.replace(record.id, id) });
    this.change(record, { id, title: `${titleOf(record)} (copy)`, time: Date.now() });
  }

  async restore() {
    const [file] = this.file.files;
    if (file) this.keeper.notices.say("restored", "open", await restoreAll(this.store, file));
    this.file.value = "";
    this.keeper.tell();
  }

  /** @param {Entry[]} deleted */
  showBin(deleted) {
    const ids = deleted.map(({ id }) => id).join();
    if (ids === this.bin.dataset.ids) return;
    this.bin.dataset.ids = ids;
    this.bin.hidden = !deleted.length;
    const row = (/** @type {Entry} */ record) =>
      h(
        "p",
        {},
        button("Bring back", () => this.change(record, { deleted: false }), record),
        titleOf(record),
        h("small", { class: "muted" }, `last changed ${dateOf(record)}`),
      );
    const purge = () => {
      if (!confirm("Remove all deleted work for good? This cannot be undone.")) return;
      this.keeper.notices.close("deleted");
      this.store.purge();
    };
    const summary = h("summary", {}, `Deleted (${deleted.length})`);
    this.bin.replaceChildren(
      summary,
      ...deleted.map(row),
      h("p", {}, button("Remove these for good", purge)),
    );
  }
}
