/* The dialog in which an image is checked and repaired. It touches no disk but its own copy. */
import { printable, type Finding } from "@pennos/fat";
import { fsck, type Examination } from "../disk/fsck.js";
import { count, grouped, messageOf } from "../wording.js";
import { describeUse, DiskExplorer } from "./disk-explorer.js";
import { button, element, find } from "./dom.js";
import { download } from "./files.js";

const FINDINGS_AT_A_TIME = 50;

export class Inspector {
  readonly #dialog = find<HTMLDialogElement>("#inspector");
  readonly #explorer = new DiskExplorer(find("#image-explorer"));
  readonly #findings = find("#findings");
  /** The image that is shown, or being examined. */
  #image: File | undefined;

  constructor(onBoot: (image: File) => void) {
    const on = (id: string, act: (image: File) => void) =>
      find(id).addEventListener("click", () => this.#image && act(this.#image));
    on("#repair", (image) => void this.#examine(image, true));
    on("#download-image", download);
    on("#boot", onBoot);
    find("#close-inspector").addEventListener("click", () => this.#dialog.close());
  }

  open(image: File): void {
    find("#inspector h2").textContent = printable(image.name);
    find("#image-use").textContent = "";
    this.#dialog.classList.remove("has-image");
    if (!this.#dialog.open) this.#dialog.showModal();
    void this.#examine(image, false);
  }

  /** Closes once the image has booted, or says why it has not. */
  follow(boot: Promise<void>): void {
    this.#say("working", "Booting…");
    boot.then(
      () => {
        this.#dialog.close();
        find("#terminal textarea").focus();
      },
      (error: unknown) => {
        this.#dialog.showModal();
        this.#say("faulty", `It could not be booted: ${messageOf(error)}.`);
      },
    );
  }

  draw(): void {
    if (this.#dialog.open) this.#explorer.draw();
  }

  async #examine(image: File, repairs: boolean): Promise<void> {
    this.#image = image;
    this.#say("working", repairs ? "Repairing…" : "Checking…");
    try {
      const examination = await fsck({ image, repairs });
      if (this.#image !== image) return;
      this.#image = new File([examination.image], image.name);
      this.#show(examination);
    } catch (error) {
      if (this.#image !== image) return;
      const failure = repairs ? "The repair failed" : "This file cannot be opened";
      this.#say("faulty", `${failure}: ${messageOf(error)}.`);
    }
    if (repairs) find("#boot").focus();
  }

  #show({ picture, findings, notes, repaired }: Examination): void {
    const isClean = findings.length === 0;
    const found = isClean
      ? "fsck finds no faults."
      : `fsck finds ${count(findings.length, "fault")}.`;
    const done = repaired > 0 ? `Repaired ${count(repaired, "fault")} in a copy of the file. ` : "";
    const remarks = notes.map((note) => ` Note: ${note}.`).join("");
    this.#say(isClean ? "clean" : "faulty", done + found + remarks);
    find("#image-use").textContent = describeUse(picture);
    find("#repair").hidden = isClean;
    find("#boot").classList.toggle("primary", isClean);
    this.#dialog.classList.add("has-image");
    this.#explorer.choosePath(undefined);
    this.#explorer.show(picture);
    this.#findings.replaceChildren();
    this.#list(findings);
  }

  #say(tone: "working" | "clean" | "faulty", text: string): void {
    Object.assign(find("#verdict"), { className: tone, textContent: printable(text) });
    find<HTMLFieldSetElement>("#inspector fieldset").disabled = tone === "working";
  }

  /** Adds the first of `findings` to the list, and a button for the rest. */
  #list(findings: readonly Finding[]): HTMLElement[] {
    const items = findings.slice(0, FINDINGS_AT_A_TIME).map((finding) => this.#item(finding));
    const rest = findings.slice(FINDINGS_AT_A_TIME);
    this.#findings.append(...items);
    if (rest.length > 0) {
      const showMore = button(`Show more (${grouped(rest.length)} left)`, () => {
        showMore.parentElement!.remove();
        find("button", this.#list(rest)[0]).focus();
      });
      this.#findings.append(element("li", "", showMore));
    }
    return items;
  }

  #item({ kind, path, blocks, message, cause, repair }: Finding): HTMLElement {
    const choose = () => {
      for (const other of this.#findings.querySelectorAll(".finding")) other.ariaCurrent = null;
      item.ariaCurrent = "true";
      this.#explorer.pointAt(blocks, path ?? undefined);
    };
    const item = button("", choose, "finding");
    const place = `${path === null ? "" : `${printable(path)}, `}block ${blocks[0]} `;
    item.append(
      element("span", "place", element("b", "", place), element("span", "kind", `${kind} `)),
      element("span", "", `${printable(message)} `),
      element("span", "quiet", `Usual cause: ${cause}. `),
      element("span", "quiet", `Repair: ${printable(repair)}.`),
    );
    return element("li", "", item);
  }
}
