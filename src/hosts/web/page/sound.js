// The player mixes a little ahead of what is heard, and each block is queued to start on the sample after the last.
//
// The context runs at the player's own rate, so no block is resampled by itself, which would click at its ends.
// An audio worklet would be fed no sooner without shared memory, and needs HTTPS.

/** @import { Exports } from "./player.js" */

const RATE = 48_000;
/** The samples that a browser renders at once. */
const QUANTUM = 128;
/** How far ahead sound is mixed, in samples. It grows whenever the queue runs dry, and slowly shrinks again. */
const LEAST_LEAD = 0.05 * RATE;
const MOST_LEAD = 0.25 * RATE;
const LEAD_GAINED = 0.025 * RATE;
const LEAD_LOST = 0.5;

/** @type {AudioContext | undefined} */
let audio;
let lead = LEAST_LEAD;
/** The sample at which the queue ends. */
let queuedUntil = 0;

function wakeSound() {
  audio ??= new AudioContext({ sampleRate: RATE, latencyHint: "interactive" });
  if (audio.state !== "running") audio.resume().catch(() => {});
}

export function connectSound() {
  if (typeof AudioContext === "undefined") return;
  for (const gesture of ["keydown", "pointerup", "mousedown"]) addEventListener(gesture, wakeSound);
  addEventListener("gamepadconnected", wakeSound);
  // A hidden page gets no frames, so its game stands still.
  document.addEventListener("visibilitychange", () => (document.hidden ? audio?.suspend() : audio && wakeSound()));
}

/** @param {Exports} player */
export function feedSound(player) {
  if (audio?.state !== "running") return;
  // The browser may already be rendering this far past the time that it shows.
  const soonest = (audio.currentTime + (audio.baseLatency || 0)) * RATE;
  if (queuedUntil < audio.currentTime * RATE + QUANTUM) {
    lead = Math.min(lead + (queuedUntil > 0 ? LEAD_GAINED : 0), MOST_LEAD);
    queuedUntil = QUANTUM * Math.ceil(soonest / QUANTUM + 2);
  }
  lead = Math.max(lead - LEAD_LOST, LEAST_LEAD);
  const count = QUANTUM * Math.floor((soonest + lead - queuedUntil) / QUANTUM);
  const address = count > 0 ? player.mix(count) >>> 0 : 0;
  if (address === 0) return;

  const samples = new Float32Array(player.memory.buffer, address, 2 * count);
  const buffer = audio.createBuffer(2, count, RATE);
  for (const side of [0, 1]) {
    const channel = buffer.getChannelData(side);
    for (let at = 0; at < count; at++) channel[at] = samples[2 * at + side];
  }
  const block = new AudioBufferSourceNode(audio, { buffer });
  block.connect(audio.destination);
  block.start(queuedUntil / RATE);
  queuedUntil += count;
}
