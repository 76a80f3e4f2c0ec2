// What the page's address asks for. A host may add words of its own, so others are ignored.

const query = new URLSearchParams(location.search);

/** @param {string} name */
const wholeNumber = (name) => query.get(name)?.match(/^\d+$/)?.[0] ?? "";

const seconds = Number(query.get("timeout"));
// A phone may have to copy all of a module's memory in order to add to it.
const usualMebibytes = matchMedia("(pointer: coarse)").matches ? 256 : 1024;

export const options = {
  isHeadless: query.has("headless"),
  wantsWav: query.has("wav"),
  isStressed: query.has("stress"),
  frames: wholeNumber("frames"),
  seed: wholeNumber("seed"),
  timeoutMilliseconds: seconds > 0 ? String(Math.ceil(seconds * 1000)) : "",
  mebibytes: Math.min(Number(wholeNumber("max-memory")) || usualMebibytes, 2047),
};
