import { expect, test } from "vitest";
import { decodeText, encodeText } from "../src/index.js";

test("long text keeps its characters and its invalid bytes", () => {
  // The second half of U+10080 is the same code unit as the escape of the byte 0x80.
  const text = "a\udcffé\udc80€\u{10080}\udcc3\ufffd😀".repeat(1000);
  const piece = [0x61, 0xff, 0xc3, 0xa9, 0x80, 0xe2, 0x82, 0xac, 0xf0, 0x90, 0x82, 0x80, 0xc3];
  piece.push(0xef, 0xbf, 0xbd, 0xf0, 0x9f, 0x98, 0x80);
  const bytes = Uint8Array.from(Array.from({ length: 1000 }, () => piece).flat());
  expect(encodeText(text)).toEqual(bytes);
  expect(decodeText(bytes)).toBe(text);
});
