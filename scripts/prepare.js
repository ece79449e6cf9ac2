// Builds the binaries when npm installs this repository from a git URL. npm runs it twice, and the
// second run finds all done. pnpm runs it after every install, which is no time to build.
import { turbo } from "./workspace.js";

if (!process.env.npm_config_user_agent?.startsWith("pnpm/")) {
  turbo(["build", "--filter=pennos"], { quiet: true });
}
