// For the Tour: the limits on one axis, along which ε can be dragged.
import { h, notation, setClass, setText } from "../dom.js";
import { compared, shareOf, stopsFor } from "../player/exact.js";

/** @import { Exact, Limit, Shell, Step } from "../player/types.js" */

const percent = (/** @type {number} */ share) => `${Math.min(1, share) * 100}%`;

/**
 * @param {Shell} shell
 * @param {Step} step
 */
export function limitsView(shell, step) {
  const { trace } = shell;
  const taken = trace.value(step.epsilon ?? trace.one);
  const stops = stopsFor(
    taken,
    step.limits.flatMap(({ value }) => (value === null ? [] : [trace.value(value)])),
  );
  const end = stops[stops.length - 1];
  const current = () => shell.attention.epsilon ?? taken;

  const rows = step.limits.map((limit) => limitRow(limit));
  const readout = h("b");
  const thumb = h(
    "div",
    {
      class: "thumb",
      role: "slider",
      tabindex: 0,
      "aria-label": "Try another ε",
      "aria-valuemin": 0,
      "aria-valuemax": end.size,
      onkeydown: press,
    },
    readout,
  );
  const axis = h(
    "div",
    { class: "axis", onpointerdown: drag },
    rows.map((row) => row.root),
    h("div", { class: "scale" }, h("small", {}, "0")),
    thumb,
  );
  const verdict = h("p", { "aria-live": "polite" });
  const hint = h("p", { class: "muted" }, "Drag ε along the axis to see which limit stops it first.");

  /** @param {Limit} limit */
  function limitRow(limit) {
    const value = limit.value === null ? null : trace.value(limit.value);
    const [room, used, tag] = [h("i", { class: "room" }), h("i", { class: "used" }), h("em")];
    room.style.width = percent(value ? shareOf(value, end) : 1);
    const label = h(
      "p",
      {},
      h("b", {}, notation(limit.name), limit.value !== null && [" = ", trace.number(limit.value, true)]),
      ": ",
      trace.say(limit.note),
      tag,
    );
    const root = h("div", { "data-limit": limit.name }, label, h("div", { class: "track" }, room, used));
    return { root, used, tag, limit, value };
  }

  /** @param {PointerEvent} down */
  function drag(down) {
    if (down.button || (down.target instanceof Element && down.target.closest(".ref"))) return;
    const box = axis.getBoundingClientRect();
    const follow = (/** @type {PointerEvent} */ { clientX }) => {
      // A limit attracts the pointer, so that it can be met exactly.
      const distance = (/** @type {Exact} */ stop) =>
        Math.abs(box.left + shareOf(stop, end) * box.width - clientX) -
        (rows.some(({ value }) => value && !compared(value, stop)) ? 5 : 0);
      shell.attend({
        epsilon: stops.reduce((best, stop) => (distance(stop) < distance(best) ? stop : best)),
      });
    };
    const dragging = new AbortController();
    const drop = () => {
      dragging.abort();
      shell.root.focus({ preventScroll: true });
    };
    axis.setPointerCapture(down.pointerId);
    axis.addEventListener("pointermove", follow, dragging);
    axis.addEventListener("lostpointercapture", drop, dragging);
    follow(down);
  }

  /** @param {KeyboardEvent} event */
  function press(event) {
    const at = stops.findIndex((stop) => !compared(stop, current()));
    /** @type {Record<string, number>} */
    const targets = {
      ArrowLeft: at - 1,
      ArrowDown: at - 1,
      ArrowRight: at + 1,
      ArrowUp: at + 1,
      Home: 0,
      End: stops.length - 1,
    };
    if (!(event.key in targets)) return;
    event.preventDefault();
    shell.attend({ epsilon: stops[targets[event.key]] ?? current() });
  }

  /** @param {Exact} epsilon */
  function verdictOn(epsilon) {
    const first = rows.filter(({ value }) => value && !compared(value, taken)).map((row) => row.limit);
    const all = (/** @type {"note" | "beyond"} */ key) =>
      first.flatMap((limit) => [", and ", ...trace.filled(limit[key])]).slice(1);
    const passed = compared(epsilon, taken);
    if (passed < 0) return { tone: "open", words: trace.phrase("room") };
    if (passed) return { tone: "bad", words: trace.phrase("passed", { beyond: all("beyond") }) };
    return { tone: "good", words: trace.phrase("reached", { note: all("note") }) };
  }

  function update() {
    const epsilon = current();
    const share = shareOf(epsilon, end);
    for (const { root, used, tag, value } of rows) {
      const reached = value ? compared(epsilon, value) : -1;
      setClass(
        root,
        `limit-row ${value && compared(value, end) <= 0 ? "" : "endless"} ${["", "binds", "passed"][reached + 1]}`,
      );
      setText(tag, ["", "binds", "exceeded"][reached + 1]);
      used.style.width = percent(share);
    }
    axis.style.setProperty("--epsilon", String(share));
    setText(readout, `ε = ${trace.text(epsilon, true)}`);
    thumb.ariaValueNow = String(epsilon.size);
    thumb.ariaValueText = readout.textContent;
    const { tone, words } = verdictOn(epsilon);
    if (verdict.classList.contains(tone)) return;
    setClass(verdict, `outcome ${tone}`);
    verdict.replaceChildren(...words);
  }

  return { root: h("div", { class: "limits" }, axis, verdict, hint), update };
}
