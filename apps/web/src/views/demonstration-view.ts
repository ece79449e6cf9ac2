/* Runs one demonstration at a time, in its own session, so that the terminal stays the user's. */
import { decodeText, type Job } from "@pennos/kernel";
import { demonstrations, type Demonstration } from "../system/demonstrations.js";
import type { Machine } from "../system/machine.js";
import { button, find } from "./dom.js";

const LONGEST_COMPLAINT = 300;

export class DemonstrationView {
  readonly #explanation = find("#demonstrations .explanation");
  readonly #script = find("#demonstrations pre");
  readonly #complaint = find("#demonstrations .complaint");
  readonly #stop = find<HTMLButtonElement>("#stop-demonstration");
  readonly #invitation = { text: this.#explanation.textContent, script: this.#script.textContent };
  readonly #buttons = new Map<Demonstration, HTMLElement>();
  readonly #chooseFile: (path: string) => void;
  #machine: Machine | undefined;
  #running: { readonly demonstration: Demonstration; readonly job: Job } | undefined;

  constructor(chooseFile: (path: string) => void) {
    this.#chooseFile = chooseFile;
    for (const demonstration of demonstrations) {
      const toggle = () =>
        this.#running?.demonstration === demonstration ? this.#end() : this.#start(demonstration);
      this.#buttons.set(demonstration, button(demonstration.title, toggle));
    }
    find("#demonstrations .choices").append(...this.#buttons.values());
    this.#stop.addEventListener("click", () => {
      if (this.#running) this.#buttons.get(this.#running.demonstration)!.focus();
      this.#end();
    });
  }

  connect(machine: Machine | undefined): void {
    this.#end();
    this.#machine = machine;
  }

  #start(demonstration: Demonstration): void {
    this.#end();
    if (!this.#machine) return;
    const script = demonstration.script(this.#machine.kernel.volume.geometry.blockSize);
    const job = this.#machine.startScript(
      script,
      { write: (bytes) => this.#chooseFile(decodeText(bytes).trim()) },
      { write: (bytes) => this.#complain(job, decodeText(bytes)) },
    );
    this.#running = { demonstration, job };
    this.#show(demonstration, script);
    void job.status.then(() => {
      if (this.#running?.job !== job) return;
      this.#running = undefined;
      this.#show();
    });
  }

  #end(): void {
    this.#running?.job.kill("SIGTERM");
    // A stopped process takes its signal only once it goes on.
    this.#running?.job.kill("SIGCONT");
    this.#running = undefined;
    this.#complaint.textContent = "";
    this.#show();
  }

  #complain(job: Job, text: string): void {
    if (this.#running?.job !== job) return;
    this.#complaint.textContent = (this.#complaint.textContent + text).slice(0, LONGEST_COMPLAINT);
  }

  #show(shown?: Demonstration, script?: string): void {
    for (const [demonstration, toggle] of this.#buttons) {
      toggle.ariaPressed = String(demonstration === shown);
    }
    this.#explanation.textContent = shown?.explanation ?? this.#invitation.text;
    this.#script.textContent = script ?? this.#invitation.script;
    this.#stop.disabled = !shown;
  }
}
