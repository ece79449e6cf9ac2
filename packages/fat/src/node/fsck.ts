import { check, repair, type CheckReport } from "../check/check.js";
import { count } from "../check/explain.js";
import type { Finding } from "../check/finding.js";
import { printable } from "../printable.js";
import { FileDevice } from "./file-device.js";
import { describeError, failureOf } from "./host-error.js";
import type { Stdio } from "./tool/stdio.js";
import { toolMain, type Main } from "./tool/tool.js";

/** As in fsck(8). */
const Status = { clean: 0, repaired: 1, damaged: 4, failed: 8, usage: 16 } as const;

/** What was found and, if a repair was made, what is found after it. */
type Outcome = CheckReport & { readonly after?: CheckReport };

/** `fsck.pennfat`. */
export const fsckMain: Main = /* @__PURE__ */ toolMain("fsck.pennfat", {
  usageStatus: Status.usage,
  failureStatus: Status.failed,
  declare(command) {
    command
      .description("Check a PennFAT image, and repair it if asked.")
      .argument("<IMAGE>", "the image file")
      .addOption(command.createOption("-n", "only read (the default)").conflicts("y"))
      .option("-y", "repair all that is found")
      .option("--json", "print the result as JSON")
      .addHelpText(
        "after",
        "\nExit status: 0 clean, 1 repaired, 4 faults remain, 8 could not check, 16 usage.",
      );
  },
  async run(command, stdio) {
    const image = command.args[0]!;
    const { y = false, json = false } = command.opts<{ y?: boolean; json?: boolean }>();
    const outcome = await examine(image, y).catch(async (error: unknown) => {
      if (json) {
        await stdio.write(toJson({ image, status: Status.failed, error: describeError(error) }));
      }
      throw error;
    });
    await stdio.write(json ? jsonReport(image, outcome) : textReport(stdio, image, outcome));
    return statusOf(outcome);
  },
});

async function examine(image: string, repairs: boolean): Promise<Outcome> {
  const device = FileDevice.open(image, { readOnly: !repairs });
  try {
    return repairs ? await repair(device) : check(device);
  } catch (error) {
    throw failureOf(image, error);
  } finally {
    device.close();
  }
}

function statusOf(outcome: Outcome): number {
  if ((outcome.after ?? outcome).findings.length > 0) return Status.damaged;
  return outcome.findings.length > 0 ? Status.repaired : Status.clean;
}

function jsonReport(image: string, outcome: Outcome): string {
  const { geometry, findings, notes } = outcome;
  const last = outcome.after ?? outcome;
  const withBlock = (finding: Finding) => ({ ...finding, block: finding.blocks[0] });
  return toJson({
    image,
    status: statusOf(outcome),
    geometry,
    entries: last.entries.length - 1,
    usedBlocks: last.usedBlocks,
    notes,
    findings: findings.map(withBlock),
    remaining: last.findings.length,
  });
}

/** JSON leaves DEL, the C1 controls and the marks that reorder text as they are; a terminal may not. */
function toJson(value: object): string {
  const escape = (found: string): string =>
    `\\u${found.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${JSON.stringify(value).replace(/[\p{Cc}\p{Bidi_Control}]/gu, escape)}\n`;
}

function textReport(stdio: Stdio, image: string, outcome: Outcome): string {
  const { after, findings, notes } = outcome;
  const unrepaired = after && findings.length > 0 ? after.findings : [];
  const lines = [
    ...findings.flatMap((finding) => describe(stdio, finding, after ? "repaired" : "-y would")),
    ...unrepaired.flatMap((finding) => describe(stdio, finding, "still to do")),
    ...notes.map((note) => `note: ${note}`),
    printable(`${image}: ${summarise(outcome)}`),
  ];
  return `${lines.join("\n")}\n`;
}

function describe(stdio: Stdio, finding: Finding, verb: string): string[] {
  const { kind, path, blocks, message, cause, repair } = finding;
  const place = `${path === null ? "" : `${printable(path)}, `}block ${blocks[0]}`;
  return [
    `${stdio.paint("1", place)}: ${printable(message)} ${stdio.paint("31", `[${kind}]`)}`,
    `  usual cause: ${cause}`,
    `  ${verb}: ${printable(repair)}`,
  ];
}

function summarise(outcome: Outcome): string {
  const { entries, usedBlocks, geometry, findings: remaining } = outcome.after ?? outcome;
  const faults = count(outcome.findings.length, "fault");
  if (remaining.length === 0) {
    const verdict = outcome.findings.length === 0 ? "clean" : `${faults} repaired`;
    return `${verdict}, ${count(entries.length - 1, "file")}, ${usedBlocks} of ${geometry.dataBlocks} blocks used`;
  }
  return outcome.after
    ? `${faults} found, ${remaining.length} left`
    : `${faults} found; repair with -y`;
}
