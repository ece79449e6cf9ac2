import { turbo } from "./workspace.js";

console.error("Building the site...");
turbo(["build", "--filter=@pennos/web"], { quiet: true });
await import("../apps/web/serve.js");
