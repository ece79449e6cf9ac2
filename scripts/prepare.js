// Builds the binaries when npm installs this repository from a git URL. npm runs it twice, and the
// second run finds all done. pnpm runs it after every install, which is no time to build.
import { basename } from "node:path";
import { turbo } from "./workspace.js";

// Not by the user agent, which npm inherits when a script of pnpm's starts it.
if (!basename(process.env.npm_execpath ?? "").startsWith("pnpm")) {
  turbo(["build", "--filter=pennos"], { quiet: true });
}
