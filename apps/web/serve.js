// Serves dist/ on localhost, with the headers in vite.config.js.
import { parseArgs } from "node:util";
import { preview } from "vite";

try {
  const { port } = parseArgs({ options: { port: { type: "string" } } }).values;
  if (port !== undefined && !(/^\d+$/.test(port) && port <= 65535)) {
    throw new Error(`a port is a number from 0 to 65535, not '${port}'`);
  }
  const server = await preview({
    root: import.meta.dirname,
    preview: port === undefined ? {} : { port: Number(port), strictPort: true },
  });
  console.log(`PennOS is at ${server.resolvedUrls.local[0]} (Ctrl-C stops the server)`);
} catch (error) {
  console.error(`${error.message}\nUsage: npm run web [-- --port PORT]`);
  process.exitCode = 1;
}
