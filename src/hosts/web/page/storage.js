// Even naming `localStorage` throws where it is blocked.

/** @param {string} key */
export function loadText(key) {
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

const Stored = { done: 0, blocked: 1, full: 2 };

/**
 * @param {string} key
 * @param {string} text
 */
export function storeText(key, text) {
  try {
    localStorage.setItem(key, text);
    return Stored.done;
  } catch (error) {
    return error instanceof DOMException && error.name === "QuotaExceededError" ? Stored.full : Stored.blocked;
  }
}
