// The keyboard side of the graph editor: tables that stay in step with the drawing.
import { button, h, reveal, setText } from "./dom.js";
import { addEdge, addNode, addReward, connect, ensureNode, putAbove, removeElement, removeNode, removeReward, renameElement, renameNode, renameSet, setRole, setsBelow } from "./editor_edits.js";
import { Grid, field } from "./editor_grid.js";

export class Tables {
  constructor(editor, canvas) {
    Object.assign(this, { editor, canvas, store: editor.store, active: Object.keys(editor.form.tabs)[0] });
    this.names = h("datalist", { id: "dc-node-names" });
    const makers = { edges: this.edgesTab, nodes: this.nodesTab, sets: this.pathsTab, rewards: this.rewardsTab };
    this.tabs = Object.fromEntries(Object.keys(editor.form.tabs).map((key) => [key, makers[key].call(this)]));
    for (const [key, tab] of Object.entries(this.tabs)) {
      tab.button = button("", () => this.activate(key));
      tab.box = h("div", { class: "scroll" }, tab.grid.root);
      tab.pane = h("div", { class: "pane" }, tab.box, h("div", { class: "foot" }, tab.foot));
    }
    const tabs = Object.values(this.tabs);
    this.root = h("section", { class: "card tables" },
      h("div", { class: "ends" }, this.roleChoosers()),
      h("div", { class: "tabs" }, tabs.map((tab) => tab.button)), tabs.map((tab) => tab.pane), this.names);
  }

  activate(key) {
    this.active = key;
    this.show();
  }

  roleChoosers() {
    const { store } = this;
    this.choosers = this.editor.form.roles.map(({ key }) =>
      h("select", { "aria-label": key, onchange: ({ target }) => store.change((draft) => setRole(draft, key, target.value)) }));
    this.directed = h("input", { type: "checkbox", onchange: ({ target }) => store.change((draft) => void (draft.directed = target.checked)) });
    this.beta = field((text) => store.change((draft) => void (draft.beta = text)), { placeholder: "1", "aria-label": "β" });
    return [
      ...this.choosers.map((chooser) => h("label", {}, chooser.ariaLabel, chooser)),
      (this.betaLabel = h("label", { title: "What a caught attacker pays. A requirement is its reward divided by β." }, "penalty β", this.beta)),
      this.editor.form.directable && h("label", {}, this.directed, "directed"),
    ];
  }

  valueColumn({ key, symbol, title }, records, name) {
    return {
      label: symbol, title, placeholder: "0",
      get: (record) => record[key],
      set: (i, text) => this.store.change((draft) => void (records(draft)[i][key] = text)),
      invalid: (record) => this.editor.isInvalid(key, name(record)),
    };
  }

  /** A column for one end of an edge or a reward. Typing a new name makes that node. */
  endColumn(key, label, move) {
    return {
      label, list: this.names.id, get: (record) => record[key],
      set: (i, name) => this.store.change((draft) => {
        if (!name) return "Both ends need a name.";
        ensureNode(draft, name, () => this.canvas.freeSpot());
        move(draft, i, name);
      }),
    };
  }

  adder(what, labels, add, added) {
    const ends = labels.map((label) => h("input", { type: "text", placeholder: label, "aria-label": `New ${what} ${label}`, list: this.names.id }));
    const submit = (event) => {
      event.preventDefault();
      const [from, to] = ends.map((input) => input.value.trim());
      this.store.change((draft) => {
        if (!from || !to) return `Name both ends of the new ${what}.`;
        [from, to].forEach((name) => ensureNode(draft, name, () => this.canvas.freeSpot()));
        ends.forEach((input) => (input.value = ""));
        return add(draft, from, to);
      });
      ends[from && !to ? 1 : 0].focus();
      if (from && to) this.editor.select(added(this.store.draft));
    };
    return h("form", { onsubmit: submit }, ends, h("button", { type: "submit" }, `Add ${what}`));
  }

  edgesTab() {
    const { store, editor } = this;
    const named = editor.form.edgeValues.length > 0;
    const labels = named ? ["from", "to"] : ["lower", "upper"];
    const name = { label: "name", kind: "wide", get: (edge) => edge.id, set: (e, text) => store.change((draft) => renameElement(draft, e, text)) };
    const grid = new Grid({
      columns: [
        ...(named ? [name] : []),
        this.endColumn("from", labels[0], (draft, e, node) => connect(draft, e, node, draft.edges[e].to)),
        this.endColumn("to", labels[1], (draft, e, node) => connect(draft, e, draft.edges[e].from, node)),
        ...editor.form.edgeValues.map((value) => this.valueColumn(value, (draft) => draft.edges, (edge) => edge.id)),
      ],
      name: (edge) => (named ? edge.id : `${edge.from} < ${edge.to}`),
      remove: (e) => editor.restructure((draft) => removeElement(draft, e)),
      select: (edge) => editor.select({ edge }),
    });
    const foot = this.adder(named ? "edge" : "pair", labels, addEdge, (draft) => ({ edge: draft.edges.length - 1 }));
    return { grid, foot, marks: (_, e) => editor.marksOfEdge(e) };
  }

  rewardsTab() {
    const { store, editor } = this;
    const name = (reward) => `reward ${store.draft.rewards.indexOf(reward) + 1}`;
    const grid = new Grid({
      columns: [
        ...["from", "to"].map((key) => this.endColumn(key, key, (draft, i, node) => (draft.rewards[i][key] = node))),
        this.valueColumn({ key: "alpha", symbol: "α", title: "What the smuggler gains by joining the two" }, (draft) => draft.rewards, name),
      ],
      name,
      remove: (i) => editor.restructure((draft) => removeReward(draft, i)),
      select: (reward) => editor.select({ reward }),
    });
    const foot = this.adder("reward", ["from", "to"], addReward, (draft) => ({ reward: draft.rewards.length - 1 }));
    return { grid, foot, marks: (_, i) => (editor.selection?.reward === i ? "selected" : "") };
  }

  nodesTab() {
    const { store, editor } = this;
    const coordinate = (key) => ({
      label: key, get: (node) => node[key],
      set: (i, text) => store.change((draft) =>
        (text && Math.abs(Number(text)) < 1e15 ? void (draft.nodes[i][key] = Number(text)) : `"${text}" is not a coordinate.`)),
    });
    const grid = new Grid({
      columns: [
        { label: "name", kind: "wide", get: (node) => node.name, set: (i, name) => store.change((draft) => renameNode(draft, i, name)) },
        ...editor.form.nodeValues.map((value) => this.valueColumn(value, (draft) => draft.nodes, (node) => node.name)),
        coordinate("x"), coordinate("y"),
      ],
      name: (node) => `node ${node.name}`,
      remove: (i) => editor.restructure((draft) => removeNode(draft, i)),
      select: (node) => editor.select({ node }),
    });
    const add = () => store.change((draft) => addNode(draft, this.canvas.freeSpot()));
    return { grid, foot: [button("Add node", add), button("Lay out afresh", () => editor.act("layout"))], marks: (_, i) => editor.marksOfNode(i) };
  }

  pathsTab() {
    const { editor } = this;
    const pi = this.valueColumn({ key: "pi", symbol: "π" }, (draft) => draft.sets, (set) => set.name);
    const grid = new Grid({
      columns: [
        { label: "name", get: (set) => set.name, set: (i, name) => this.store.change((draft) => renameSet(draft, i, name)) },
        { label: "path", kind: "widest", get: (set) => set.elements.join(", ") },
        { ...pi, placeholder: "auto" },
        {
          label: "above", title: "For a lattice: the paths directly below this one",
          get: (set) => setsBelow(this.store.draft, set.name),
          set: (i, text) => this.store.change((draft) => putAbove(draft, i, text)),
        },
      ],
      name: (set) => set.name,
      select: (set) => editor.select({ set }),
    });
    this.explanation = h("p", { class: "muted" });
    this.tabulate = button("", () => editor.act("table"));
    this.untabulate = button("Use π = 1 − μ(P)", () => editor.act("affine"));
    return { grid, foot: [this.explanation, this.tabulate, this.untabulate], marks: (set) => editor.marksOfSet(set) };
  }

  show() {
    const { draft } = this.store;
    const { editor, tabs } = this;
    const names = draft.nodes.map((node) => node.name).sort((a, b) => a.localeCompare(b, undefined, { numeric: true }));
    if (JSON.stringify(names) !== this.known) {
      this.known = JSON.stringify(names);
      const options = () => names.map((name) => h("option", { value: name }, name));
      this.names.replaceChildren(...options());
      this.choosers.forEach((chooser) => chooser.replaceChildren(h("option", { value: "" }, "choose…"), ...options()));
    }
    this.choosers.forEach((chooser) => (chooser.value = draft.roles[chooser.ariaLabel] ?? ""));
    this.directed.checked = draft.directed;
    this.betaLabel.hidden = !editor.form.beta && !draft.beta;
    this.betaLabel.parentElement.hidden = draft.kind === "poset" && !draft.beta;
    this.beta.show(draft.beta, editor.isInvalid("beta", ""));
    for (const [key, tab] of Object.entries(tabs)) {
      setText(tab.button, key === "sets" ? editor.form.tabs[key] : `${editor.form.tabs[key]} (${draft[key].length})`);
      tab.button.ariaPressed = String(key === this.active);
      tab.pane.hidden = key !== this.active;
      tab.grid.show(draft[key] ?? [], tab.marks);
    }
    if (!tabs.sets) return;
    tabs.sets.box.hidden = this.untabulate.hidden = !draft.sets;
    setText(this.tabulate, draft.sets ? "List the paths again" : "Give each path its own π");
    setText(this.explanation, draft.sets ? "" : "Each path P from source to sink must be hit with probability at least π = 1 − μ(P), where μ(P) adds up μ along the path.");
  }

  follow(selection) {
    const [[kind, i]] = Object.entries(selection);
    const tab = this.tabs[`${kind}s`];
    if (!tab.pane.hidden) reveal(tab.box, tab.grid.rows[i]?.node);
  }
}
