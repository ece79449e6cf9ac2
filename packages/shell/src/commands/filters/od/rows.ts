import type { Writer } from "../../../io/writer.js";
import { compareSpans, spanOf } from "../../../io/span.js";
import { isPrintable } from "../ascii.js";
import type { Format } from "./formats.js";

export interface Layout {
  readonly formats: readonly Format[];
  /** How many bytes a row shows. A multiple of every format's size. */
  readonly rowSize: number;
  readonly showsRepeats: boolean;
  showAddress(address: number): string;
}

/** Cuts a stream into rows and prints each, once in every format, with the columns lined up. */
export class RowPrinter {
  #row: Uint8Array;
  #filled = 0;
  #previous: Uint8Array | undefined;
  #isInRepeat = false;
  /** The width of a full row in the widest format. The others are spread out to match it. */
  readonly #rowWidth: number;

  constructor(
    readonly layout: Layout,
    readonly output: Writer,
    public address: number,
  ) {
    const { formats, rowSize } = layout;
    this.#row = new Uint8Array(rowSize);
    this.#rowWidth = Math.max(...formats.map(({ size, width }) => ((width + 1) * rowSize) / size));
  }

  add(byte: number): void {
    this.#row[this.#filled++] = byte;
    if (this.#filled < this.#row.length) return;
    const row = this.#row;
    const isRepeat = this.#previous && compareSpans(spanOf(this.#previous), spanOf(row)) === 0;
    if (!isRepeat) this.#print();
    else if (!this.#isInRepeat) this.output.put("*\n");
    this.#isInRepeat = Boolean(isRepeat);
    if (!isRepeat && !this.layout.showsRepeats) this.#previous = row.slice();
    this.address += row.length;
    this.#filled = 0;
  }

  /** Prints the last row, which zeros complete, and the address of the end. */
  finish(): void {
    this.#row.fill(0, this.#filled);
    if (this.#filled > 0) this.#print();
    const end = this.layout.showAddress(this.address + this.#filled);
    if (end) this.output.put(`${end}\n`);
  }

  #print(): void {
    const row = new DataView(this.#row.buffer);
    let margin = this.layout.showAddress(this.address);
    for (const format of this.layout.formats) {
      this.output.put(`${margin}${this.#showRow(row, format)}\n`);
      margin = " ".repeat(this.layout.showAddress(0).length);
    }
  }

  #showRow(row: DataView, format: Format): string {
    const columns = row.byteLength / format.size;
    const used = Math.ceil(this.#filled / format.size);
    let text = "";
    for (let column = 0; column < used; column++) {
      const end = Math.ceil((this.#rowWidth * (column + 1)) / columns);
      text += format.show(row, column * format.size).padStart(end - text.length);
    }
    if (!format.showsText) return text;
    const bytes = this.#row.subarray(0, this.#filled);
    const shown = Array.from(bytes, (byte) =>
      isPrintable(byte) ? String.fromCharCode(byte) : ".",
    );
    return `${text.padEnd(this.#rowWidth)}  >${shown.join("")}<`;
  }
}
