import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { afterEach, beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { MemoryDevice, Volume, format, geometry } from "../src/index.js";
import { FileDevice } from "../src/node/file-device.js";
import { Seeded } from "./support/seeded.js";

let directory: string;
let path: string;

beforeEach(() => {
  directory = fs.mkdtempSync(join(tmpdir(), "pennfat-test-"));
  path = join(directory, "disk.img");
});

afterEach(() => fs.rmSync(directory, { recursive: true }));

test("a memory device and a file behave alike", () => {
  const random = new Seeded(1);
  const memory = new MemoryDevice();
  const file = FileDevice.create(path);
  for (let step = 0; step < 200; step++) {
    const offset = random.below(80000);
    const length = 1 + random.below(40000);
    const bytes = random.oneIn(3) ? new Uint8Array(length) : random.bytes(length);
    const cut = random.oneIn(4);
    const [fromMemory, fromFile] = [memory, file].map((device) => {
      if (cut) device.truncate(offset);
      else device.write(offset, bytes);
      const into = Buffer.alloc(100000, 0xee);
      device.read(length, into);
      return into;
    });
    expect([memory.size, fromMemory!.equals(fromFile!)]).toEqual([file.size, true]);
  }
  file.close();
  expect(fs.readFileSync(path).equals(memory.bytes())).toBe(true);
});

describe("an image file", () => {
  test("is sparse when it is new", () => {
    const device = FileDevice.create(path);
    format(device, geometry(32, 4));
    device.close();
    const { size, blocks } = fs.statSync(path);
    expect([size, blocks < 2048]).toEqual([268_558_336, true]);
  });

  test("is replaced only by force", () => {
    fs.writeFileSync(path, "precious");
    expect(() => FileDevice.create(path)).toThrow(`${path}: File exists`);
    expect(fs.readFileSync(path, "utf8")).toBe("precious");
    FileDevice.create(path, { force: true }).close();
    expect(fs.statSync(path).size).toBe(0);
  });

  test("that cannot be opened gets a line with the cause", () => {
    expect(() => FileDevice.open(path)).toThrow(`${path}: No such file or directory`);
    expect(() => FileDevice.open(directory)).toThrow(`${directory}: Is a directory`);
    expect(() => FileDevice.open(directory, { readOnly: true })).toThrow("Is a directory");
  });

  test("that is foreign is left with no lock", async () => {
    fs.writeFileSync(path, "some text");
    await expect(Volume.open(FileDevice.open(path))).rejects.toThrow("not a PennFAT image");
    expect(fs.readdirSync(directory)).toEqual(["disk.img"]);
  });
});

describe("the lock", () => {
  /** Another process, which opens the image for writing and then waits. */
  async function startHolder() {
    const contents = `import { lockImage } from "../src/node/image-lock.js";
      lockImage(process.argv[1]); console.log("locked"); process.stdin.resume();`;
    const stdin = { contents, resolveDir: fileURLToPath(new URL(".", import.meta.url)) };
    const built = await build({
      stdin,
      bundle: true,
      platform: "node",
      format: "esm",
      write: false,
    });
    const script = built.outputFiles[0].text;
    const holder = spawn(process.execPath, ["--input-type=module", "-e", script, path]);
    onTestFinished(() => void holder.kill("SIGKILL"));
    await once(holder.stdout, "data");
    return holder;
  }

  beforeEach(() => fs.writeFileSync(path, "image"));

  test("refuses a second writer by any name, admits readers, and goes with close", () => {
    const first = FileDevice.open(path);
    const others = [join(directory, "symbolic"), join(directory, "hard")];
    fs.symlinkSync(path, others[0]!);
    fs.linkSync(path, others[1]!);
    for (const name of [path, ...others]) {
      expect(() => FileDevice.open(name)).toThrow(`${name}: in use by process ${process.pid}`);
    }
    expect(() => FileDevice.create(path, { force: true })).toThrow("in use");
    expect(fs.readFileSync(path, "utf8")).toBe("image");
    FileDevice.open(path, { readOnly: true }).close();
    first.close();
    FileDevice.open(path).close();
    expect(fs.readdirSync(directory).sort()).toEqual(["disk.img", "hard", "symbolic"]);
  });

  test("names the process that holds it, and is free as soon as that is killed", async () => {
    const holder = await startHolder();
    expect(() => FileDevice.open(path)).toThrow(`in use by process ${holder.pid}`);
    holder.kill("SIGKILL");
    // Node reaps a child from its event loop, so until the next await this one is a zombie.
    if (process.platform !== "linux") await once(holder, "exit");
    else while (!fs.readFileSync(`/proc/${holder.pid}/stat`, "utf8").includes(") Z "));
    FileDevice.open(path).close();
    expect(fs.readdirSync(directory)).toEqual(["disk.img"]);
  });

  test.runIf(process.platform === "linux")(
    "is not held by a process that took over the pid",
    () => {
      fs.mkdirSync(`${path}.lock`);
      fs.writeFileSync(`${path}.lock/${process.pid}-1-${fs.statSync(path).ino}`, "");
      FileDevice.open(path).close();
      expect(fs.readdirSync(directory)).toEqual(["disk.img"]);
    },
  );

  test("does not hold a copy of the image that was made together with it", () => {
    const first = FileDevice.open(path);
    const copy = join(directory, "copy.img");
    fs.cpSync(path, copy);
    fs.cpSync(`${path}.lock`, `${copy}.lock`, { recursive: true });
    expect(() => FileDevice.open(copy).close()).not.toThrow();
    first.close();
  });

  test("leaves alone a file that has the lock's name, and still holds", () => {
    fs.writeFileSync(`${path}.lock`, "someone's");
    const first = FileDevice.open(path);
    expect(() => FileDevice.open(path)).toThrow("in use");
    first.close();
    expect(fs.readFileSync(`${path}.lock`, "utf8")).toBe("someone's");
  });
});

test.skipIf(!process.getuid?.())("a write-protected image says how it can be opened", () => {
  fs.writeFileSync(path, "");
  fs.chmodSync(path, 0o444);
  expect(() => FileDevice.open(path)).toThrow(/Permission denied .*opened read-only/);
  FileDevice.open(path, { readOnly: true }).close();
});
