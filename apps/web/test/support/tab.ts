import { readFile } from "node:fs/promises";
import type { Page } from "playwright-core";
import { expect } from "vitest";

const PATIENCE = 20_000;

/** Asserts of something that the page shows sooner or later. */
export function eventually<Value>(read: () => Promise<Value>) {
  return expect.poll(read, { timeout: PATIENCE, interval: 25 });
}

/** The page, as its user works it. */
export class Tab {
  constructor(readonly page: Page) {
    page.setDefaultTimeout(PATIENCE);
  }

  /** The terminal's lines, as a screen reader finds them. */
  async lines() {
    const rows = await this.page.locator("#terminal [role=listitem]").allTextContents();
    return rows.map((row) => row.trim()).filter(Boolean);
  }

  async prompt() {
    await eventually(async () => (await this.lines()).at(-1) ?? "").toMatch(/\$$/);
  }

  async press(key: string) {
    await this.page.locator("#terminal textarea").press(key);
  }

  /** Pastes a line, which is far quicker than typing it. */
  async enter(line: string) {
    await this.page.locator("#terminal textarea").evaluate((input, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      input.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
    }, line);
    await this.press("Enter");
  }

  /** Enters a line, and waits for a line of output and the next prompt. */
  async run(line: string, output: string) {
    await this.enter(line);
    await eventually(() => this.lines()).toContain(output);
    await this.prompt();
  }

  /** Clicks a button; in a dialog, if one is open. */
  async click(name: string) {
    const dialogs = this.page.locator("dialog[open]");
    const scope = (await dialogs.count()) > 0 ? dialogs.last() : this.page;
    await scope.getByRole("button", { name, exact: true }).click();
  }

  text(selector: string) {
    return this.page.locator(selector).innerText();
  }

  shows(selector: string, text: string | RegExp) {
    return eventually(() => this.text(selector)).toMatch(text);
  }

  /** The rows of the process tree. */
  processes() {
    return this.page.locator("#processes tbody tr").evaluateAll((rows) =>
      rows.map((row) => {
        const [, command, , state] = [...row.children].map((cell) => cell.textContent.trim());
        return { command, state, depth: row.querySelectorAll("i").length };
      }),
    );
  }

  async drop(name: string, bytes: Uint8Array) {
    await this.page.evaluate(
      ({ name, base64 }) => {
        const dataTransfer = new DataTransfer();
        const bytes = Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
        dataTransfer.items.add(new File([bytes], name));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
      },
      { name, base64: Buffer.from(bytes).toString("base64") },
    );
  }

  async download() {
    const [file] = await Promise.all([this.page.waitForEvent("download"), this.click("Download")]);
    return readFile(await file.path());
  }

  /** Whether a block map has any pixel in the colour of a key of its legend. */
  hasInk(explorer: string, key: string) {
    return this.page.locator(explorer).evaluate((root, key) => {
      const swatch = getComputedStyle(root.querySelector(`.legend .${key}`)!, "::before");
      const [red, green, blue] = swatch.backgroundColor.match(/\d+/g)!.map(Number);
      const canvas = root.querySelector("canvas")!;
      const { data } = canvas.getContext("2d")!.getImageData(0, 0, canvas.width, canvas.height);
      return new Uint32Array(data.buffer).includes(
        new Uint32Array(Uint8Array.of(red!, green!, blue!, 255).buffer)[0]!,
      );
    }, key);
  }

  async reload() {
    await this.page.reload();
    await this.prompt();
  }
}
