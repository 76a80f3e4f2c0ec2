// Starts the game once its pieces have arrived, and gives it turns.

import { Exit, showEnding } from "./ending.js";
import { readGamepads } from "./gamepads.js";
import { connectKeyboard } from "./keyboard.js";
import { addPiece, hasAllPieces, unzipped } from "./loading.js";
import { options } from "./options.js";
import { link, post } from "./player.js";
import { connectPointer } from "./pointer.js";
import { connectFullscreen, layOut, windowSize } from "./screen.js";
import { connectSound, feedSound } from "./sound.js";

/** @import { Exports } from "./player.js" */

/** @returns {Promise<number>} */
const refresh = () => new Promise(requestAnimationFrame);

/** Unlike a timer, this is not slowed down in a hidden tab. */
const breath = () =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = resolve;
    port2.postMessage(0);
  });

/** @param {Exports} player */
async function play(player) {
  connectKeyboard(player);
  connectPointer(player);
  connectSound();
  connectFullscreen();
  focus();
  player.set_focus(document.hasFocus());
  for (let size = ""; ; ) {
    const now = await refresh();
    // No event tells of a move to a screen with other pixels.
    const [width, height] = windowSize();
    if (size !== (size = `${width} ${height} ${devicePixelRatio}`)) {
      player.resize(width, height);
      layOut(player);
    }
    readGamepads(player);
    if (!player.turn(now)) return;
    feedSound(player);
  }
}

async function load() {
  if (!hasAllPieces()) throw new Error("a part of it is missing; try loading the page again");
  if (typeof WebAssembly === "undefined" || typeof DecompressionStream === "undefined") {
    throw new Error("this browser is too old; it needs Chrome 91, Firefox 113 or Safari 16.4, or a later one");
  }
  const compiled = async (/** @type {"player" | "code"} */ part) => WebAssembly.compile(await unzipped(part));
  const parts = await Promise.all([compiled("player"), compiled("code"), unzipped("parcel")]);
  return link(...parts, options.mebibytes);
}

/**
 * @param {number} exit
 * @param {string} summary
 * @param {unknown} error
 */
function giveUp(exit, summary, error) {
  const message = `error: ${summary}: ${error instanceof Error ? error.message : error}`;
  console.error(message);
  showEnding(exit, message);
}

async function main() {
  const player = await load().catch((error) => giveUp(Exit.usage, "cannot load the game", error));
  if (!player) return;
  addEventListener("resize", () => layOut(player));
  if (options.isStressed) player.stress();
  post(player, [options.frames, options.seed, options.timeoutMilliseconds].join("\n"));
  player.start(options.isHeadless, options.wantsWav, crypto.getRandomValues(new Uint32Array(1))[0]);
  if (options.isHeadless) {
    while (player.turn(0)) await breath();
  } else {
    await play(player);
  }
}

Object.assign(globalThis, { mgjit: addPiece });
addEventListener("DOMContentLoaded", () =>
  main().catch((error) => giveUp(Exit.runtimeError, "mgjit itself failed, and the game is not to blame", error)),
);
