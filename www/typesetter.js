// The slides' typesetter. It ships as text, and boot.js runs it when the first slide is shown.

import { renderer, typesetOrExplain } from "./markdown.js";

window.proxlabTypesetter = renderer(typesetOrExplain);
