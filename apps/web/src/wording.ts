/* How the page writes names, numbers and errors. */
import type { Priority } from "@pennos/kernel";

/** Such as "65,534". */
export function grouped(number: number): string {
  return String(number).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** Such as "1 block" or "2 blocks". */
export function count(number: number, noun: string): string {
  return `${grouped(number)} ${noun}${number === 1 ? "" : "s"}`;
}

/** Such as "12 B" or "1.5 MiB". */
export function byteSize(bytes: number): string {
  if (bytes < 1024) return `${bytes} B`;
  const [unit, amount] = bytes < 1024 ** 2 ? ["KiB", bytes / 1024] : ["MiB", bytes / 1024 ** 2];
  return `${Number(amount.toFixed(amount < 10 ? 1 : 0))} ${unit}`;
}

/** With a true minus sign. */
export function priorityText(priority: Priority): string {
  return String(priority).replace("-", "−");
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
