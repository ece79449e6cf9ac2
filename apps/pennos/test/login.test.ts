import { expect, test } from "vitest";
import { boot } from "../src/index.js";
import { binary, newImage } from "./binary.js";
import { openPty } from "./pty.js";

test("--login leads to a shell with job control, in which sudo and su keep passwords unseen", async () => {
  const image = await newImage();
  const os = await boot({ image });
  await os.exec("passwd --stdin", { stdin: "hunter2" });
  await os.shutdown();

  const { type, waitFor, screen, status } = openPty(process.execPath, [binary, image, "--login"]);
  const steps = [
    [/login:$/, "user1\r"],
    [/Password:$/, "hunter2\r"],
    [/\$$/, "sudo su -\r"],
    [/for user1:$/, "hunt\x1a"],
    [/Stopped.*\n.*\$$/, "fg\r"],
    [/for user1:$/, "hunter2\r"],
    [/#$/, "echo $(whoami; pwd); sleep 100\r"],
    [/^root \/root$/m, "\x03"],
    [/#$/, "exit\r"],
    [/\$$/, "logout\r"],
    [/login:$/, "\x04"],
  ] as const;
  for (const [prompt, keys] of steps) {
    await waitFor(prompt);
    type(keys);
  }
  expect(await status).toBe(0);
  expect(screen()).not.toContain("hunt");
});
