// Keys and typed text.

import { isOver } from "./ending.js";
import { post } from "./player.js";
import { toggleFullscreen } from "./screen.js";

/** @import { Exports } from "./player.js" */

const SCROLLING_KEYS = /^(Arrow|Space$|Page|Home$|End$)/;

/**
 * Whether the browser should not act on a key. It keeps its shortcuts, and the keys that work a finished page.
 * @param {KeyboardEvent} event
 */
function isForGame(event) {
  if (isOver()) return SCROLLING_KEYS.test(event.code) && event.target === document.body;
  return SCROLLING_KEYS.test(event.code) || !(event.ctrlKey || event.metaKey || ["F5", "F12"].includes(event.code));
}

/** @param {Exports} player */
export function connectKeyboard(player) {
  /** @type {Set<string>} */
  const held = new Set();
  const release = (/** @type {string} */ code) => held.delete(code) && post(player, code).release_key();

  addEventListener("keydown", (event) => {
    const { code, key } = event;
    if (code === "F11" && document.fullscreenEnabled && !event.repeat) toggleFullscreen();
    if (code === "F11" ? document.fullscreenEnabled : isForGame(event)) event.preventDefault();
    if (isOver()) return;
    const hasAltGraph = event.getModifierState("AltGraph");
    const isModified = event.shiftKey || event.altKey || hasAltGraph;
    // A capital letter is as good as the small one.
    if (!isModified || /^[A-Z]$/.test(key)) post(player, `${code} ${key}`).learn_label();
    player.set_focus(true);
    held.add(code);
    post(player, code).press_key(event.repeat);
    if ([...key].length === 1 && (hasAltGraph || !(event.ctrlKey || event.metaKey))) post(player, key).type_text();
  });
  addEventListener("keyup", (event) => {
    release(event.code);
    // macOS tells of no release while Command is down.
    if (event.key === "Meta") held.forEach(release);
  });
  addEventListener("focus", () => player.set_focus(true));
  addEventListener("blur", () => player.set_focus(false));

  // Only Chromium has this, and not in a frame. Elsewhere a key's label is learnt when it is first pressed.
  const { keyboard } = /** @type {{ keyboard?: { getLayoutMap(): Promise<Map<string, string>> } }} */ (navigator);
  keyboard?.getLayoutMap?.().then(
    (layout) => layout.forEach((key, code) => post(player, `${code} ${key}`).learn_label()),
    () => {},
  );
}
