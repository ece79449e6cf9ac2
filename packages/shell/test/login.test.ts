import { decodeText, encodeText } from "@pennos/kernel";
import { describe, expect, test } from "vitest";
import { commands } from "../src/index.js";
import { bootAccounts } from "./accounts.js";
import { converse, script } from "./conversation.js";

const [CTRL_C, CTRL_D, CTRL_Z] = ["\x03", "\x04", "\x1a"];

describe("a password on a terminal", () => {
  test("is not shown, and is read there by sudo even in a pipeline", async () => {
    const { kernel } = await bootAccounts({ ada: "hidden" });
    const terminal = converse(kernel, script("echo piped | sudo cat; read line"));
    await terminal.answer("password for ada: ", "hidden");
    await terminal.answer("piped\n", "visible");
    await terminal.status;
    expect(terminal.shown()).toBe("[sudo] password for ada: \npiped\nvisible\n");
  });

  test.for(["sudo true", "su bob", "passwd"])(
    "has the echo put back when Ctrl-C ends %s",
    async (line) => {
      const { kernel } = await bootAccounts({ ada: "a", bob: "b" });
      const terminal = converse(kernel, script(`trap : INT; ${line}; echo "status $?"; read line`));
      await terminal.see(": ");
      terminal.type(`half${CTRL_C}`);
      await terminal.answer("status 130\n", "visible");
      await terminal.see("visible");
      expect(terminal.shown()).not.toContain("half");
    },
  );

  test("can be interrupted at the very moment that it is asked for", async () => {
    const { kernel } = await bootAccounts({ ada: "a" });
    const write = (bytes: Uint8Array) => {
      if (decodeText(bytes).includes("password: ")) job.keyboard!.type(encodeText(CTRL_C));
    };
    const job = kernel.start(script("passwd"), {
      screen: { write, size: { columns: 80, rows: 24 } },
    });
    expect(await job.status).toBe(130);
  });
});

describe("login", () => {
  const login = commands.find(({ name }) => name === "login")!;

  async function atLogin() {
    const system = await bootAccounts({ ada: "ada's", bob: "bob's" });
    const options = { user: "root", argv: ["login"], topShell: true };
    const terminal = converse(system.kernel, login.main, options);
    async function logIn(name: string, password = `${name}'s`) {
      await terminal.answer("pennos login: ", name);
      await terminal.answer("Password: ", password);
    }
    return { ...system, ...terminal, logIn };
  }

  test("starts the user's login shell as the top shell, then asks again, until Ctrl-D", async () => {
    const { bob, logIn, answer, see, type, status, shown } = await atLogin();
    await bob("echo 'GREETING=hello' > .profile");
    await logIn("bob");
    await answer("$ ", 'echo "<$(whoami) $PWD $GREETING $(ps -o pri= -p $$) $(nice)>"');
    await see("<bob /home/bob hello  -1 0>");
    await answer("$ ", "logout");
    await logIn("ada");
    await answer("$ ", 'echo "<$USER>"; exit');
    await see("<ada>");
    await see("login: ");
    type(CTRL_D);
    expect(await status).toBe(0);
    expect(shown()).not.toContain("bob's");
  });

  test("answers a wrong password and an unknown name alike", async () => {
    const { logIn, see } = await atLogin();
    for (const name of ["bob", "eve"]) {
      await logIn(name, "ada's");
      expect(await see("Login incorrect")).toBe("\n");
    }
  });

  test("refuses an account with no password, and says how to set one", async () => {
    const { answer, see } = await atLogin();
    await answer("login: ", "root");
    expect(await see("login: ")).toContain(
      "root has no password; an administrator can set one with 'sudo passwd root'",
    );
  });

  test("outlasts Ctrl-C, Ctrl-Z and an overlong name", async () => {
    const { logIn, answer, see, type } = await atLogin();
    await see("login: ");
    type(`${CTRL_C}${CTRL_Z}\r`);
    await answer("login: ", "x".repeat(1024));
    expect(await see("1024 bytes")).toContain("login: the line is over");
    await logIn("bob");
    await see("$ ");
  });

  test("leaves nothing of one user's running for the next", async () => {
    const { kernel, logIn, answer, see } = await atLogin();
    await logIn("bob");
    await answer("$ ", "nohup sleep infinity > /dev/null 2>&1 & sleep 0.1; exit");
    await see("login: ");
    expect(kernel.processes().filter(({ uid, state }) => uid !== 0 && state !== "zombie")).toEqual(
      [],
    );
  });

  test("does not come back after quit", async () => {
    const { logIn, answer, status } = await atLogin();
    await logIn("bob");
    await answer("$ ", "quit");
    expect(await status).toBe(0);
  });

  test.for(["login", "sudo login"])("points %s in a shell to su", async (line) => {
    const { ada } = await bootAccounts();
    expect((await ada(`${line}; :`)).stderr).toContain("try 'su - USER'");
  });
});
