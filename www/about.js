// Opens the About dialog. The listener is on the document, because boot.js writes the markup later.

/** @param {string} id */
const part = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

document.addEventListener("click", ({ target }) => {
  if (target instanceof Element && target.closest("#open-about")) {
    if (!part("notices").hasChildNodes()) part("notices").innerHTML = part("notices-source").textContent ?? "";
    /** @type {HTMLDialogElement} */ (part("about")).showModal();
  }
});
