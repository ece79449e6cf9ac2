// Saves what the host's real shells and GNU tools answer: node record.js [CASE_FILE]...
import { spawnSync } from "node:child_process";
import { chownSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { caseFiles, readCases, recordingOf } from "./case-file.js";

const NOBODY = 65534;
// Cases run as an ordinary user on PennOS, so permissions must apply here too.
const user = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};

function answer(shell, name, script) {
  const home = mkdtempSync(join(tmpdir(), "pennos-case-"));
  if (user.uid) chownSync(home, user.uid, user.gid);
  const { status, signal, stdout, error } = spawnSync(shell, ["-c", script], {
    ...user,
    argv0: "sh",
    cwd: home,
    env: { PATH: "/bin:/usr/bin", HOME: home, LC_ALL: "C.UTF-8", TZ: "UTC" },
    stdio: ["ignore", "pipe", "ignore"],
    timeout: 20_000,
    ...(shell.endsWith("bash") && { argv0: "bash" }),
  });
  spawnSync("chmod", ["-R", "u+rwx", home]);
  spawnSync("rm", ["-rf", home]);
  if (error || signal) throw new Error(`${name}: ${error?.message ?? signal}`);
  try {
    return {
      status,
      stdout: new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(stdout),
    };
  } catch {
    return { status, stdoutHex: stdout.toString("hex") };
  }
}

process.umask(0o022);
const chosen = process.argv.slice(2);
for (const file of chosen.length > 0 ? chosen : caseFiles()) {
  const { shell, scripts } = readCases(file);
  const lines = [...scripts].map(
    ([name, script]) => `  ${JSON.stringify(name)}: ${JSON.stringify(answer(shell, name, script))}`,
  );
  writeFileSync(recordingOf(file), `{\n${lines.join(",\n")}\n}\n`);
}
