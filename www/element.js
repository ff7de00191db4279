/** @param {string} id Of an element that the page always has. */
export const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
