import type { Entry } from "../../volume/entry.js";
import { SystemError } from "../../errors.js";
import { FileWriter } from "../copy/file-writer.js";
import { Progress } from "../copy/progress.js";
import { bytesIn, imageSource, type Source } from "../copy/source.js";
import { about, forEachPath, type Command, type Session } from "./command.js";
import type { MountedImage } from "./mounted-image.js";
import { UsageError } from "./words.js";

export const cat: Command = {
  name: "cat",
  usage: [
    ["FILE...", "print files"],
    ["FILE... -w OUT | -a OUT", "write them to OUT, or append them to it"],
    ["-w OUT | -a OUT", "write or append standard input"],
  ],
  flags: ["-w", "-a"],
  operands: [1, Infinity],
  onlyReads: ({ flags }) => flags.size === 0,
  async run(session, { operands, flags }) {
    const [position] = flags.values();
    if (position === undefined) return print(session, operands);
    const output = operands[position];
    if (output === undefined || flags.size > 1) throw new UsageError();
    const inputs = operands.toSpliced(position, 1);
    const text = inputs.length === 0 ? session.text() : undefined;
    const sources = inputs.map((path) => about(path, () => fileSource(session.image, path)));
    await forEachPath(session.stdio, [output], async () => {
      const progress = new Progress(text ? undefined : session.stdio, () => bytesIn(sources));
      const writer = new FileWriter(session.image.volume, progress);
      const file = await openOutput(session.image, writer, output, sources, flags.has("-a"));
      for (const source of sources) {
        for (const chunk of source.chunks()) await writer.append(file, chunk);
      }
      for await (const chunk of text ?? []) await writer.append(file, chunk);
    });
  },
};

function fileSource(image: MountedImage, path: string): Source {
  const entry = image.find(path);
  if (entry.type === "directory") throw new SystemError("EISDIR");
  return imageSource(image.volume, entry, path);
}

async function print({ image, stdio }: Session, paths: string[]): Promise<void> {
  await forEachPath(stdio, paths, async (path) => {
    for (const chunk of fileSource(image, path).chunks()) {
      if (stdio.closed) return;
      await stdio.write(chunk);
    }
  });
}

/** Refuses, before it changes the output, what would lose an input or run out of room. */
async function openOutput(
  image: MountedImage,
  writer: FileWriter,
  path: string,
  sources: readonly Source[],
  appends: boolean,
): Promise<Entry> {
  const { directory, name, entry } = image.locate(path);
  if (entry?.type === "directory" || path.endsWith("/")) throw new SystemError("EISDIR");
  if (!appends && sources.some((source) => source.entry === entry)) {
    throw new Error("the output is also an input");
  }
  writer.requireRoom(
    directory,
    name,
    entry,
    bytesIn(sources) + (appends && entry ? entry.size : 0),
  );
  if (!entry) return image.create(directory, name, "file");
  if (!appends) await writer.empty(entry);
  return entry;
}
