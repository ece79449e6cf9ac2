import type { Browser, BrowserContext } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { findChromium, launchChromium } from "./chromium.js";
import type { Site } from "./site.js";
import { Tab } from "./tab.js";

/** Opens the site in a tab. The tabs of one test share their storage. */
type Open = (beforeLoad?: () => void) => Promise<Tab>;

/** Declares tests that need Chromium. Any error or outside request in the page fails them. */
export function describeInBrowser(
  name: string,
  serve: () => Promise<Site>,
  declare: (open: Open) => void,
) {
  const path = findChromium();
  if (!path) return leaveOut(name);

  describe(name, () => {
    let browser: Browser, site: Site, context: BrowserContext;
    let troubles: string[];

    beforeAll(async () => {
      site = await serve();
      browser = await launchChromium(path);
    });
    afterAll(async () => {
      site?.close();
      await browser?.close();
    });
    beforeEach(async () => {
      troubles = [];
      context = await browser.newContext({ viewport: { width: 1280, height: 800 } });
      context.on("weberror", (error) => troubles.push(String(error.error())));
      context.on("console", (line) => line.type() === "error" && troubles.push(line.text()));
      context.on("request", (request) => {
        if (!request.url().startsWith(site.url)) troubles.push(`requested ${request.url()}`);
      });
    });
    afterEach(async () => {
      await context.close();
      expect(troubles).toEqual([]);
    });

    declare(async (beforeLoad) => {
      const tab = new Tab(await context.newPage());
      if (beforeLoad) await tab.page.addInitScript(beforeLoad);
      await tab.page.goto(site.url);
      await tab.prompt();
      return tab;
    });
  });
}

function leaveOut(name: string) {
  const why = "there is no Chromium on PATH; install one, or set CHROMIUM to its path";
  it(name, ({ skip }) => {
    if (!["", "0", "false"].includes(process.env.CI ?? "")) {
      throw new Error(`CI needs a browser, and ${why}`);
    }
    process.stderr.write(`Left out the browser tests of ${name}: ${why}.\n`);
    skip(why);
  });
}
