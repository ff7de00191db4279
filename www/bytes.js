// Text to bytes.

/** @param {string} base64 */
export function bytesOf(base64) {
  // @ts-expect-error Browsers have it since 2025.
  if (Uint8Array.fromBase64) return /** @type {Uint8Array<ArrayBuffer>} */ (Uint8Array.fromBase64(base64));
  const characters = atob(base64);
  const bytes = new Uint8Array(characters.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = characters.charCodeAt(index);
  return bytes;
}
