import * as fs from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { binary, newImage } from "./binary.js";
import { openPty } from "./pty.js";

const tools = join(import.meta.dirname, "../../../packages/fat/bin");
/** A style that sets the colour of the text or its background. */
const COLOUR = /\x1b\[(\d*;)*(3|4|9|10)\d[;m]/;

/** Its last block is marked as in use, and is in no file. */
function damagedImage() {
  const image = newImage();
  const bytes = fs.readFileSync(image);
  bytes.writeUInt16LE(0xffff, bytes[1] * (256 << bytes[0]) - 2);
  fs.writeFileSync(image, bytes);
  return image;
}

const cases = [
  { name: "the prompt", args: () => [binary, "--memory"], end: /\$$/ },
  { name: "pennos -c", args: () => [binary, "--memory", "-c", "ls /"], end: "usr" },
  { name: "pennfat", args: () => [join(tools, "pennfat.cjs"), newImage(), "map"], end: "free" },
  {
    name: "fsck.pennfat",
    args: () => [join(tools, "fsck-pennfat.cjs"), damagedImage()],
    end: "repair with -y",
  },
];

test.for(cases)("$name has colour on a terminal, unless NO_COLOR is set", async ({ args, end }) => {
  const command = args();
  async function outputWith(env) {
    const { waitFor, received } = openPty(process.execPath, command, { env, cols: 200 });
    await waitFor(end);
    return received();
  }
  expect(await outputWith({})).toMatch(COLOUR);
  expect(await outputWith({ NO_COLOR: "1" })).not.toMatch(COLOUR);
});
