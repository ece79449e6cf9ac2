import { crc32 } from "node:zlib";
import { MemoryDevice, SystemError, Volume, format, geometry } from "../../src/index.js";
import { decodeText, encodeText, type BlockDevice, type Entry } from "../../src/index.js";

export const FILE = { type: "file", mode: 0o644 } as const;
export const DIRECTORY = { type: "directory", mode: 0o755 } as const;

export function formatted(fatBlocks = 1, sizeCode = 0) {
  const device = new MemoryDevice();
  format(device, geometry(fatBlocks, sizeCode));
  return device;
}

export async function freshVolume(fatBlocks = 1, sizeCode = 0) {
  const device = formatted(fatBlocks, sizeCode);
  return { device, volume: await Volume.open(device) };
}

export async function openBytes(bytes: Uint8Array) {
  const device = new MemoryDevice(bytes);
  return { device, volume: await Volume.open(device) };
}

/** A device that passes each call on to `device`, but for those in `overrides`. */
export function wrap(device: BlockDevice, overrides: Partial<BlockDevice>): BlockDevice {
  return {
    get size() {
      return device.size;
    },
    read: (offset, into) => device.read(offset, into),
    write: (offset, bytes) => device.write(offset, bytes),
    truncate: (size) => device.truncate(size),
    flush: () => device.flush(),
    ...overrides,
  };
}

export function addFile(volume: Volume, name: string, contents: string | Uint8Array = "") {
  const file = volume.create(volume.root, name, FILE);
  volume.write(file, 0, typeof contents === "string" ? encodeText(contents) : contents);
  return file;
}

export function find(volume: Volume, ...path: string[]) {
  return path.reduce((directory, name) => volume.lookup(directory, name)!, volume.root);
}

export function textOf(volume: Volume, ...path: string[]) {
  return decodeText(volume.read(find(volume, ...path), 0, Infinity));
}

export function namesIn(volume: Volume, directory = volume.root) {
  return volume.list(directory).map(({ name }) => name);
}

/** The code of the SystemError that `action` throws, if it throws one. */
export function codeOf(action: () => unknown) {
  try {
    action();
    return undefined;
  } catch (error) {
    if (error instanceof SystemError) return error.code;
    throw error;
  }
}

export function describeEntry(
  path: string,
  entry: Pick<Entry, "type" | "mode" | "uid">,
  bytes: Uint8Array,
) {
  return `${path} ${entry.type} ${entry.mode.toString(8)} ${entry.uid} ${bytes.length} ${crc32(bytes)}`;
}

/** One line for each entry of the tree. */
export function describeTree(volume: Volume, directory = volume.root, prefix = ""): string[] {
  const lines = volume.list(directory).flatMap((entry) => {
    const path = `${prefix}/${entry.name}`;
    if (entry.type !== "directory") {
      return describeEntry(path, entry, volume.read(entry, 0, Infinity));
    }
    return [describeEntry(path, entry, new Uint8Array()), ...describeTree(volume, entry, path)];
  });
  return lines.sort();
}
