/* The running disk: its map, where it lives, and its image. */
import { LivePicture } from "../disk/live-picture.js";
import { imageOf } from "../storage/image-blob.js";
import type { Machine } from "../system/machine.js";
import type { Home } from "../system/power.js";
import { describeUse, DiskExplorer } from "./disk-explorer.js";
import { find, setText } from "./dom.js";

export class DiskView {
  readonly explorer = new DiskExplorer(find("#disk-explorer"));
  #live: LivePicture | undefined;
  #imageName = "";

  connect(machine: Machine, home: Home): void {
    this.#live = new LivePicture(machine);
    this.#imageName = home.kind === "image" ? home.name : "pennos.img";
    this.explorer.choosePath(undefined);
    this.showSaved(home.kind === "stored");
  }

  disconnect(): void {
    this.#live = undefined;
  }

  showSaved(isSaved: boolean): void {
    const label = find("#disk-home");
    label.textContent = isSaved ? "Saved in this browser" : "Not saved";
    label.classList.toggle("unsaved", !isSaved);
  }

  /** The disk as it is now. */
  async image(): Promise<File | undefined> {
    if (!this.#live) return undefined;
    const { device, kernel } = this.#live.machine;
    const name = this.#imageName;
    return new File([await imageOf(kernel.volume, device)], name);
  }

  draw(): void {
    const picture = this.#live?.advance();
    if (picture) {
      this.explorer.show(picture);
      setText(find("#disk-use"), describeUse(picture));
    }
    this.explorer.draw();
  }
}
