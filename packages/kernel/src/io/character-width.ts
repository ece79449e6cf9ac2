import { eastAsianWidth } from "get-east-asian-width";

/** The columns that a terminal gives one code point: 0 if it combines, 2 if it is wide, else 1. */
export function characterWidth(character: string): number {
  const codePoint = character.codePointAt(0)!;
  if (codePoint < 0x300) return 1;
  return /[\u1160-\u11ff\p{Mn}\p{Me}\p{Cf}]/u.test(character) ? 0 : eastAsianWidth(codePoint);
}
