import { decodeText, type Kernel, type StartOptions, type Sys, type Task } from "@pennos/kernel";

/** Makes system calls for the host, in a short-lived process. */
export async function runTask<Result>(
  kernel: Kernel,
  task: (sys: Sys) => Task<Result>,
  options: Pick<StartOptions, "user" | "cwd"> = {},
): Promise<Result> {
  let outcome: { value: Result } | { error: unknown } | undefined;
  let complaint = "";
  const job = kernel.start(
    function* ({ sys }) {
      try {
        outcome = { value: yield* task(sys) };
      } catch (error) {
        outcome = { error };
      }
    },
    {
      ...options,
      argv: ["pennos"],
      stderr: { write: (bytes) => void (complaint += decodeText(bytes)) },
    },
  );
  await job.status;
  if (!outcome) throw new Error(complaint.trim() || "the call was killed before it finished");
  if ("error" in outcome) throw outcome.error;
  return outcome.value;
}
