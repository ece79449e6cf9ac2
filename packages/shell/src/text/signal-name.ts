import { signalNumbers, type Signal } from "@pennos/kernel";

/** The signal that `15`, `TERM`, `term`, `SIGTERM` or the manual's `S_SIGTERM` stands for. */
export function parseSignal(text: string): Signal | undefined {
  const name = `SIG${text.toUpperCase().replace(/^(S_)?SIG/, "")}`;
  const number = /^\d+$/.test(text) ? Number(text) : undefined;
  const signals = Object.keys(signalNumbers) as Signal[];
  return signals.find((signal) => signal === name || signalNumbers[signal] === number);
}
