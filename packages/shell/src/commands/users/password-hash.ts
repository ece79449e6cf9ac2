/* Salted scrypt hashes, written as `$scrypt$ln=14,r=8,p=1$SALT$KEY` with base64 for the bytes. */
import { encodeText, type Sys, type Task } from "@pennos/kernel";

/** The base-2 logarithm of scrypt's N. At 14 a hash takes 16 MiB and about a tenth of a second. */
const COST = 14;
const BLOCK_FACTOR = 8;
const SALT_BYTES = 16;
const KEY_BYTES = 32;
const HASH = /^\$scrypt\$ln=([1-9]|1\d),r=8,p=1\$([\w+/]+)\$[\w+/]+$/;
const SLICES = 16;
const STEPS_PER_SLICE = 2048;

export function* hashPassword(sys: Sys, password: string): Task<string> {
  return yield* hashWith(sys, password, COST, base64(yield* sys.random(SALT_BYTES)));
}

/** Whether `hash` was made from `password`. No password matches a hash of another form. */
export function* matchesHash(sys: Sys, password: string, hash: string): Task<boolean> {
  const [, cost, salt] = HASH.exec(hash) ?? [];
  return salt !== undefined && (yield* hashWith(sys, password, Number(cost), salt)) === hash;
}

function* hashWith(sys: Sys, password: string, cost: number, salt: string): Task<string> {
  const memory = 128 * BLOCK_FACTOR * 2 ** cost;
  sys.reserve(memory);
  try {
    const key = yield* scrypt(sys, encodeText(password), encodeText(salt), 2 ** cost);
    return `$scrypt$ln=${cost},r=${BLOCK_FACTOR},p=1$${salt}$${base64(key)}`;
  } finally {
    sys.reserve(-memory);
  }
}

/** The host does the work. It counts as this process's own, and others run between its slices. */
function* scrypt(sys: Sys, password: Uint8Array, salt: Uint8Array, N: number): Task<Uint8Array> {
  const { scryptAsync } = yield* sys.computeOnHost(import("@noble/hashes/scrypt.js"));
  const marks: (() => void)[] = [];
  const slices = Array.from({ length: SLICES }, () => new Promise<void>((end) => marks.push(end)));
  // The work must end with the process, or killing one after another would pile it up on the host.
  let isAbandoned = false;
  const callOff = sys.atExit(() => (isAbandoned = true));
  const onProgress = (fraction: number) => {
    if (isAbandoned) throw new Error("the process has ended");
    marks[Math.floor(fraction * SLICES) - 1]?.();
  };
  const options = { N, r: BLOCK_FACTOR, p: 1, dkLen: KEY_BYTES, asyncTick: 5, onProgress };
  const key = scryptAsync(password, salt, options);
  for (const slice of slices) {
    yield* sys.computeOnHost(Promise.race([slice, key]));
    yield* sys.checkpoint(STEPS_PER_SLICE);
  }
  callOff();
  return yield* sys.computeOnHost(key);
}

function base64(bytes: Uint8Array): string {
  return btoa(String.fromCharCode(...bytes)).replaceAll("=", "");
}
