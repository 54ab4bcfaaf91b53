// The presentation mode: the whole screen, the panels that the teacher wants, and steps for the class to guess.
import { button, h, listenWhile, memory, setText } from "../dom.js";

const PANELS = { story: "Sentence", picture: "Drawing", roster: "Roster" };

export class Presenting {
  active = false;

  /**
   * @param {HTMLElement} player
   * @param {() => void} changed
   * @param {() => boolean} closeInnermost Ends what else Escape would, and says whether there was anything.
   */
  constructor(player, changed, closeInnermost) {
    this.player = player;
    this.changed = changed;
    /** @type {Record<string, boolean>} */
    this.wishes = memory("player").presenting ??= { story: true, picture: true, roster: true };
    const option = (/** @type {string[]} */ [name, label]) => {
      const box = h("input", { type: "checkbox", checked: Boolean(this.wishes[name]) });
      box.addEventListener("change", () => {
        this.wishes[name] = box.checked;
        this.apply();
      });
      return h("label", {}, box, label);
    };
    const options = Object.entries(PANELS).map(option);
    const guess = () => {
      this.wishes.guess = !this.wishes.guess;
      this.apply();
    };
    this.guess = button("Ask the class", guess, "Hide S and ε until the next key");
    this.guess.hidden = true;
    /** @type {HTMLDetailsElement} */
    this.menu = h(
      "details",
      { hidden: true },
      h("summary", {}, "Panels"),
      h("div", { class: "card" }, options),
    );
    this.toggle = button("Present", () => this.set(!this.active), "Fill the screen, for a projector");
    /** @type {HTMLElement} */
    this.root = h("span", { class: "presenter" }, this.guess, this.menu, this.toggle);
    player.addEventListener("pointerdown", ({ target }) => {
      if (target instanceof Node && !this.menu.contains(target)) this.menu.open = false;
    });
    // The browser's Back button may take the player away while it is presenting.
    listenWhile(player, "popstate", () => this.active && this.set(false));
    // In full screen the browser keeps Escape to itself. The player then goes on filling the window.
    listenWhile(player, "fullscreenchange", () => {
      if (this.active && !document.fullscreenElement && !closeInnermost()) this.set(false);
    });
  }

  get guessing() {
    return this.active && Boolean(this.wishes.guess);
  }

  /** @param {boolean} active */
  set(active) {
    this.active = active;
    this.menu.hidden = this.guess.hidden = !active;
    this.menu.open = false;
    setText(this.toggle, active ? "Exit" : "Present");
    // Where the browser refuses, as on an iPhone, the player still fills the window.
    if (active) document.documentElement.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
    this.apply();
  }

  apply() {
    const { classList } = this.player;
    this.guess.ariaPressed = String(this.guessing);
    classList.toggle("presenting", this.active);
    document.documentElement.classList.toggle("dc-presenting", this.active);
    for (const name of Object.keys(PANELS))
      classList.toggle(`without-${name}`, this.active && !this.wishes[name]);
    this.changed();
  }
}
