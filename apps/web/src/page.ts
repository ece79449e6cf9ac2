/* Wires the views to whichever machine is running. */
import type { Machine } from "./system/machine.js";
import { Power, type Home, type PowerListener } from "./system/power.js";
import { DemonstrationView } from "./views/demonstration-view.js";
import { DiskView } from "./views/disk-view.js";
import { find } from "./views/dom.js";
import { download, receiveFiles } from "./views/files.js";
import { Inspector } from "./views/inspector.js";
import { ask, clearNotice, showNotice } from "./views/messages.js";
import { SchedulerView } from "./views/scheduler-view.js";
import { TerminalView } from "./views/terminal.js";
import { messageOf } from "./wording.js";

export class Page implements PowerListener {
  readonly #power = new Power(this);
  readonly #terminal = new TerminalView();
  readonly #scheduler = new SchedulerView();
  readonly #disk = new DiskView();
  readonly #demonstrations = new DemonstrationView((path) => this.#disk.explorer.choosePath(path));
  readonly #inspector = new Inspector((image) => void this.#offerToBoot(image));
  readonly #bootStored = () => void this.#power.bootStored();

  start(): void {
    const withImage = (use: (image: File) => void) => () => {
      this.#disk.image().then(
        (image) => image && use(image),
        (error: unknown) => showNotice(`The disk could not be copied: ${messageOf(error)}.`),
      );
    };
    const inspect = (image: File) => this.#inspector.open(image);
    receiveFiles(inspect);
    find("#check").addEventListener("click", withImage(inspect));
    find("#download").addEventListener("click", withImage(download));
    find("#erase").addEventListener("click", () => void this.#offerToErase());
    // A page that is hidden may be closed without another word.
    document.addEventListener("visibilitychange", () => this.#power.machine?.commit());
    this.#bootStored();
    this.#draw(0);
  }

  onBoot(machine: Machine, home: Home): void {
    this.#scheduler.connect(machine);
    this.#disk.connect(machine, home);
    this.#demonstrations.connect(machine);
    this.#terminal.connect(machine);
    this.#explain(home, machine.kernel.volume.damaged);
  }

  onShutdown(): void {
    this.#scheduler.connect(undefined);
    this.#disk.disconnect();
    this.#demonstrations.connect(undefined);
    this.#terminal.disconnect();
  }

  onSaveFailure(cause: unknown): void {
    this.#disk.showSaved(false);
    showNotice(
      `The disk can no longer be saved: ${messageOf(cause)}. Download it to keep your latest changes.`,
      { "Boot the stored disk": this.#bootStored },
    );
  }

  onUnbootable(cause: unknown, image: Blob): void {
    showNotice(`The stored disk could not be booted: ${messageOf(cause)}.`, {
      "Check it": () => this.#inspector.open(new File([image], "pennos.img")),
      "Download it": () => download(new File([image], "pennos.img")),
    });
  }

  #explain(home: Home, isDamaged: boolean): void {
    const damage = "The disk is damaged, so some of it cannot be read or changed.";
    const say = (text: string, actions?: Record<string, () => void>) =>
      showNotice(isDamaged ? `${text} ${damage}` : text, actions);
    switch (home.kind) {
      case "stored":
        return isDamaged ? showNotice(`${damage} Check it to see why.`) : clearNotice();
      case "image":
        return say(`${home.name} is running in memory. Download it to keep your changes.`, {
          "Back to the stored disk": this.#bootStored,
        });
      case "copy":
        return say("The stored disk is open in another tab. This is a copy, and is not saved.", {
          "Try the stored disk again": this.#bootStored,
        });
      case "no-storage":
        return say(`The disk cannot be saved in this browser: ${messageOf(home.cause)}`);
    }
  }

  async #offerToBoot(image: File): Promise<void> {
    const answer = await ask({
      title: `Boot ${image.name}?`,
      text:
        "This ends what is running. In memory, the image lasts until you leave the page, and " +
        "the stored disk is kept. Replacing the stored disk erases every file on it, for good.",
      answers: [
        { value: "replace", label: "Replace the stored disk", style: "danger" },
        { value: "memory", label: "Boot in memory", style: "primary" },
      ],
    });
    if (!answer) return;
    const power = this.#power;
    this.#inspector.follow(
      answer === "memory" ? power.bootInMemory(image) : power.replaceStored(image),
    );
  }

  async #offerToErase(): Promise<void> {
    const answer = await ask({
      title: "Erase the stored disk?",
      text: "Every file on it is lost for good, and a new system disk takes its place.",
      answers: [{ value: "erase", label: "Erase the stored disk", style: "danger" }],
    });
    if (!answer) return;
    await this.#power
      .replaceStored()
      .catch((error: unknown) => showNotice(`The disk was not erased: ${messageOf(error)}.`));
  }

  /** The only place that draws, so that no flood of events can draw more than once a frame. */
  #draw(frameTime: number): void {
    requestAnimationFrame((next) => this.#draw(next));
    this.#scheduler.draw(frameTime);
    this.#disk.draw();
    this.#inspector.draw();
  }
}
