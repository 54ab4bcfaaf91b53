// Dragging along the roster's axis, and the keys that do the same.

/**
 * @param {PointerEvent} down
 * @param {HTMLElement} player It gets the focus back, so that the arrow keys step again.
 * @param {(moved: number) => void} follow Told how far the pointer has come, as a share of the axis.
 * @param {() => void} [dropped]
 */
export function followDrag(down, player, follow, dropped) {
  const track = down.target instanceof Element && down.target.closest(".track");
  if (down.button || !track) return;
  const { width } = track.getBoundingClientRect();
  const dragging = new AbortController();
  const drop = () => {
    dragging.abort();
    dropped?.();
    player.focus({ preventScroll: true });
  };
  down.preventDefault();
  // With the capture, the click that ends the drag is not taken for one on a bar.
  player.setPointerCapture(down.pointerId);
  addEventListener("pointermove", ({ clientX }) => follow((clientX - down.clientX) / width), dragging);
  for (const type of ["pointerup", "pointercancel"]) addEventListener(type, drop, dragging);
}

/** 1 or −1 for an arrow key, which is then used up, and otherwise 0. @param {KeyboardEvent} event */
export function stepOf(event) {
  const direction = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 }[event.key] ?? 0;
  if (direction) event.preventDefault();
  return direction;
}
