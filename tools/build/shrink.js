// Rewrites what gzip packs badly.

const IMPORT_HASH = /(?<=__wbg_\w+_|__wbindgen_\w+_)[0-9a-f]{16}/g;

/**
 * Numbers the hashes that end the names of the module's imports. Lengths stay, so the module needs no other change.
 * @param {Buffer} module
 * @param {string} bindings
 */
export function withoutHashes(module, bindings) {
  const hashes = [...new Set(bindings.match(IMPORT_HASH))];
  /** @param {string} text */
  const numbered = (text) =>
    text.replace(IMPORT_HASH, (hash) => (hashes.includes(hash) ? `${hashes.indexOf(hash)}`.padStart(16, "0") : hash));
  return { module: Buffer.from(numbered(module.toString("latin1")), "latin1"), bindings: numbered(bindings) };
}
