import type { Terminal } from "../io/terminal.js";
import { sendSignal } from "./delivery.js";
import type { Process } from "./process.js";
import { statusOf, type Ending } from "./wait.js";

/**
 * A process that the host started, and all that descend from it. No process can leave its
 * session, so ending one leaves nothing behind.
 */
export class Session {
  /** The members that have not been reaped. */
  readonly members = new Set<Process>();
  /** The leader's status. It settles once nothing is left, so the log then has every event. */
  readonly status: Promise<number>;
  leader: Process | undefined;
  #ending: number | undefined;
  #settle!: (status: number) => void;

  constructor(readonly terminal?: Terminal) {
    this.status = new Promise((resolve) => (this.#settle = resolve));
  }

  onEnded(process: Process, ending: Ending): void {
    if (process === this.leader) this.end(statusOf(ending));
  }

  onReaped(process: Process): void {
    this.members.delete(process);
    if (this.members.size === 0) this.settle();
  }

  /** Kills every member. If the leader is still running, `status` stands in for its own. */
  end(status: number): void {
    if (this.#ending !== undefined) return;
    this.#ending = status;
    for (const member of [...this.members]) sendSignal(member, "SIGKILL");
  }

  /** Tells the host how it ended. At shutdown this comes early, as init will reap no more. */
  settle(): void {
    if (this.#ending !== undefined) this.#settle(this.#ending);
  }
}
