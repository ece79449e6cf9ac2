/* A list box of files. Only the rows in view exist, so it can hold tens of thousands. */
import { printable } from "@pennos/fat";
import type { PicturedFile } from "../disk/picture.js";
import { byteSize } from "../wording.js";
import { element, find, setChildren } from "./dom.js";

const ROW_HEIGHT = 24;

export class FileList {
  readonly #box: HTMLElement;
  readonly #rows: HTMLElement;
  readonly #filter: HTMLInputElement;
  readonly #onChoose: (file: PicturedFile | undefined) => void;
  #all: readonly PicturedFile[] = [];
  #matching: readonly PicturedFile[] = [];
  #chosen: PicturedFile | undefined;

  /** `name` is unique in the page. */
  constructor(
    root: HTMLElement,
    readonly name: string,
    onChoose: (file: PicturedFile | undefined) => void,
  ) {
    this.#box = find("[role=listbox]", root);
    this.#rows = find("div", this.#box);
    this.#filter = find("input", root);
    this.#onChoose = onChoose;
    this.#box.style.setProperty("--row-height", `${ROW_HEIGHT}px`);

    this.#filter.addEventListener("input", () => this.show(this.#all, this.#chosen));
    this.#box.addEventListener("scroll", () => this.#draw());
    new ResizeObserver(() => this.#draw()).observe(this.#box);
    this.#box.addEventListener("keydown", (event) => this.#onKey(event));
    this.#rows.addEventListener("click", ({ clientY }) => {
      const top = this.#rows.getBoundingClientRect().top;
      const file = this.#matching[Math.floor((clientY - top) / ROW_HEIGHT)];
      onChoose(file === this.#chosen ? undefined : file);
    });
  }

  show(files: readonly PicturedFile[], chosen: PicturedFile | undefined): void {
    const wanted = this.#filter.value;
    this.#all = files;
    this.#matching = wanted ? files.filter(({ path }) => path.includes(wanted)) : files;
    this.#rows.style.height = `${this.#matching.length * ROW_HEIGHT}px`;
    const isNewChoice = chosen?.path !== this.#chosen?.path;
    this.#chosen = chosen;
    if (chosen && isNewChoice) this.#scrollTo(this.#matching.indexOf(chosen));
    this.#draw();
  }

  #scrollTo(index: number): void {
    if (index < 0) return;
    const box = this.#box;
    const least = (index + 1) * ROW_HEIGHT - box.clientHeight;
    box.scrollTop = Math.min(Math.max(box.scrollTop, least), index * ROW_HEIGHT);
  }

  #onKey(event: KeyboardEvent): void {
    const page = Math.floor(this.#box.clientHeight / ROW_HEIGHT);
    const moves = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page };
    const move = new Map(Object.entries({ ...moves, End: Infinity, Home: -Infinity })).get(
      event.key,
    );
    if (move !== undefined) {
      const index = (this.#chosen ? this.#matching.indexOf(this.#chosen) : -1) + move;
      this.#onChoose(this.#matching[Math.max(0, Math.min(index, this.#matching.length - 1))]);
    } else if (event.key === "Escape" && this.#chosen) this.#onChoose(undefined);
    else return;
    event.preventDefault();
  }

  #draw(): void {
    const { scrollTop, clientHeight } = this.#box;
    const first = Math.floor(scrollTop / ROW_HEIGHT);
    const inView = this.#matching.slice(first, first + Math.ceil(clientHeight / ROW_HEIGHT) + 1);
    this.#rows.style.paddingTop = `${first * ROW_HEIGHT}px`;
    setChildren(
      this.#rows,
      inView.map((file, index) => this.#row(file, first + index)),
    );
    const active = this.#rows.querySelector("[aria-selected=true]");
    if (active) this.#box.setAttribute("aria-activedescendant", active.id);
    else this.#box.removeAttribute("aria-activedescendant");
  }

  #row(file: PicturedFile, index: number): HTMLElement {
    const { path, type, size } = file;
    const row = element(
      "div",
      type,
      element("span", "path", element("bdi", "", printable(path))),
      element("span", "number quiet", type === "directory" ? "" : ` ${byteSize(size)}`),
    );
    return Object.assign(row, {
      id: `${this.name}-${index}`,
      role: "option",
      ariaSelected: String(file === this.#chosen),
      ariaPosInSet: String(index + 1),
      ariaSetSize: String(this.#matching.length),
    });
  }
}
