import type { Program, Sys, Task } from "@pennos/kernel";
import { commands } from "../src/index.js";

/** The command `name`, except that `interfere` runs once it has made so many system calls. */
export function interruptedAfter(
  calls: number,
  name: string,
  interfere: (sys: Sys) => Task,
): Program {
  const { main } = commands.find((command) => command.name === name)!;
  return (start) => {
    function* counted(call: Task<unknown>) {
      const result = yield* call;
      if (--calls === 0) yield* interfere(start.sys);
      return result;
    }
    const sys = new Proxy(start.sys, {
      get(real, key) {
        const member = Reflect.get(real, key);
        if (typeof member !== "function") return member;
        return (...args: unknown[]) => {
          const result = member.apply(real, args);
          return result?.next ? counted(result) : result;
        };
      },
    });
    return main({ ...start, sys });
  };
}
