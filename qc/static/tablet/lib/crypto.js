/** Ids and hashes. Browsers withhold `crypto.subtle` and `randomUUID` from pages served without HTTPS. */

export function uuid() {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  bytes[6] = (bytes[6] & 0x0f) | 0x40;
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  return hex(bytes).replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

/** @param {ArrayBuffer} data */
export async function sha256(data) {
  const digest = crypto.subtle ? await crypto.subtle.digest("SHA-256", data) : plainSha256(data);
  return hex(new Uint8Array(digest));
}

/** @param {Uint8Array} bytes */
function hex(bytes) {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** FIPS 180-4, §6.2. @param {ArrayBuffer} data */
function plainSha256(data) {
  const primes = firstPrimes(64);
  const constants = primes.map((prime) => fractionBits(Math.cbrt(prime)));
  const hash = Int32Array.from(primes.slice(0, 8), (prime) => fractionBits(Math.sqrt(prime)));
  const message = padded(data);
  const w = new Int32Array(64);
  for (let start = 0; start < message.byteLength; start += 64) {
    let [a, b, c, d, e, f, g, h] = hash;
    for (let i = 0; i < 64; i++) {
      w[i] = i < 16 ? message.getInt32(start + 4 * i) : scheduled(w, i);
      const t1 = h + (turn(e, 6) ^ turn(e, 11) ^ turn(e, 25)) + ((e & f) ^ (~e & g)) + constants[i] + w[i];
      const t2 = (turn(a, 2) ^ turn(a, 13) ^ turn(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
      [a, b, c, d, e, f, g, h] = [(t1 + t2) | 0, a, b, c, (d + t1) | 0, e, f, g];
    }
    [a, b, c, d, e, f, g, h].forEach((word, i) => (hash[i] += word));
  }
  const digest = new DataView(new ArrayBuffer(32));
  hash.forEach((word, i) => digest.setInt32(4 * i, word));
  return digest.buffer;
}

/** @param {Int32Array} w @param {number} i */
function scheduled(w, i) {
  const [x, y] = [w[i - 15], w[i - 2]];
  return (
    w[i - 16] + (turn(x, 7) ^ turn(x, 18) ^ (x >>> 3)) + w[i - 7] + (turn(y, 17) ^ turn(y, 19) ^ (y >>> 10))
  );
}

/** @param {ArrayBuffer} data */
function padded(data) {
  const bytes = new Uint8Array(Math.ceil((data.byteLength + 9) / 64) * 64);
  bytes.set(new Uint8Array(data));
  bytes[data.byteLength] = 0x80;
  const message = new DataView(bytes.buffer);
  message.setBigUint64(bytes.length - 8, BigInt(data.byteLength) * 8n);
  return message;
}

/** @param {number} word @param {number} bits */
function turn(word, bits) {
  return (word >>> bits) | (word << (32 - bits));
}

/** @param {number} root */
function fractionBits(root) {
  return ((root % 1) * 2 ** 32) | 0;
}

/** @param {number} count */
function firstPrimes(count) {
  /** @type {number[]} */
  const primes = [];
  for (let n = 2; primes.length < count; n++) if (primes.every((prime) => n % prime)) primes.push(n);
  return primes;
}
