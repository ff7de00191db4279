/**
 * JSON as the text of a script element: in ASCII, and with no "<" that could end the element.
 * @param {string} json
 */
export const asScriptText = (json) =>
  json.replace(/[<\u007f-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
