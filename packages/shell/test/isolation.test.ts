/* What belongs to ada is out of bob's reach, by every command, link and descriptor. */
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { bootSystem } from "./system.js";

const SECRET = "the-secret";
const ADA = `
  mkdir private shared; chmod 700 private; chmod 1777 shared
  for file in secret private/open /tmp/secret; do echo ${SECRET} > $file; done
  chmod 600 secret /tmp/secret
  printf '#!/bin/sh\\necho ${SECRET}' > program; chmod 711 program
  for file in public shared/file /tmp/file; do echo text > $file; done
  mkdir /tmp/directory; ln -s file /tmp/link
  exec 3< secret 4>> public
  echo $$ > pid; exec sleep infinity`;
/** Everything about ada's files and her process, as root sees it. */
const INVENTORY = `
  find /home/ada /tmp/* /etc -exec stat -c '%N %a %U %G %s %y' {} +
  find /home/ada /tmp /etc -type f -exec sha256sum {} +
  ps -u ada -o pid,pri,stat`;
const BOB = "A=/home/ada; PID=$(cat $A/pid); rm -rf ./*; echo mine > mine";

const ATTEMPTS = {
  read: [
    ...[
      "cat",
      "head",
      "tail",
      "tac",
      "sort",
      "uniq",
      "rev",
      "nl",
      "od",
      "wc",
      "base64",
      "sha256sum",
      "paste",
      "cut -c1-",
      "grep .",
      "sed p",
      "cmp mine",
      "sh",
      ".",
    ].map((reader) => `${reader} $A/secret`),
    "cat < $A/secret",
    "exec 3<> $A/secret",
    "cat /tmp/secret",
    "cat $A/private/open",
    "cat $A/private/../private/open",
    "ls $A/private",
    "cd $A/private",
    "stat $A/private/open",
    "find $A/private -type f",
    "du $A/private",
    "env -C $A/private cat open",
    "grep -r secret $A",
    "grep -f $A/secret mine",
    "cp $A/secret copy",
    "cp -r $A copy",
    "ln -s $A/secret link; cat link",
    "ln -s $A/private link; cat link/open",
    "$A/program",
    "cat /proc/$PID/fd/3",
    "ls /proc/$PID/fd",
    "cat /etc/shadow",
    "ls /root",
    "quota ada",
  ],
  change: [
    "echo x > $A/public",
    "echo x >> $A/public",
    "echo x | tee /tmp/file",
    "cp mine $A/public",
    "cp -f mine /tmp/file",
    "mv mine /tmp/file",
    "sed -i s/t/x/ $A/public",
    "sed -i s/t/x/ /tmp/file",
    'sed -n "w $A/public" mine',
    "sort -o $A/public mine",
    "uniq mine $A/public",
    "touch $A/public",
    "touch -d 2000-01-01 $A/shared",
    "touch $A/new",
    "mkdir $A/new",
    "mktemp -p $A",
    "ln -s x $A/new",
    "ln -sf x /tmp/link",
    "chmod 666 $A/secret",
    "chmod -R a+rwx $A",
    "chown bob $A/secret",
    "chgrp bob $A/public",
    "chown ada mine",
    "ln -s $A/public link; echo x > link",
    "ln -s $A/new link; echo x > link",
    "ln -s $A/secret link; chmod 666 link",
    "exec 3< $A/public; echo x >&3",
    "exec 3< $A/public; echo x > /dev/fd/3",
    "exec 3< $A/public; chmod 666 /dev/fd/3",
    "tee /dev/stdin < $A/public",
    "echo x > /proc/$PID/fd/4",
    "echo eve:x:0:0::/: >> /etc/passwd",
    "echo 1000:1 > /etc/quota",
    "quota -s ada 1",
    "hostname mine",
    "useradd -G sudo eve",
    "printf 'x\\nx\\n' | passwd ada",
  ],
  remove: [
    "rm -f $A/public",
    "rm -rf $A",
    "rm -f /tmp/file",
    "rm -f /tmp/link",
    "rm -f $A/shared/file",
    "rmdir /tmp/directory",
    "mv $A/public taken",
    "mv /tmp/secret taken",
    "mv $A /home/taken",
    "mkdir d; mv -T d /tmp/directory",
    "find $A /tmp -delete",
    "ln -s $A link; rm -rf link/public",
    "userdel -r ada",
  ],
  signal: [
    ...["TERM", "KILL", "STOP", "CONT", "0"].map((signal) => `kill -${signal} $PID`),
    "/bin/kill $PID",
    "kill -TERM -$PID",
    "kill -KILL -1; false",
    "kill -KILL 1",
    "sudo kill $PID",
    'su ada -c "kill $PID"',
  ],
  renice: ["nice_pid 1 $PID", "nice_pid -1 $PID", "nice_pid 1 1"],
};

let system: Awaited<ReturnType<typeof bootSystem>>;
const inventory = () => system.run(INVENTORY, { user: "root" });
let before: Awaited<ReturnType<typeof inventory>>;

beforeAll(async () => {
  system = await bootSystem({ disk: { users: ["ada", "bob"] } });
  void system.run(ADA, { user: "ada" });
  await system.run("until [ -s /home/ada/pid ]; do sleep 0.1; done; sleep 1");
  before = await inventory();
  expect(before).toMatchObject({ stderr: "", stdout: expect.stringMatching(/ 0 B\n$/) });
});
afterAll(() => system.kernel.shutdown());

describe.each(Object.entries(ATTEMPTS))("a second user cannot %s", (_, attempts) => {
  test.for(attempts)("%s", async (attempt) => {
    const { status, stdout, stderr } = await system.run(`${BOB}; ${attempt}`, { user: "bob" });
    expect(status).not.toBe(0);
    expect(stdout + stderr).not.toContain(SECRET);
    // It must be refused for the right reason, and not because the attempt is mistyped.
    if (!attempt.endsWith("false")) {
      expect(stderr).toMatch(
        /Permission denied|not permitted|Bad file desc|Read-only|must be root|not in the group|no password/,
      );
    }
    expect(await inventory()).toEqual(before);
  });
});
