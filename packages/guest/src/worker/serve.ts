/* A worker's life. Each program gets a new engine, so nothing of one is there for the next. */
import type { Launch, Notice } from "../protocol.js";
import { Engine } from "./engine.js";
import { Program } from "./program.js";
import { compileQuickJS } from "./quickjs.js";

/** The worker's line to the thread that started it. */
export interface Port {
  post(notice: Notice): void;
  next(): Promise<Launch>;
}

export async function serve(port: Port): Promise<void> {
  try {
    const quickjs = await compileQuickJS();
    for (;;) {
      const program = new Program(await Engine.start(quickjs));
      port.post({ kind: "ready" });
      program.run(await port.next());
    }
  } catch (error) {
    port.post({ kind: "broken", why: String(error) });
  }
}
