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

/** Chromium keeps only the last such list, so this one repeats what we need of Playwright's. */
const DISABLED_FEATURES = [
  "HttpsUpgrades",
  "MediaRouter",
  "NetworkTimeServiceQuerying",
  "OptimizationHints",
  "PaintHolding",
  // These start pages of the browser's own for each window, which cost more than ours does.
  "InitialWebUI",
  "SpareRendererForSitePerProcess",
  "WebUIOmniboxAimPopup",
  "WebUIOmniboxPopup",
];

export function launchChromium(executablePath: string) {
  return chromium.launch({
    executablePath,
    args: [
      "--disable-gpu",
      "--disable-quic",
      `--disable-features=${DISABLED_FEATURES.join()}`,
      // The browser itself reaches nothing but the tests' servers.
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
    ],
  });
}
