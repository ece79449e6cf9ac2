/* A system call's arguments and results as short text, on one line, whatever their size. */
import { decodeText, printable } from "@pennos/fat";
import { HeldDirectory } from "../fs/path.js";

const MAX_BYTES = 32;
const MAX_CHARACTERS = 256;
const MAX_ITEMS = 12;
const MAX_DEPTH = 3;
const ESCAPES: Readonly<Record<string, string>> = { "\n": "n", "\r": "r", "\t": "t" };

export function showValue(value: unknown, depth = 0): string {
  if (value === undefined) return "0";
  if (typeof value === "string") return showText(value.slice(0, MAX_CHARACTERS), value.length);
  if (typeof value === "number") return String(Math.round(value * 1000) / 1000);
  if (typeof value === "boolean" || value === null) return String(value);
  if (typeof value !== "object") return `<${typeof value}>`;
  if (value instanceof Uint8Array) {
    const start = showText(decodeText(value.subarray(0, MAX_BYTES)), 0);
    return `${start}${value.length > MAX_BYTES ? `... (${value.length} bytes)` : ""}`;
  }
  if (value instanceof Map) return `<${value.size} variables>`;
  if (value instanceof HeldDirectory) return `<directory ${value.inode.id}>`;
  if (depth === MAX_DEPTH) return "...";
  if (Array.isArray(value)) return `[${showItems(value, (item) => showValue(item, depth + 1))}]`;
  // Anything but a plain record is the host's, such as a promise or a stream.
  if (Object.getPrototypeOf(value) !== Object.prototype) return "<object>";
  const fields = Object.entries(value).filter(([, field]) => field !== undefined);
  return `{${showItems(fields, ([key, field]) => showField(key, field, depth + 1))}}`;
}

function showField(key: string, value: unknown, depth: number): string {
  const isMode = key === "mode" && typeof value === "number";
  return `${printable(key)}: ${isMode ? `0${value.toString(8)}` : showValue(value, depth)}`;
}

function showItems<Item>(items: readonly Item[], show: (item: Item) => string): string {
  const shown = items.slice(0, MAX_ITEMS).map(show);
  return [...shown, ...(items.length > MAX_ITEMS ? ["..."] : [])].join(", ");
}

function showText(start: string, fullLength: number): string {
  const escaped = start
    .replace(/["\\\n\r\t]/g, (character) => `\\${ESCAPES[character] ?? character}`)
    .replace(/[\udc80-\udcff]/gu, (byte) => `\\x${byte.charCodeAt(0).toString(16).slice(2)}`);
  return `"${printable(escaped)}"${fullLength > start.length ? "..." : ""}`;
}
