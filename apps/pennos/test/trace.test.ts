import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { newImage, pennos, scratch, startPennos } from "./binary.js";

const eventsIn = (path: string) => JSON.parse(readFileSync(path, "utf8")).traceEvents;

test("the trace has a slice for each turn in the log, a named track for each process, and signals", () => {
  const [log, trace] = [join(scratch(), "log"), join(scratch(), "trace.json")];
  const script = `ln -s /bin/busy 'a"b'; ./a?b & sleep 0.1; kill $!; wait`;
  pennos(["--memory", "--virtual-time", "--log", log, "--trace", trace, "-c", script]);
  const events = eventsIn(trace);
  const slices = events.filter(({ ph }) => ph === "X");
  const turns = [...readFileSync(log, "utf8").matchAll(/\tSCHEDULE\t(\d+)\t.*\t(.*)/g)];
  expect(slices.map(({ pid, name }) => [pid, name])).toEqual(
    turns.map(([, pid, name]) => [Number(pid), name]),
  );
  slices.slice(1).forEach(({ ts }, at) => expect(slices[at].ts + slices[at].dur <= ts).toBe(true));

  const { pid, dur } = slices.findLast(({ name }) => name === 'a"b');
  expect(Math.round(dur / 1000)).toBe(10);
  expect(events.filter((event) => event.pid === pid)).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ ph: "M", name: "process_name", args: { name: 'a"b' } }),
      expect.objectContaining({ ph: "i", name: "SIGTERM" }),
    ]),
  );
});

test("the trace streams, and is whole when the host ends the run", async () => {
  const trace = join(scratch(), "trace.json");
  const { child, output, status } = startPennos([
    "--memory",
    "--trace",
    trace,
    "-c",
    "echo up; busy",
  ]);
  await expect.poll(() => output.stdout, { timeout: 30_000 }).toBe("up\n");
  await expect.poll(() => readFileSync(trace, "utf8"), { timeout: 30_000 }).toContain('"X"');
  child.kill("SIGTERM");
  expect(await status).toBe(143);
  expect(eventsIn(trace).length).toBeGreaterThan(0);
});

test("the trace is never written over the image", () => {
  const image = newImage();
  const before = readFileSync(image);
  const { status, stderr } = pennos([image, "--trace", image, "-c", "true"]);
  expect([status, stderr]).toEqual([1, expect.stringContaining("already in use")]);
  expect(readFileSync(image).equals(before)).toBe(true);
});
