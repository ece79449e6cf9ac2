import * as kernel from "@pennos/kernel";

/** The manual's constants: the kernel's only exports that are numbers with names in capitals. */
export const constants: Readonly<Record<string, number>> = Object.fromEntries(
  Object.entries<unknown>(kernel).filter(
    (entry): entry is [string, number] =>
      /^[A-Z_\d]+$/.test(entry[0]) && typeof entry[1] === "number",
  ),
);
