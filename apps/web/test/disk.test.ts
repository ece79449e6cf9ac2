import { check, MemoryDevice } from "@pennos/fat";
import { expect, it } from "vitest";
import { describeInBrowser } from "./support/browser.js";
import { crowdedImage, damagedImage, MARKUP_NAME, smallImage } from "./support/images.js";
import { servePlainly } from "./support/site.js";
import { eventually } from "./support/tab.js";

describeInBrowser("the disk, on a plain file server", servePlainly, (open) => {
  it("keeps a file across a reload, and hands it over in a clean image", async () => {
    const tab = await open();
    await tab.run("seq 5000 >kept; echo written", "written");
    await tab.reload();
    await tab.run("wc -l kept", "5000 kept");

    const { findings, entries } = check(new MemoryDevice(await tab.download()));
    expect(findings).toEqual([]);
    expect(entries.map(({ path }) => path)).toContain("/home/user1/kept");

    await tab.enter("js -e 1");
    await eventually(async () => (await tab.lines()).join("")).toContain("SharedArrayBuffer");
  });

  it("gives a second tab a copy, and the disk itself once the first has closed", async () => {
    const first = await open();
    await first.run("touch first; echo written", "written");
    const second = await open();
    await second.shows("#notice", "open in another tab");
    await second.run("touch second; echo has $(ls)", "has first second");

    await first.page.close();
    await second.click("Try the stored disk again");
    await second.shows("#disk-home", "Saved");
    await second.run("echo now $(ls)", "now first");
  });

  it("lets only the later of two tabs save where there are no locks", async () => {
    const withoutLocks = () => void Reflect.deleteProperty(Navigator.prototype, "locks");
    const first = await open(withoutLocks);
    const second = await open(withoutLocks);
    await first.enter("touch first");
    await first.shows("#notice", "another tab has taken over");
    await second.run("touch second; echo written", "written");
    await second.reload();
    await second.run("echo has $(ls)", "has second");
  });

  it("says when storage is full or refused, and still runs", async () => {
    const full = await open();
    await full.page.evaluate(() => {
      IDBObjectStore.prototype.put = () => {
        throw new DOMException("", "QuotaExceededError");
      };
    });
    await full.enter("touch unsaved");
    await full.shows("#notice", "storage is full");
    const { entries } = check(new MemoryDevice(await full.download()));
    expect(entries.map(({ path }) => path)).toContain("/home/user1/unsaved");

    const refused = await open(() => {
      indexedDB.open = () => {
        throw new DOMException("Access is denied.", "SecurityError");
      };
    });
    await refused.shows("#notice", "cannot be saved in this browser: Access is denied.");
  });

  it("shows a damaged image's findings on the map, and repairs it", async () => {
    const tab = await open();
    await tab.drop("notes.txt", Buffer.from("Just some notes.\n"));
    await tab.shows("#verdict", "not a PennFAT image");

    await tab.drop("<i>broken.img", await damagedImage());
    await tab.shows("#verdict", "2 faults");
    await tab.shows("#findings", /\/story, block \d.*chain-loop.*block 20.*lost-chain/s);
    await tab.shows("#inspector h2", "<i>broken.img");
    await tab.shows("#inspector [role=listbox]", MARKUP_NAME);
    await eventually(() => tab.hasInk("#image-explorer", "damaged")).toBe(true);
    expect(await tab.hasInk("#image-explorer", "lost")).toBe(true);
    expect(await tab.hasInk("#image-explorer", "chosen")).toBe(false);
    await tab.page.getByRole("option", { name: "/story" }).click();
    await tab.shows("#inspector .chain", "3 blocks: 3–5");
    await eventually(() => tab.hasInk("#image-explorer", "chosen")).toBe(true);

    await tab.click("Repair");
    await tab.shows("#verdict", /Repaired 2 faults.*no faults/);
    await eventually(() => tab.hasInk("#image-explorer", "damaged")).toBe(false);
    expect(check(new MemoryDevice(await tab.download())).findings).toEqual([]);
  });

  it("boots a dropped image, and overwrites the stored disk only when told to", async () => {
    const tab = await open();
    await tab.run("touch mine; echo written", "written");
    await tab.drop("small.img", await smallImage());
    await tab.click("Boot…");
    await tab.click("Cancel");
    await tab.click("Boot…");
    await tab.click("Boot in memory");
    await tab.shows("#notice", "small.img is running in memory");
    await tab.prompt();
    await tab.run("cat hello", "from the image");
    await tab.reload();
    await tab.run("echo has $(ls)", "has mine");

    await tab.drop("small.img", await smallImage());
    await tab.click("Boot…");
    await tab.click("Replace the stored disk");
    await tab.shows("#disk-use", "3 files");
    await tab.reload();
    await tab.run("cat hello", "from the image");
  });

  it("lists twenty thousand files with a screenful of rows, from the keyboard", async () => {
    const tab = await open();
    const buffer = await crowdedImage();
    await tab.page.setInputFiles("#picker", {
      name: "crowded.img",
      mimeType: "image/x-disk",
      buffer,
    });
    await tab.click("Boot…");
    await tab.click("Boot in memory");
    await tab.shows("#disk-use", "20,021 files");
    await tab.page.locator("#disk [role=listbox]").press("End");
    await tab.shows("#disk .chain", /\/last\s+1 block/);
    expect(await tab.page.locator("#disk [role=option]").count()).toBeLessThan(30);
  });
});
