// The canvas has the game's own size, and the browser enlarges it.

import { canvas, element, progress } from "./elements.js";

/** @import { Exports } from "./player.js" */

const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", { alpha: false }));
let scaling = 0;
/** The game has asked for full screen, and must wait for a key or a touch. */
let awaitsFullscreen = false;

/** In the device's own pixels. */
export const windowSize = () => [innerWidth, innerHeight].map((side) => Math.round(side * devicePixelRatio));

/**
 * Puts every edge on a pixel of the device, so that all of the game's pixels are the same size at a whole scale.
 * @param {Exports} player
 */
export function layOut(player) {
  const [width, height] = windowSize();
  const scale = player.scale(scaling, Math.min(width / canvas.width, height / canvas.height));
  const [across, down] = [canvas.width, canvas.height].map((side) => Math.round(side * scale));
  const inCss = (/** @type {number} */ pixels) => `${pixels / devicePixelRatio}px`;
  Object.assign(canvas.style, {
    left: inCss((width - across) >> 1),
    top: inCss((height - down) >> 1),
    width: inCss(across),
    height: inCss(down),
    imageRendering: scale >= 1 ? "pixelated" : "auto",
  });
}

/**
 * @param {Exports} player
 * @param {ImageData} picture
 * @param {number} newScaling
 */
export function showPicture(player, picture, newScaling) {
  const { width, height } = picture;
  if (canvas.hidden || width !== canvas.width || height !== canvas.height || newScaling !== scaling) {
    Object.assign(canvas, { width, height, hidden: false });
    progress.hidden = true;
    scaling = newScaling;
    layOut(player);
  }
  context.putImageData(picture, 0, 0);
}

/** @param {boolean} isOn */
export function setFullscreen(isOn) {
  awaitsFullscreen = false;
  if (!document.fullscreenEnabled || isOn === Boolean(document.fullscreenElement)) return;
  const change = isOn ? document.documentElement.requestFullscreen() : document.exitFullscreen();
  change.catch(() => (awaitsFullscreen = isOn));
}

/** @param {boolean} isHidden */
export function hideCursor(isHidden) {
  canvas.style.cursor = isHidden ? "none" : "";
}

export const toggleFullscreen = () => setFullscreen(!document.fullscreenElement);

/** The button shows at the start, and when the pointer is near it or off the picture. */
export function connectFullscreen() {
  const NEAR = 100;
  const SHOWN_FOR = 2500;
  const button = element("fullscreen");
  let timer = 0;
  const reveal = () => {
    button.classList.add("shown");
    clearTimeout(timer);
    timer = setTimeout(() => button.classList.remove("shown"), SHOWN_FOR);
  };
  const follow = (/** @type {PointerEvent} */ event) => {
    const isNear = event.pointerType === "mouse" && event.clientX > innerWidth - NEAR && event.clientY < NEAR;
    if (isNear || event.target !== canvas) reveal();
  };
  button.hidden = !document.fullscreenEnabled;
  button.onclick = () => {
    button.blur();
    toggleFullscreen();
  };
  addEventListener("pointermove", follow);
  addEventListener("pointerdown", follow);
  for (const gesture of ["keydown", "pointerup"]) {
    addEventListener(gesture, () => awaitsFullscreen && setFullscreen(true));
  }
  reveal();
}
