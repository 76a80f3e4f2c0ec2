// The player, the game's code and its parcel each arrive gzipped, in pieces of base 64. Each piece is a script,
// since a page on a disk may load nothing else, and since that lets the bar move while a single file is on its way.

import { progress } from "./elements.js";

/** @typedef {"player" | "code" | "parcel"} Part */

/** @type {Record<Part, Uint8Array<ArrayBuffer>[]>} */
const pieces = { player: [], code: [], parcel: [] };

/**
 * @param {Part} part
 * @param {string} base64
 */
export function addPiece(part, base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  pieces[part].push(bytes);
  progress.value++;
}

export const hasAllPieces = () => progress.value === progress.max;

/** @param {Part} part */
export function unzipped(part) {
  const zipped = new Blob(pieces[part].splice(0)).stream();
  return new Response(zipped.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}
