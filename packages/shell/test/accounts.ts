/* A system with two users, for tests. Only ada is in the group sudo. */
import { scryptSync } from "node:crypto";
import { geometry } from "@pennos/fat";
import { expect, onTestFinished } from "vitest";
import { bootSystem } from "./system.js";

/** Made by Node's own scrypt, at a cost low enough for tests. */
export function hashOf(password: string, cost = 4, salt = "c2FsdA") {
  const key = scryptSync(password, salt, 32, { N: 2 ** cost, r: 8, p: 1 });
  return `$scrypt$ln=${cost},r=8,p=1$${salt}$${key.toString("base64").replaceAll("=", "")}`;
}

/** The disk is small, with blocks of 1 KiB, so that it is quick to fill. */
export async function bootAccounts(passwords: Record<string, string> = {}) {
  const system = await bootSystem({ disk: { users: ["ada", "bob"], geometry: geometry(1, 2) } });
  onTestFinished(() => system.kernel.shutdown());
  const as = (user: string) => (script: string, stdin?: string) =>
    system.run(script, { user, stdin });
  const root = as("root");
  const lines = ["root", "ada", "bob"].map(
    (name) => `${name}:${passwords[name] ? hashOf(passwords[name]) : "!"}:::::::\n`,
  );
  expect((await root("cat > /etc/shadow", lines.join(""))).status).toBe(0);
  const tables = async () => (await root("cd /etc; ls -A; cat passwd group shadow")).stdout;
  return { ...system, root, ada: as("ada"), bob: as("bob"), tables };
}
