/** The words of `text`, in lines of at most `width` characters. A longer word is cut. */
export function* wrapWords(text: string, width: number): Generator<string> {
  let line = "";
  for (const [word] of text.matchAll(new RegExp(String.raw`\S{1,${width}}`, "gu"))) {
    if (line && line.length + 1 + word.length > width) {
      yield line;
      line = "";
    }
    line += line ? ` ${word}` : word;
  }
  if (line) yield line;
}
