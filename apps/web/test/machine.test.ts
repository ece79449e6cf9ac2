/* The page's system without the page. Stepping the clock makes every wait exact. */
import { check, MemoryDevice } from "@pennos/fat";
import { decodeText } from "@pennos/kernel";
import { makeSystemDisk } from "@pennos/mkfs";
import { expect, it, onTestFinished } from "vitest";
import { LivePicture } from "../src/disk/live-picture.js";
import { chainOf, runsOf } from "../src/disk/picture.js";
import { BrowserDevice } from "../src/storage/browser-device.js";
import { Activity, REMEMBERED_TICKS } from "../src/system/activity.js";
import { demonstrations } from "../src/system/demonstrations.js";
import { Machine } from "../src/system/machine.js";

async function start(script: string) {
  const memory = new MemoryDevice();
  await makeSystemDisk(memory);
  const machine = await Machine.boot(new BrowserDevice(memory, undefined, () => {}));
  onTestFinished(() => machine.shutdown());
  const output = {
    text: "",
    write: (bytes: Uint8Array) => void (output.text += decodeText(bytes)),
  };
  const job = machine.startScript(script, output, output);
  async function stepUntil(isDone: () => unknown) {
    for (let steps = 0; !isDone(); steps++) {
      if (steps === 2000) throw new Error(`it never happened; the script said: ${output.text}`);
      machine.clock.step();
      await new Promise(setImmediate);
    }
  }
  const find = (command: string) =>
    machine.kernel.processes().find(({ argv }) => argv.join(" ") === command);
  return { machine, memory, job, output, stepUntil, find };
}

function demonstrate(name: string) {
  return start(demonstrations.find(({ title }) => title === name)!.script(4096));
}

it("runs nothing while paused, and exactly one tick for each step", async () => {
  const { machine } = await start("busy & busy & while :; do sleep 0.003; done");
  const { clock, kernel } = machine;
  const times: number[] = [];
  kernel.subscribe(({ time }) => times.push(time));
  await new Promise((resolve) => setTimeout(resolve, 30));
  expect(times).toEqual([]);

  for (let tick = 0; tick < 20; tick++) {
    clock.step();
    expect(clock.monotonic()).toBe(10 * (tick + 1));
    expect(times.splice(0).filter((time) => time < 10 * tick || time > 10 * tick + 10)).toEqual([]);
  }
});

it("finishes at full speed a sleep that began while stepping", async () => {
  const { machine, job, stepUntil, find } = await start("sleep 0.1; exit 7");
  await stepUntil(() => find("sleep 0.1")?.state === "blocked");
  machine.clock.speed = 1;
  expect(await job.status).toBe(7);
  machine.clock.speed = 0;
  expect(machine.clock.monotonic() % 10).toBe(0);
});

it("commits what was written, though the clock stands still", async () => {
  const { memory, stepUntil, find } = await start("echo text >file; sleep 9");
  await stepUntil(() => find("sleep 9"));
  expect(check(memory).entries.map(({ path }) => path)).toContain("/home/user1/file");
});

it("measures 9:6:4 in the demonstration of priorities", async () => {
  const { machine, stepUntil } = await demonstrate("Priorities");
  await stepUntil(() => machine.clock.tick === 120);
  const shares = machine.activity.shares(machine.clock.monotonic());
  expect(shares[-1]).toBeCloseTo(9 / 19, 1);
  expect(shares[0]).toBeCloseTo(6 / 19, 1);
  expect(shares[1]).toBeCloseTo(4 / 19, 1);
});

it("gives the sleep to init in the demonstration of an orphan", async () => {
  const { machine, stepUntil, find } = await demonstrate("Orphan");
  await stepUntil(() => find("sleep 600"));
  const { pid, parent } = find("sleep 600")!;
  expect(parent).not.toBe(1);
  await stepUntil(() => machine.activity.changes.some(({ kind }) => kind === "ORPHAN"));
  expect(machine.kernel.processes()).toContainEqual(expect.objectContaining({ pid, parent: 1 }));
});

it("scatters a file in the demonstration of fragmentation, and removes it after", async () => {
  const { machine, job, output, stepUntil, find } = await demonstrate("Fragmentation");
  const { freeBlocks } = machine.kernel.volume;
  await stepUntil(() => find("sleep 600"));
  const live = new LivePicture(machine);
  let picture;
  while (!picture) picture = live.advance();
  const big = picture.files.find(({ path }) => path === output.text.trim())!;
  expect(runsOf(chainOf(picture, big))).toHaveLength(4);

  job.kill("SIGTERM");
  await stepUntil(() => machine.kernel.processes().length === 1);
  expect(machine.kernel.volume.freeBlocks).toBe(freeBlocks);
});

it("remembers a bounded part of a flood of turns, with exact shares", () => {
  const activity = new Activity();
  const [turns, length] = [25_000, 0.2];
  for (let pid = 1; pid <= turns; pid++) {
    const time = (pid - 1) * length;
    const event = {
      pid,
      name: "x",
      priority: pid % 4 ? 0 : 1,
      tick: Math.floor(time / 10),
    } as const;
    activity.record({ ...event, kind: "SCHEDULE", time });
    activity.record({ ...event, kind: "EXITED", status: 0, time });
    activity.record({ ...event, kind: "DESCHEDULE", time: time + length });
  }
  expect(activity.turns(0, turns * length).length).toBeLessThan(30 * REMEMBERED_TICKS);
  expect(activity.changes.length).toBeLessThan(100);
  expect(activity.shares(turns * length)[1]).toBeCloseTo(1 / 4, 3);
});
