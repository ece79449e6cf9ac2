const UNITS = ["bytes", "KiB", "MiB", "GiB"];

/** Reads a size such as `32768`, `512K` or `16M` as bytes. The units are powers of 1024. */
export function parseSize(text: string): number {
  const [, number, unit] = /^(\d+(?:\.\d+)?)(?:([KMG])(?:i?B)?)?$/i.exec(text) ?? [];
  if (number === undefined) throw new Error(`'${text}' is not a size, such as 512K or 16M`);
  const power = unit === undefined ? 0 : "KMG".indexOf(unit.toUpperCase()) + 1;
  return Math.ceil(Number(number) * 1024 ** power);
}

/** A size for people to read, such as `1.5 MiB`. */
export function formatSize(bytes: number): string {
  let power = 0;
  while (power < UNITS.length - 1 && bytes >= 1024 ** (power + 1)) power++;
  return `${power === 0 ? bytes : (bytes / 1024 ** power).toFixed(1)} ${UNITS[power]}`;
}
