/* Scripts for faults that users have reported in other embeddable shells and FAT drivers. */
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { run } from "./system.js";

const fixture = new URL("fixtures/reported-faults.json", import.meta.url);
const faults: { id: string; kind: string; script: string; stdout: string; status: number }[] =
  JSON.parse(readFileSync(fixture, "utf8"));

test.for(faults)("$kind: $id", async (fault) => {
  const { status, stdout, stderr } = await run(fault.script);
  expect({ status, stdout }, stderr).toEqual({ status: fault.status, stdout: fault.stdout });
});
