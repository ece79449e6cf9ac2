/* Installs PennOS outside the checkout in each way that a user can, and uses it there. */
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
import { publint } from "publint";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { binaries, command, manifestIn, node, outputOf, packages, root, run } from "./workspace.js";

const timeout = 600_000;
const scratch = fs.mkdtempSync(join(tmpdir(), "pennos-install-"));
const tsc6 = join(root, "scripts/node_modules/typescript/bin/tsc");
const tsc7 = join(root, "scripts/node_modules/typescript-7/bin/tsc");
const stale = join(root, "packages/kernel/dist/deleted-source.js");

const env = {
  ...process.env,
  // The copy of the repository has the same sources as the checkout, so it may use the same builds.
  TURBO_CACHE_DIR: join(root, ".turbo/cache"),
};

function tarballOf(name: string) {
  const { version } = packages.find((one) => one.name === name);
  return join(scratch, `${name.replace("@", "").replace("/", "-")}-${version}.tgz`);
}

function packAll() {
  const pnpm = join(root, "node_modules/pnpm/bin/pnpm.cjs");
  const filters = packages.map(({ name }) => `--filter=${name}`);
  return outputOf(node([pnpm, ...filters, "pack", "--pack-destination", scratch], { cwd: root }));
}

/** A repository whose one commit holds the working tree as it is now. */
async function snapshotRepository() {
  const repository = join(scratch, "repository.git");
  const git = (...args) => outputOf(run("git", args, { cwd: root }));
  const settings = ["user.name=test", "user.email=test@example.com", "commit.gpgsign=false"];
  const there = [`--git-dir=${repository}`, "--work-tree=.", ...settings.flatMap((s) => ["-c", s])];
  await git("init", "--bare", repository);
  await git(...there, "add", "--all");
  await git(...there, "commit", "--no-verify", "--message=Snapshot");
  return `git+${pathToFileURL(repository)}`;
}

/** Makes an empty project, installs into it, and returns its directory. */
async function install(...args: string[]) {
  const cwd = fs.mkdtempSync(join(scratch, "project-"));
  fs.writeFileSync(join(cwd, "package.json"), '{ "type": "module" }');
  const flags = ["--no-audit", "--no-fund", "--prefer-offline"];
  await outputOf(command("npm", ["install", ...flags, ...args], { cwd, env }));
  return cwd;
}

function binary(cwd: string, name: string, ...args: string[]) {
  return outputOf(command(join(cwd, "node_modules/.bin", name), args, { cwd }));
}

function filesIn(directory: string) {
  return fs.readdirSync(directory, { recursive: true, encoding: "utf8" });
}

async function useDiskTools(cwd: string) {
  fs.writeFileSync(join(cwd, "note"), "kept\n");
  await binary(cwd, "mkfs.pennfat", "bare.img", "--size", "1M");
  await binary(cwd, "pennfat", "bare.img", "cp", "-h", "note", "copy");
  expect(await binary(cwd, "pennfat", "bare.img", "cat", "copy")).toBe("kept\n");
  await binary(cwd, "fsck.pennfat", "-n", "bare.img");
}

async function useSystem(cwd: string) {
  const write = `printf '#!/bin/js\\nconsole.log(6 * 7)' > answer; chmod +x answer`;
  await binary(cwd, "pennos-mkfs", "system.img", "--size", "2M", "--user", "ada");
  await binary(cwd, "pennos", "system.img", "-c", write);
  const use = "whoami; ./answer; printf '' | md5sum";
  expect(await binary(cwd, "pennos", "system.img", "-c", use)).toBe(
    "ada\n42\nd41d8cd98f00b204e9800998ecf8427e  -\n",
  );
  await binary(cwd, "pennos", "fsck", "-n", "system.img");
}

/** Compiles `source` strictly, libraries included, and with no types but the language's own. */
async function compile(
  tsc: string,
  cwd: string,
  name: string,
  source: string,
  compilerOptions = {},
) {
  const strict = { strict: true, skipDefaultLibCheck: true, module: "nodenext", target: "es2022" };
  const config = {
    compilerOptions: { ...strict, types: [], ...compilerOptions },
    files: [`${name}.ts`],
  };
  fs.writeFileSync(join(cwd, `${name}.ts`), source);
  fs.writeFileSync(join(cwd, `${name}.json`), JSON.stringify(config));
  await outputOf(node([tsc, "--project", `${name}.json`], { cwd }));
}

afterAll(() => fs.rmSync(scratch, { recursive: true, force: true }));

describe.concurrent("the repository, by a git URL", { timeout }, () => {
  test("gives the binaries", async () => {
    const cwd = await install(await snapshotRepository());
    await useDiskTools(cwd);
    await useSystem(cwd);
    expect(Object.keys(manifestIn(root).bin).sort()).toEqual(
      binaries.map(({ name }) => name).sort(),
    );
  });
});

describe.concurrent("the tarballs", { timeout }, () => {
  let together: string;

  beforeAll(async () => {
    fs.writeFileSync(stale, "");
    await packAll().finally(() => fs.rmSync(stale));
    together = await install("--ignore-scripts", ...packages.map(({ name }) => tarballOf(name)));
  }, timeout);

  test("together format, boot, write, run a program and check", async () => {
    await useDiskTools(together);
    await useSystem(together);
  });

  test("of @pennos/fat alone gives its three tools", async () => {
    await useDiskTools(await install("--ignore-scripts", tarballOf("@pennos/fat")));
  });

  test("take under 10 MiB of disk, and have no install script", () => {
    const modules = join(together, "node_modules");
    const blocks = filesIn(modules).map((file) =>
      Math.ceil(fs.lstatSync(join(modules, file)).size / 4096),
    );
    expect(blocks.reduce((sum, count) => sum + count) * 4096).toBeLessThan(10 << 20);
    expect(fs.readFileSync(join(together, "package-lock.json"), "utf8")).not.toContain(
      "hasInstallScript",
    );
  });

  test("serve a strict TypeScript project that lacks Node's types", async () => {
    const source = `
      ${packages.map(({ name }, index) => `export * as package${index} from "${name}";`).join("\n")}
      import { boot, type ExecResult } from "pennos";
      const os = await boot();
      await os.writeFile("/tmp/a", "#!/bin/js\\nconsole.log('typed')");
      const result: ExecResult = await os.exec("js /tmp/a; printf '' | md5sum | head -c 4");
      // @ts-expect-error: the types are real, and not "any".
      result.status satisfies string;
      console.log(result.stdout);
      await os.shutdown();`;
    await compile(tsc6, together, "portable", source);
    expect(await outputOf(node(["portable.js"], { cwd: together }))).toBe("typed\nd41d\n");
  });

  test("have types for their node entries", async () => {
    const source = packages
      .filter(({ exports }) => "./node" in exports)
      .map(({ name }, index) => `export * as package${index} from "${name}/node";`);
    const typeRoots = [join(root, "node_modules/@types")];
    await compile(tsc7, together, "hosted", source.join("\n"), { types: ["node"], typeRoots });
    await outputOf(node(["hosted.js"], { cwd: together }));
  });

  test("pin what a binary bundles, so that a release of any of it is one of the binary", () => {
    const versions = new Map(packages.map(({ name, version }) => [name, version]));
    for (const name of ["pennos", "@pennos/mkfs"]) {
      const { dependencies } = manifestIn(join(together, "node_modules", name));
      const pinned = Object.keys(dependencies).map((other) => [other, versions.get(other)]);
      expect(Object.entries(dependencies)).toEqual(pinned);
    }
  });

  test("carry the notices of the code that they bundle", () => {
    const notices = join(together, "node_modules/pennos/dist/THIRD-PARTY-NOTICES");
    for (const name of ["commander", "re2js", "@noble/hashes", "quickjs-emscripten-core"]) {
      expect(fs.readFileSync(notices, "utf8")).toContain(`==== ${name} `);
    }
  });

  describe.for(packages.map(({ name }) => name))("of %s", (name) => {
    const bytes = () => new Uint8Array(fs.readFileSync(tarballOf(name)));

    test("holds a README, a licence and the build, and nothing else", () => {
      const files = filesIn(join(together, "node_modules", name));
      const others = files.filter((file) => !/^(dist|bin|CHANGELOG)\b/.test(file));
      expect(others.sort()).toEqual(["LICENSE", "README.md", "package.json"]);
      expect(files.filter((file) => file.includes("deleted-source"))).toEqual([]);
    });

    test("passes publint", async () => {
      const { messages } = await publint({ pack: { tarball: bytes().buffer }, level: "warning" });
      expect(messages).toEqual([]);
    });

    test("passes arethetypeswrong, as a package that is ESM only", async () => {
      const analysis = await checkPackage(createPackageFromTarballData(bytes()));
      if (!analysis.types) throw new Error("it has no types");
      const isForCommonJs = (problem) => ["node10", "node16-cjs"].includes(problem.resolutionKind);
      expect(analysis.problems.filter((problem) => !isForCommonJs(problem))).toEqual([]);
    });
  });
});
