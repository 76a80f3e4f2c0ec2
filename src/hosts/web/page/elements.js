// The parts of index.html.

/** @param {string} id */
export const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

export const canvas = /** @type {HTMLCanvasElement} */ (element("game"));
export const progress = /** @type {HTMLProgressElement} */ (element("progress"));
