// The keyboard side of the graph editor: tables that stay in step with the drawing.
import { button, h, reveal, setText } from "./dom.js";
import { addEdge, addNode, connect, ensureNode, removeElement, removeNode, renameElement, renameNode, renameSet, setRole } from "./editor_edits.js";
import { Grid } from "./editor_grid.js";

export class Tables {
  constructor(editor, canvas) {
    Object.assign(this, { editor, canvas, store: editor.store, active: "edges" });
    this.names = h("datalist", { id: "dc-node-names" });
    this.tabs = { edges: this.edgesTab(), nodes: this.nodesTab(), sets: this.pathsTab() };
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
    return [...this.choosers.map((chooser) => h("label", {}, chooser.ariaLabel, chooser)), h("label", {}, this.directed, "directed")];
  }

  valueColumn({ key, symbol, title }, records, name) {
    return {
      label: symbol, title, placeholder: "0",
      get: (record) => record[key],
      set: (i, text) => this.store.change((draft) => void (records(draft)[i][key] = text)),
      invalid: (record) => this.editor.isInvalid(key, name(record)),
    };
  }

  edgesTab() {
    const { store, editor } = this;
    const ensure = (draft, name) => ensureNode(draft, name, () => this.canvas.freeSpot());
    const end = (key) => ({
      label: key, list: this.names.id, get: (edge) => edge[key],
      set: (e, name) => store.change((draft) => {
        if (!name) return "An edge needs two ends.";
        ensure(draft, name);
        const { from, to } = { ...draft.edges[e], [key]: name };
        connect(draft, e, from, to);
      }),
    });
    const grid = new Grid({
      columns: [
        { label: "name", kind: "wide", get: (edge) => edge.id, set: (e, name) => store.change((draft) => renameElement(draft, e, name)) },
        end("from"), end("to"),
        ...editor.form.edgeValues.map((value) => this.valueColumn(value, (draft) => draft.edges, (edge) => edge.id)),
      ],
      name: (edge) => edge.id,
      remove: (e) => editor.restructure((draft) => removeElement(draft, e)),
      select: (edge) => editor.select({ edge }),
    });
    const ends = ["from", "to"].map((key) => h("input", { type: "text", placeholder: key, "aria-label": `New edge ${key}`, list: this.names.id }));
    const add = (event) => {
      event.preventDefault();
      const [from, to] = ends.map((input) => input.value.trim());
      store.change((draft) => {
        if (!from || !to) return "Name both ends of the new edge.";
        [from, to].forEach((name) => ensure(draft, name));
        addEdge(draft, from, to);
        ends.forEach((input) => (input.value = ""));
      });
      ends[from && !to ? 1 : 0].focus();
      if (from && to) editor.select({ edge: store.draft.edges.length - 1 });
    };
    return { grid, foot: h("form", { onsubmit: add }, ends, h("button", { type: "submit" }, "Add edge")) };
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
        coordinate("x"), coordinate("y"),
      ],
      name: (node) => `node ${node.name}`,
      remove: (i) => editor.restructure((draft) => removeNode(draft, i)),
      select: (node) => editor.select({ node }),
    });
    const add = () => store.change((draft) => addNode(draft, this.canvas.freeSpot()));
    return { grid, foot: [button("Add node", add), button("Lay out afresh", () => editor.act("layout"))] };
  }

  pathsTab() {
    const { editor } = this;
    const pi = this.valueColumn({ key: "pi", symbol: "π" }, (draft) => draft.sets, (set) => set.name);
    const grid = new Grid({
      columns: [
        { label: "name", get: (set) => set.name, set: (i, name) => this.store.change((draft) => renameSet(draft, i, name)) },
        { label: "path", kind: "widest", get: (set) => set.elements.join(", ") },
        { ...pi, placeholder: "auto" },
      ],
      name: (set) => set.name,
      select: (set) => editor.select({ set }),
    });
    this.explanation = h("p", { class: "muted" });
    this.tabulate = button("", () => editor.act("table"));
    this.untabulate = button("Use π = 1 − μ(P)", () => editor.act("affine"));
    return { grid, foot: [this.explanation, this.tabulate, this.untabulate] };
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
    const titles = { edges: `Edges (${draft.edges.length})`, nodes: `Nodes (${draft.nodes.length})`, sets: "Requirements" };
    for (const [key, tab] of Object.entries(tabs)) {
      setText(tab.button, titles[key]);
      tab.button.ariaPressed = String(key === this.active);
      tab.pane.hidden = key !== this.active;
    }
    tabs.edges.grid.show(draft.edges, (_, e) => editor.marksOfElement(e));
    tabs.nodes.grid.show(draft.nodes, (_, i) => (editor.selection?.node === i ? "selected" : ""));
    tabs.sets.grid.show(draft.sets ?? [], (set) => editor.marksOfSet(set));
    tabs.sets.box.hidden = this.untabulate.hidden = !draft.sets;
    setText(this.tabulate, draft.sets ? "List the paths again" : "Give each path its own π");
    setText(this.explanation, draft.sets ? "" : "Each path P from source to sink must be hit with probability at least π = 1 − μ(P), where μ(P) adds up μ along the path.");
  }

  follow(selection) {
    const [tab, i] = "edge" in selection ? [this.tabs.edges, selection.edge] : [this.tabs.nodes, selection.node];
    if (!tab.pane.hidden) reveal(tab.box, tab.grid.rows[i]?.node);
  }
}
