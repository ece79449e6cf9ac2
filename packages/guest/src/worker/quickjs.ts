/* QuickJS as WebAssembly, compiled once for all the engines of a worker. */
import emscripten from "@jitl/quickjs-singlefile-mjs-release-sync/emscripten-module";
import type { EmscriptenModuleLoader, QuickJSEmscriptenModule } from "quickjs-emscripten-core";

/** The name under which the table of C function pointers is exported. The build hides it. */
export const TABLE = "table";

const PREAMBLE_SIZE = 8;
const EXPORT_SECTION = 7;
const TABLE_KIND = 1;

/** Makes an instance. The package declares this ES module as if it were CommonJS. */
export const loadQuickJS = emscripten as unknown as EmscriptenModuleLoader<QuickJSEmscriptenModule>;

export async function compileQuickJS(): Promise<WebAssembly.Module> {
  return WebAssembly.compile(withTableExported(await embeddedBinary()));
}

/** The package keeps its binary to itself, so it is caught on its way to being instantiated. */
function embeddedBinary(): Promise<Uint8Array> {
  const { instantiate } = WebAssembly;
  return new Promise((resolve, reject) => {
    WebAssembly.instantiate = (binary: unknown) => {
      WebAssembly.instantiate = instantiate;
      resolve(binary as Uint8Array);
      return new Promise<never>(() => {});
    };
    loadQuickJS().catch(reject);
  });
}

/** A binary is a series of sections: an id, a size, a body. That of exports is a counted list. */
function withTableExported(binary: Uint8Array): Uint8Array<ArrayBuffer> {
  let section = PREAMBLE_SIZE;
  let size = readNumber(binary, section + 1);
  while (binary[section] !== EXPORT_SECTION) {
    section = size.end + size.value;
    size = readNumber(binary, section + 1);
  }
  const end = size.end + size.value;
  const count = readNumber(binary, size.end);
  const entry = [TABLE.length, ...new TextEncoder().encode(TABLE), TABLE_KIND, 0];
  const body = [...numberBytes(count.value + 1), ...binary.subarray(count.end, end), ...entry];
  const head = [...binary.subarray(0, section + 1), ...numberBytes(body.length), ...body];

  const result = new Uint8Array(head.length + binary.length - end);
  result.set(head);
  result.set(binary.subarray(end), head.length);
  return result;
}

/** Numbers are LEB128: seven bits to a byte, lowest first, with the top bit set if more follow. */
function readNumber(binary: Uint8Array, start: number): { value: number; end: number } {
  const byte = binary[start];
  if (byte === undefined) throw new Error("this is not the expected build of QuickJS");
  if (byte < 0x80) return { value: byte, end: start + 1 };
  const { value, end } = readNumber(binary, start + 1);
  return { value: value * 0x80 + (byte & 0x7f), end };
}

function numberBytes(value: number): number[] {
  return value < 0x80 ? [value] : [0x80 | (value & 0x7f), ...numberBytes(value >>> 7)];
}
