/* The built site, served in the two ways that users serve it. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";

const app = join(import.meta.dirname, "../..");
const dist = join(app, "dist");
const PREFIX = "/some/course/page/";
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

export interface Site {
  url: string;
  close(): void;
}

/** As `npm run web` does. */
export async function serveIsolated(): Promise<Site> {
  if (!existsSync(dist)) throw new Error("the site is not built; run npm run build");
  const server = spawn(process.execPath, [join(app, "serve.js"), "--port", "0"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const [greeting] = await once(server.stdout, "data");
  return { url: /http:\S+/.exec(String(greeting))![0], close: () => server.kill() };
}

/** With no special header, and far from the server's root. */
export async function servePlainly(): Promise<Site> {
  const server = createServer(({ url = "" }, response) => {
    if (!url.startsWith(PREFIX)) return void response.writeHead(404).end();
    const path = join(dist, url.slice(PREFIX.length) || "index.html");
    const type = TYPES[extname(path) as keyof typeof TYPES] ?? "application/octet-stream";
    readFile(path).then(
      (bytes) => response.writeHead(200, { "Content-Type": type }).end(bytes),
      () => response.writeHead(404).end(),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;
  return { url: `http://127.0.0.1:${port}${PREFIX}`, close: () => server.close() };
}
