// Opens the About dialog. The listener is on the document, because boot.js writes the markup later.

import { element } from "./element.js";

document.addEventListener("click", ({ target }) => {
  if (target instanceof Element && target.closest("#open-about")) {
    if (!element("notices").hasChildNodes()) element("notices").innerHTML = element("notices-source").textContent ?? "";
    /** @type {HTMLDialogElement} */ (element("about")).showModal();
  }
});
