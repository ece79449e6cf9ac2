import { readFileSync } from "node:fs";
import { decodeText } from "@pennos/kernel";
import { describe, expect, test } from "vitest";
import { caseFiles, readCases, recordingOf } from "./case-file.js";
import { run } from "./system.js";

describe.each(caseFiles())("%s answers as the real tools did", (file) => {
  const recorded = JSON.parse(readFileSync(recordingOf(file), "utf8"));

  test.for([...readCases(file).scripts])("%s", async ([name, script]) => {
    const real = recorded[name];
    const { status, stdout, stderr } = await run(script);
    expect({ status, stdout }, stderr).toEqual({
      status: real.status,
      stdout: real.stdout ?? decodeText(Buffer.from(real.stdoutHex, "hex")),
    });
  });
});
