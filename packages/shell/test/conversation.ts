/* A program on a terminal, driven as a person would: wait for a prompt, then type. */
import {
  decodeText,
  encodeText,
  type Kernel,
  type Program,
  type StartOptions,
} from "@pennos/kernel";

export function converse(
  kernel: Kernel,
  program: Program,
  options: StartOptions & { columns?: number } = {},
) {
  let shown = "";
  let consumed = 0;
  let onOutput = () => {};
  const write = (bytes: Uint8Array) => {
    shown += decodeText(bytes);
    onOutput();
  };
  const screen = { write, size: { columns: options.columns ?? 80, rows: 24 } };
  const job = kernel.start(program, { ...options, screen });

  /** Waits for `text`, and returns what came between the last wait's text and it. */
  function see(text: string) {
    return new Promise<string>((resolve, reject) => {
      onOutput = () => {
        const at = shown.indexOf(text, consumed);
        if (at < 0) return;
        resolve(shown.slice(consumed, at));
        consumed = at + text.length;
        onOutput = () => {};
      };
      onOutput();
      void job.status.then(() => reject(new Error(`"${text}" never came after: ${shown}`)));
    });
  }

  const type = (keys: string) => job.keyboard!.type(encodeText(keys));

  /** Waits for `prompt`, and types a line. */
  async function answer(prompt: string, line: string) {
    await see(prompt);
    type(`${line}\r`);
  }

  return { status: job.status, see, type, answer, shown: () => shown };
}

export function script(text: string): Program {
  return ({ sys }) => sys.exec("/bin/sh", ["sh", "-c", text]);
}
