import { expect, test } from "vitest";
import { run } from "./system.js";

async function asRoot(script: string) {
  const { stdout, stderr } = await run(script, { user: "root" });
  expect(stderr).toBe("");
  return stdout;
}

test.for([
  ["user1", "user1:root"],
  ["user1:", "user1:user1"],
  ["user1:sudo", "user1:sudo"],
  [":sudo", "root:sudo"],
  ["1000:27", "user1:sudo"],
  ["4242", "UNKNOWN:root"],
])("chown %s gives %s", async ([owners, result]) => {
  expect(await asRoot(`touch f; chown ${owners} f; stat -c %U:%G f`)).toBe(`${result}\n`);
});

test.for([
  ["-R", "top"],
  ["-h", "top"],
  ["", "tree"],
  ["-RH", "tree tree/f tree/link"],
  ["-RL", "out out/g tree tree/f"],
])("chown %s on a link to a tree changes %s", async ([options, changed]) => {
  const output = await asRoot(`
    mkdir tree out; touch tree/f out/g; ln -s ../out tree/link; ln -s tree top
    chown ${options} user1 top; echo $(find * -user user1 | sort)`);
  expect(output).toBe(`${changed}\n`);
});

test("chown and chgrp say what they did", async () => {
  const output = await asRoot(
    "touch f; chown -v user1:sudo f f; chgrp -c root f f; chown -c --from=root root f",
  );
  expect(output).toBe(
    "changed ownership of 'f' from root:root to user1:sudo\n" +
      "ownership of 'f' retained as user1:sudo\n" +
      "changed group of 'f' from sudo to root\n",
  );
});

test("owners with no name are shown as numbers, and can be found", async () => {
  const output = await asRoot(
    "touch f g; chown 7:8 f; ls -l f | cut -d' ' -f3,4; find . -nouser -nogroup",
  );
  expect(output).toBe("7 8\n./f\n");
});

test("cp -p by root keeps the owners and the set-ID bits", async () => {
  const output = await asRoot(
    "touch f; chown user1:sudo f; chmod 6755 f; cp -p f a; cp f b; stat -c '%U:%G %a' a b",
  );
  expect(output).toBe("user1:sudo 6755\nroot:root 755\n");
});

test("cp -p by another user drops the set-ID bits", async () => {
  const { stdout } = await run(
    "sudo sh -c 'touch f; chmod 6755 f'; cp -p f mine; stat -c '%U %a' mine",
  );
  expect(stdout).toBe("user1 755\n");
});
