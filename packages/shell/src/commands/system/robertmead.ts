import { command } from "../../command/command.js";
import { outputWidth } from "../../command/screen.js";
import { wrapWords } from "../../text/wrap.js";
import { GLYPH_HEIGHT, GLYPH_WIDTH, glyphOf } from "./banner-font.js";

export const robertmead = command({
  name: "robertmead",
  summary: "print text as a large banner",
  operands: "[TEXT]...",
  description:
    'Draws TEXT, by default "PennOS", in capitals as wide as the terminal allows. The name is ' +
    "historical: the first PennOS listed it and did not say what it does.",
  example: {
    script: "robertmead hi",
    output: "#   # #####\n#   #   #\n#####   #\n#   #   #\n#   # #####\n",
  },
  *run(context, _, words) {
    const { sys, stdout } = context;
    const perLine = Math.max(
      1,
      Math.floor(((yield* outputWidth(context)) + 1) / (GLYPH_WIDTH + 1)),
    );
    let gap = "";
    for (const line of wrapWords(words.length > 0 ? words.join(" ") : "PennOS", perLine)) {
      const glyphs = Array.from(line, glyphOf);
      const rows = Array.from({ length: GLYPH_HEIGHT }, (_, row) =>
        glyphs.map((glyph) => glyph[row]).join(" "),
      );
      yield* stdout.write(gap + rows.map((row) => `${row.trimEnd()}\n`).join(""));
      yield* sys.checkpoint(line.length);
      gap = "\n";
    }
  },
});
