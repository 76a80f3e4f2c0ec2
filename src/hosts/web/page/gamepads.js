// A browser tells of no change in a gamepad, so each is read before every frame.

import { post } from "./player.js";

/** @import { Exports } from "./player.js" */

/**
 * For each of the game's places, the browser's index of the gamepad that has it.
 * @type {(number | undefined)[]}
 */
const places = Array(4).fill(undefined);

function connectedPads() {
  try {
    return navigator.getGamepads().filter((pad) => pad !== null).filter((pad) => pad.connected);
  } catch {
    // A frame's policy may forbid them, and so may a host without HTTPS.
    return [];
  }
}

/** @param {Exports} player */
export function readGamepads(player) {
  const pads = connectedPads();
  for (const [place, index] of places.entries()) {
    const pad = pads.find((each) => (index === undefined ? !places.includes(each.index) : each.index === index));
    if (!pad && index === undefined) continue;
    places[place] = pad?.index;
    const readings = pad ? [0, 1, 2, 3].map((axis) => pad.axes[axis] ?? 0) : [];
    readings.push(...(pad?.buttons ?? []).map((button) => button.value || Number(button.pressed)));
    post(player, new Float64Array(readings).buffer).read_pad(place);
  }
}
