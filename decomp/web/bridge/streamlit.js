// What Streamlit's page is doing, as far as its markup tells. If a later release marks that otherwise, the
// page counts as idle: messages still go, only at less apt moments.

/** In milliseconds: how long a gesture, and a click on a link, may take to reach the server. */
const AFTER_GESTURE = 400;
const AFTER_LINK = 5000;
/** A chosen file is uploaded first, and only then told of, in a message that no click announces. */
const AFTER_FILE = 2000;
/** What is done in these goes through the channel, and so reruns no page. */
const OUR_OWN = "[data-player], [data-board], .own-set";

export const isRunning = () =>
  Boolean(document.querySelector("[data-test-script-state]:not([data-test-script-state=notRunning])"));

export const hasDialog = () => Boolean(document.querySelector("[data-testid=stDialog]"));

/** A page that shows its progress hears nothing but a request to run it again. */
export const isWaitingForWork = () => Boolean(document.querySelector(".stMain [class*=st-key-cancel-]"));

/** @param {() => void} reconnected */
export function watchConnection(reconnected) {
  const state = "data-test-connection-state";
  const app = document.querySelector(`[${state}]`);
  const changed = () => app?.getAttribute(state) === "CONNECTED" && reconnected();
  if (app) new MutationObserver(changed).observe(app, { attributeFilter: [state] });
}

/** @param {EventTarget | null} target */
const isInUploader = (target) => target instanceof Element && target.closest("[data-testid=stFileUploader]");

/** The visitor's gestures, which a message must not get in the way of. */
export class Gestures {
  isPointerDown = false;
  /** True in the tick after a gesture, in which Streamlit sends it. A message would take it to a fragment. */
  isBeingSent = false;
  quietAt = 0;
  leavingUntil = 0;

  constructor() {
    const options = { capture: true, passive: true };
    for (const type of ["pointerdown", "pointerup", "pointercancel", "pointermove"]) {
      addEventListener(type, (event) => this.point(/** @type {PointerEvent} */ (event)), options);
    }
    for (const type of ["click", "keydown"]) addEventListener(type, (event) => this.act(event), options);
    for (const type of ["change", "drop"]) {
      addEventListener(type, ({ target }) => isInUploader(target) && this.keepQuiet(AFTER_FILE), options);
    }
  }

  /** @param {PointerEvent} event */
  point({ type, buttons, target }) {
    this.isPointerDown = buttons > 0 && type !== "pointercancel";
    // A field is sent when it loses the focus, and on a tablet a button does not take that.
    const field = document.activeElement;
    const isButton = target instanceof Element && target.closest("[data-testid=stButton]");
    if (type === "pointerdown" && isButton && field instanceof HTMLInputElement) field.blur();
  }

  /** @param {Event} event */
  act(event) {
    const { target } = event;
    if (!(target instanceof Element)) return;
    // While the opening is shown, its keys come from the player, which has the focus.
    const isOpeningKey = event.type === "keydown" && document.querySelector("[data-opening]:not([hidden])");
    if (target.closest(OUR_OWN) && !target.closest(".share") && !isOpeningKey) return;
    this.keepQuiet(AFTER_GESTURE);
    this.isBeingSent = true;
    setTimeout(() => setTimeout(() => (this.isBeingSent = false)));
    if (event instanceof MouseEvent && leadsToAnotherPage(event)) this.leavingUntil = Date.now() + AFTER_LINK;
  }

  /** @param {number} time */
  keepQuiet(time) {
    this.quietAt = Math.max(this.quietAt, Date.now() + time);
  }

  /** Any message from the page that is being left would bring it back. */
  get isLeaving() {
    return Date.now() < this.leavingUntil;
  }

  get isQuiet() {
    return !this.isPointerDown && !this.isLeaving && Date.now() >= this.quietAt && !isRunning();
  }
}

/** @param {MouseEvent} click */
function leadsToAnotherPage({ target, ctrlKey, metaKey, shiftKey }) {
  const link = target instanceof Element && target.closest("a[href]");
  if (!(link instanceof HTMLAnchorElement) || ctrlKey || metaKey || shiftKey || link.download) return false;
  return link.origin === location.origin && link.pathname !== location.pathname;
}
