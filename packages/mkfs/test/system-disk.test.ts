import { decodeText, geometry, MemoryDevice, Volume } from "@pennos/fat";
import { describe, expect, it } from "vitest";
import { makeSystemDisk } from "../src/index.js";

async function systemDisk(options = {}) {
  const device = new MemoryDevice();
  await makeSystemDisk(device, options);
  const volume = await Volume.open(device);
  const find = (path) => path.split("/").reduce((at, name) => volume.lookup(at, name), volume.root);
  const text = (path) => decodeText(volume.read(find(path), 0, find(path).size));
  return { device, volume, find, text };
}

describe("a new system disk", () => {
  it("has root and user1, with no passwords, on the largest geometry", async () => {
    const { device, text } = await systemDisk();
    expect(device.size).toBe(268_558_336);
    expect(text("etc/passwd")).toBe(
      "root:x:0:0:root:/root:/bin/sh\nuser1:x:1000:1000:user1:/home/user1:/bin/sh\n",
    );
    expect(text("etc/shadow")).toBe("root:!:::::::\nuser1:!:::::::\n");
    expect(text("etc/hostname")).toBe("pennos\n");
  });

  it("lets the first user alone use sudo", async () => {
    const { text } = await systemDisk({ users: ["ada", "bob"] });
    expect(text("etc/group")).toBe("root:x:0:\nsudo:x:27:ada\nada:x:1000:\nbob:x:1001:\n");
  });

  it.each([
    ["etc/passwd", 0o644, 0],
    ["etc/shadow", 0o600, 0],
    ["root", 0o700, 0],
    ["tmp", 0o1777, 0],
    ["home/ada", 0o755, 1000],
    ["home/bob", 0o755, 1001],
  ])("gives /%s its mode and owner", async (path, mode, owner) => {
    const { find } = await systemDisk({ users: ["ada", "bob"] });
    expect(find(path)).toMatchObject({ mode, uid: owner, gid: owner });
  });

  it("fits the smallest geometry, and takes its times from the clock given", async () => {
    const { device, find } = await systemDisk({ geometry: geometry(1, 0), now: () => 5000 });
    expect(device.size).toBe(32_768);
    expect(find("etc/passwd").mtime).toBe(5);
  });

  it("leaves the device open", async () => {
    let closed = false;
    await makeSystemDisk(Object.assign(new MemoryDevice(), { close: () => (closed = true) }));
    expect(closed).toBe(false);
  });

  it.each([[["a:b"]], [["a\n"]], [["../x"]], [[""]], [["1000"]], [["root"]], [["a", "a"]], [[]]])(
    "refuses the users %j before it writes",
    async (users) => {
      const device = new MemoryDevice();
      await expect(makeSystemDisk(device, { users })).rejects.toMatchObject({ code: "EINVAL" });
      expect(device.size).toBe(0);
    },
  );
});
