/*
 * The text being edited, kept as the two halves on either side of the cursor so that typing costs
 * the same however long it is. Places in it are string offsets, and never split a character.
 */

/** How much text is looked at to find where one character ends. */
const LONGEST_CHARACTER = 64;
const UNDO_STEPS = 100;

/** What a word is made of: letters and digits, or anything up to a blank. */
export const WORD = /[\p{L}\p{N}\p{M}]/u;
export const NON_BLANK = /\S/;

export class LineBuffer {
  before = "";
  after = "";
  readonly #undoable: (readonly [before: string, after: string])[] = [];
  #segmenter: Intl.Segmenter | undefined;

  get text(): string {
    return this.before + this.after;
  }

  get cursor(): number {
    return this.before.length;
  }

  insert(text: string): void {
    this.before += text;
  }

  moveTo(place: number): void {
    this.replace(this.text, place);
  }

  replace(text: string, cursor = text.length): void {
    this.before = text.slice(0, cursor);
    this.after = text.slice(cursor);
  }

  /** Removes what lies between the cursor and `place`, and returns it. */
  removeTo(place: number): string {
    const { text, cursor } = this;
    const [start, end] = place < cursor ? [place, cursor] : [cursor, place];
    this.before = text.slice(0, start);
    this.after = text.slice(end);
    return text.slice(start, end);
  }

  /** Notes a state that `undo` will return to. */
  remember(before: string, after: string): void {
    if (this.#undoable.push([before, after]) > UNDO_STEPS) this.#undoable.shift();
  }

  undo(): void {
    [this.before, this.after] = this.#undoable.pop() ?? [this.before, this.after];
  }

  /** A character here is what a reader sees as one: a letter with its accents, or a flag. */
  previousCharacter(): number {
    const last = this.#characters(this.before.slice(-LONGEST_CHARACTER)).at(-1) ?? "";
    return this.cursor - last.length;
  }

  nextCharacter(): number {
    const [first = ""] = this.#characters(this.after.slice(0, LONGEST_CHARACTER));
    return this.cursor + first.length;
  }

  previousWord(word = WORD): number {
    return this.cursor - lengthThroughWord([...this.before].reverse(), word);
  }

  nextWord(): number {
    return this.cursor + lengthThroughWord(this.after, WORD);
  }

  /** The text may have several lines. These two find the ends of the one that `place` is on. */
  lineStart(place = this.cursor): number {
    return this.text.slice(0, place).lastIndexOf("\n") + 1;
  }

  lineEnd(place = this.cursor): number {
    return `${this.text}\n`.indexOf("\n", place);
  }

  /** The same column on the line above or below, if there is such a line. */
  neighbouringLine(direction: -1 | 1): number | undefined {
    const place = direction < 0 ? this.lineStart() - 1 : this.lineEnd() + 1;
    if (place < 0 || place > this.text.length) return undefined;
    const column = lettersOf(this.before.slice(this.lineStart())).length;
    const line = this.text.slice(this.lineStart(place), this.lineEnd(place));
    return this.lineStart(place) + lettersOf(line).slice(0, column).join("").length;
  }

  #characters(text: string): string[] {
    // Setting up a segmenter takes milliseconds, and plain ASCII has no need of one.
    if (/^[ -~\n]*$/.test(text)) return [...text];
    this.#segmenter ??= new Intl.Segmenter();
    return Array.from(this.#segmenter.segment(text), ({ segment }) => segment);
  }
}

/** Code points, each with its accents. Rougher than a segmenter, but quick on a long line. */
function lettersOf(text: string): string[] {
  return text.match(/.\p{M}*/gsu) ?? [];
}

function lengthThroughWord(characters: Iterable<string>, word: RegExp): number {
  let length = 0;
  let isInWord = false;
  for (const character of characters) {
    if (word.test(character)) isInWord = true;
    else if (isInWord) break;
    length += character.length;
  }
  return length;
}
