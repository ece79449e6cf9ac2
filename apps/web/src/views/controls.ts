/* Pause, step and speed. */
import type { PacedClock } from "../system/paced-clock.js";
import { grouped } from "../wording.js";
import { find, setText } from "./dom.js";

export class Controls {
  readonly #pause = find("#pause");
  readonly #speed = find<HTMLSelectElement>("#speed");
  readonly #tick = find("#tick");
  #clock: PacedClock | undefined;

  constructor() {
    const on = (control: HTMLElement, type: string, act: (clock: PacedClock) => void) =>
      control.addEventListener(type, () => {
        if (this.#clock) act(this.#clock);
        this.draw();
      });
    const chosenSpeed = () => Number(this.#speed.value);
    on(this.#pause, "click", (clock) => (clock.speed = clock.speed > 0 ? 0 : chosenSpeed()));
    on(find("#step"), "click", (clock) => clock.step());
    on(this.#speed, "change", (clock) => (clock.speed = chosenSpeed()));
  }

  connect(clock: PacedClock | undefined): void {
    this.#clock = clock;
    this.#speed.value = "1";
    this.draw();
  }

  draw(): void {
    const isPaused = this.#clock?.speed === 0;
    document.body.classList.toggle("paused", isPaused);
    setText(find("span", this.#pause), isPaused ? "Resume" : "Pause");
    setText(this.#tick, grouped(this.#clock?.tick ?? 0));
  }
}
