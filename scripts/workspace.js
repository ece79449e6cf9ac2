// Lets `npm start` and `npm test` work with nothing installed but Node and npm.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";

const root = join(import.meta.dirname, "..");

// npm hands the flags of its own install to `prepare`, and pnpm would obey them. Windows has `Path`,
// which must not stand beside our `PATH`.
const notInherited = /^(npm_config_(force|global|location|prefix)|path)$/i;

/** Runs a command from the root. Exits with its status if it fails. */
function run(command, args, stdio) {
  // On Windows these commands are batch files, which only a shell can start.
  const shell = process.platform === "win32";
  const [file, words] = shell ? [[command, ...args].join(" "), []] : [command, args];
  const { status, error, stdout, stderr } = spawnSync(file, words, {
    cwd: root,
    stdio,
    shell,
    env: {
      ...Object.fromEntries(
        Object.entries(process.env).filter(([name]) => !notInherited.test(name)),
      ),
      PATH: join(root, "node_modules", ".bin") + delimiter + process.env.PATH,
      TURBO_TELEMETRY_DISABLED: "1",
    },
  });
  if (status === 0) return;
  console.error(`${stdout ?? ""}${stderr ?? ""}${error?.message ?? `${command} failed`}`);
  process.exit(status ?? 1);
}

/** Installs the dependencies, unless this lockfile is the one already installed. */
export function install() {
  // An `npm install` removes the links that pnpm made.
  const modules = join(root, "node_modules");
  if (!existsSync(join(modules, "turbo"))) rmSync(modules, { recursive: true, force: true });

  const lockfile = readFileSync(join(root, "pnpm-lock.yaml"), "utf8");
  const stamp = join(modules, ".installed-lockfile");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === lockfile) return;

  console.error("Installing dependencies...");
  const { packageManager } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const options = [
    "--frozen-lockfile",
    "--prod=false",
    "--ignore-scripts",
    "--config.confirmModulesPurge=false",
  ];
  run("npx", ["--yes", packageManager, "install", ...options], ["ignore", "pipe", "pipe"]);
  writeFileSync(stamp, lockfile);
}

/** Runs one of the workspace's tools. When `quiet`, its output is shown only if it fails. */
export function tool(name, args, { quiet = false } = {}) {
  install();
  run(name, args, quiet ? ["ignore", "pipe", "pipe"] : "inherit");
}

export function turbo(args, options) {
  tool("turbo", ["run", ...args], options);
}
