// The mouse, and the first finger or a pen as the mouse.

import { canvas, element } from "./elements.js";
import { isOver } from "./ending.js";

/** @import { Exports } from "./player.js" */

/** By a wheel event's `deltaMode`: pixels, lines and pages. */
const UNITS_PER_NOTCH = [100, 3, 1];

/** @param {Exports} player */
export function connectPointer(player) {
  const follow = (/** @type {PointerEvent} */ event) => {
    const isOnButton = element("fullscreen").contains(/** @type {Node} */ (event.target));
    if (!event.isPrimary || isOver() || canvas.hidden) return;
    const { left, top, width, height } = canvas.getBoundingClientRect();
    const x = ((event.clientX - left) * canvas.width) / width;
    const y = ((event.clientY - top) * canvas.height) / height;
    // A touch that is cancelled has no position.
    if (event.type !== "pointercancel") player.move_mouse(Math.floor(x), Math.floor(y));
    if (event.type === "pointerdown" && !isOnButton) {
      focus();
      // So that a drag that leaves the frame still ends.
      canvas.setPointerCapture(event.pointerId);
    }
    player.set_mouse_buttons(isOnButton ? 0 : event.buttons);
  };
  for (const type of /** @type {const} */ (["pointerdown", "pointermove", "pointerup", "pointercancel"])) {
    addEventListener(type, follow);
  }
  // These would open a menu, and scroll with the middle button.
  for (const type of ["contextmenu", "mousedown"]) {
    addEventListener(type, (event) => isOver() || event.preventDefault());
  }
  const turn = (/** @type {WheelEvent} */ event) => {
    if (isOver() || event.ctrlKey) return;
    event.preventDefault();
    player.turn_wheel(-event.deltaY / UNITS_PER_NOTCH[event.deltaMode]);
  };
  addEventListener("wheel", turn, { passive: false });
}
