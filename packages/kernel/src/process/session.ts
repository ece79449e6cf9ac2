import type { Terminal } from "../io/terminal.js";
import { sendSignal } from "./delivery.js";
import type { Process } from "./process.js";
import { statusOf, type Ending } from "./wait.js";

/**
 * A process that the host started, and all that descend from it. No process can leave its
 * session, so ending one leaves nothing behind.
 */
export class Session {
  /** The members that have not ended. */
  readonly members = new Set<Process>();
  /** The leader's status. */
  readonly status: Promise<number>;
  leader: Process | undefined;
  #settle!: (status: number) => void;

  constructor(readonly terminal?: Terminal) {
    this.status = new Promise((resolve) => (this.#settle = resolve));
  }

  onEnded(process: Process, ending: Ending): void {
    this.members.delete(process);
    if (process === this.leader) this.end(statusOf(ending));
  }

  /** Kills every member. If the leader is still running, `status` stands in for its own. */
  end(status: number): void {
    this.#settle(status);
    for (const member of [...this.members]) sendSignal(member, "SIGKILL");
  }
}
