import { statSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { chromium } from "playwright-core";

const NAMES = [
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome.exe",
];

/** The browser that CHROMIUM names, or else the first on PATH. */
export function findChromium({ CHROMIUM, PATH = "" } = process.env) {
  const found = (CHROMIUM ? [CHROMIUM] : NAMES)
    .flatMap((name) => PATH.split(delimiter).map((directory) => resolve(directory, name)))
    .find((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
  if (CHROMIUM && !found) throw new Error(`CHROMIUM is set to ${CHROMIUM}, which does not exist`);
  return found;
}

export function launchChromium(executablePath: string) {
  return chromium.launch({
    executablePath,
    args: ["--disable-gpu", "--disable-quic", "--disable-sync"],
  });
}
