export default (isCurrent) => ({
  packages: ["@noble/hashes", "@noble/ciphers"],
  setUp:
    isCurrent &&
    `import { sha256 } from "@noble/hashes/sha2.js"; import { hmac } from "@noble/hashes/hmac.js";
    import { bytesToHex, hexToBytes, utf8ToBytes } from "@noble/hashes/utils.js";
    import { xchacha20poly1305 } from "@noble/ciphers/chacha.js"; import * as ciphers from "@noble/ciphers/utils.js";
    import { sha512 } from "@oslojs/crypto/sha2";
    const key = new Uint8Array(32); const cipher = ciphers.managedNonce(xchacha20poly1305);`,
  fails: [
    [`hexToBytes(text("zz"))`, "Error"],
    [`ciphers.hexToBytes(text("a"))`, "Error"],
    [`cipher(key).decrypt(new Uint8Array(64))`, "Error"],
  ],
  safe: `bytesToHex(sha256(utf8ToBytes(text("")))); hmac(sha256, key, key); sha512(key); cipher(key).encrypt(key);`,
  checks: [[`cipher(key.slice(1)).encrypt(key)`, "RangeError"]],
});
