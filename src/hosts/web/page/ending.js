// How a run ended.

import { element, progress } from "./elements.js";
import { options } from "./options.js";

export const Exit = { success: 0, usage: 2, runtimeError: 3 };

export const isOver = () => document.documentElement.dataset.exit !== undefined;

/**
 * @param {string} name
 * @param {Uint8Array<ArrayBuffer>} bytes
 */
export function offerFile(name, bytes) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  link.download = name;
  link.textContent = `Save ${name}`;
  element("files").append(link);
}

/**
 * @param {number} exit
 * @param {string} message
 */
export function showEnding(exit, message) {
  const hasFailed = exit !== Exit.success;
  element("heading").textContent = hasFailed ? "The game has stopped with an error" : "The game has ended";
  element("message").textContent = message;
  element("files").hidden = !hasFailed;
  element("advice").hidden = !hasFailed || !element("files").hasChildNodes();
  element("again").onclick = () => location.reload();
  element("ending").hidden = options.isHeadless && !hasFailed;
  progress.hidden = true;
  document.documentElement.dataset.exit = String(exit);
}
