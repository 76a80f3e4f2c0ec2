// Joins the player to the page, and the game's code to the player. player/browser.rs and player/exports.rs have
// the other side of each function.

import { offerFile, showEnding } from "./ending.js";
import { hideCursor, setFullscreen, showPicture } from "./screen.js";
import { loadText, storeText } from "./storage.js";

/**
 * @typedef {object} Exports
 * @property {WebAssembly.Memory} memory
 * @property {WebAssembly.Table} __indirect_function_table
 * @property {WebAssembly.Global} __stack_pointer
 * @property {(call: number) => void} run_guarded
 * @property {(mebibytes: number) => void} set_memory_limit
 * @property {(length: number) => number} inbox
 * @property {() => number} unpack
 * @property {(index: number) => number} table_index
 * @property {() => void} stress
 * @property {(isHeadless: boolean, wantsWav: boolean, anySeed: number) => void} start
 * @property {(now: number) => number} turn
 * @property {(scaling: number, fit: number) => number} scale
 * @property {(count: number) => number} mix
 * @property {() => void} learn_label
 * @property {(isRepeat: boolean) => void} press_key
 * @property {() => void} release_key
 * @property {() => void} type_text
 * @property {(x: number, y: number) => void} move_mouse
 * @property {(held: number) => void} set_mouse_buttons
 * @property {(notches: number) => void} turn_wheel
 * @property {(isFocused: boolean) => void} set_focus
 * @property {(width: number, height: number) => void} resize
 * @property {(index: number) => void} read_pad
 */

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
/** What a host function throws in order to end a call of the game. */
const ABANDONED = Symbol();

/**
 * Puts something in the player's inbox, for the call that follows. Addresses arrive signed, hence each `>>> 0`.
 * @param {Exports} player
 * @param {string | ArrayBuffer} contents
 */
export function post(player, contents) {
  const bytes = typeof contents === "string" ? encoder.encode(contents) : new Uint8Array(contents);
  const address = player.inbox(bytes.length) >>> 0;
  new Uint8Array(player.memory.buffer).set(bytes, address);
  return player;
}

/**
 * Gives nothing if the player has refused, and said why.
 * @param {WebAssembly.Module} playerModule
 * @param {WebAssembly.Module} gameModule
 * @param {ArrayBuffer} parcel
 * @param {number} mebibytes
 */
export async function link(playerModule, gameModule, parcel, mebibytes) {
  /** @type {(address: number, length: number) => Uint8Array<ArrayBuffer>} */
  const bytes = (address, length) => new Uint8Array(player.memory.buffer, address >>> 0, length);
  /** @type {(address: number, length: number) => string} */
  const text = (address, length) => decoder.decode(bytes(address, length).slice());

  /** @type {Record<string, (...values: number[]) => unknown>} */
  const page = {
    milliseconds: () => performance.now(),
    local_time: () => Date.now() - new Date().getTimezoneOffset() * 60_000,
    print: (line, length) => console.log(text(line, length)),
    write_error: (message, length) => console.error(text(message, length)),
    set_title: (title, length) => (document.title = text(title, length)),
    hide_cursor: (isHidden) => hideCursor(Boolean(isHidden)),
    set_fullscreen: (isOn) => setFullscreen(Boolean(isOn)),
    store: (key, length, value, valueLength) => storeText(text(key, length), text(value, valueLength)),
    offer: (name, length, contents, count) => offerFile(text(name, length), bytes(contents, count).slice()),
    finish: (exit, message, length) => showEnding(exit, text(message, length)),
    enter: (entry, frame) => /** @type {(frame: number) => void} */ (game.exports[entry])(frame),
    abandon() {
      throw ABANDONED;
    },
    guard(call) {
      const stack = player.__stack_pointer.value;
      try {
        player.run_guarded(call);
      } catch (error) {
        player.__stack_pointer.value = stack;
        if (error !== ABANDONED) console.error(error);
      }
    },
    show(rgba, width, height, scaling) {
      const pixels = new Uint8ClampedArray(player.memory.buffer, rgba >>> 0, 4 * width * height);
      showPicture(player, new ImageData(pixels, width, height), scaling);
    },
    load(key, length) {
      const value = loadText(text(key, length));
      return value !== null && Boolean(post(player, value));
    },
  };
  const instance = await WebAssembly.instantiate(playerModule, { page });
  const player = /** @type {Exports} */ (/** @type {unknown} */ (instance.exports));
  player.set_memory_limit(mebibytes);
  if (!post(player, parcel).unpack()) return undefined;

  // These are the player's own functions, so a call from the game does not pass through JavaScript.
  /** @type {WebAssembly.ModuleImports} */
  const host = {};
  for (const { name } of WebAssembly.Module.imports(gameModule).filter((each) => each.module === "host")) {
    host[name] = player.__indirect_function_table.get(player.table_index(Number(name)));
  }
  const game = await WebAssembly.instantiate(gameModule, { player: { memory: player.memory }, host });
  return player;
}
