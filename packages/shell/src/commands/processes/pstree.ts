import type { ProcessInfo } from "@pennos/kernel";
import { command } from "../../command/command.js";
import { CommandError } from "../../command/errors.js";
import { flag } from "../../command/options.js";
import { quote } from "../../command/quote.js";
import { visible } from "../../text/visible.js";

const LONGEST_LABEL = 4096;
const LINES = { branch: "├─", lastBranch: "└─", trunk: "│ " };
const ASCII_LINES = { branch: "|-", lastBranch: "`-", trunk: "| " };

export const pstree = command({
  name: "pstree",
  summary: "show processes as a tree",
  operands: "[PID]",
  description:
    "Prints each process beneath its parent, oldest first, from PID or else from init. One that " +
    "is stopped, or is a zombie, is marked so.",
  options: {
    showPids: flag("p", "add each process's PID"),
    arguments: flag("a", "add each command's arguments"),
    ascii: flag("A", "draw the lines in ASCII"),
  },
  arity: [0, 1],
  example: { script: "sleep 5 &\nsleep 0.1\npstree -p\nkill $!" },
  *run({ sys, stdout }, options, [rootPid = "1"]) {
    const { branch, lastBranch, trunk } = options.ascii ? ASCII_LINES : LINES;
    const processes = yield* sys.processes();
    const root = processes.find(({ pid }) => `${pid}` === rootPid);
    if (!root) throw new CommandError(`${quote(rootPid)}: No such process`);
    const children = new Map(processes.map(({ pid }) => [pid, new Array<ProcessInfo>()]));
    for (const process of processes) children.get(process.parent)?.push(process);

    // A stack of its own, as a chain of processes can be deeper than the host's.
    const stack = [{ process: root, lead: "", indent: "" }];
    for (let next; (next = stack.pop());) {
      const { process, lead, indent } = next;
      yield* stdout.write(`${lead}${label(process, options.showPids, options.arguments)}\n`);
      for (const [index, child] of children.get(process.pid)!.reverse().entries()) {
        const [joint, below] = index === 0 ? [lastBranch, "  "] : [branch, trunk];
        stack.push({ process: child, lead: indent + joint, indent: indent + below });
      }
    }
  },
});

function label({ name, pid, argv, state }: ProcessInfo, withPid: boolean, withArguments: boolean) {
  const words = [withPid ? `${name}(${pid})` : name, ...(withArguments ? argv.slice(1) : [])];
  const mark = state === "stopped" || state === "zombie" ? ` <${state}>` : "";
  return visible(words.join(" ").slice(0, LONGEST_LABEL)) + mark;
}
