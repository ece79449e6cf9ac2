import { statSync } from "node:fs";
import { basename } from "node:path";
import type { Entry } from "../../volume/entry.js";
import { HostFiles, hostPath } from "../copy/host-source.js";
import { HostWriter } from "../copy/host-writer.js";
import { ImageWriter } from "../copy/image-writer.js";
import { Progress } from "../copy/progress.js";
import { bytesIn, imageSource, type Source } from "../copy/source.js";
import { about, forEachPath, type Command, type Session } from "./command.js";
import { UsageError } from "./words.js";

export const cp: Command = {
  name: "cp",
  usage: [
    ["[-r] SRC... DST", "copy within the image"],
    ["[-r] -h HOSTSRC... DST", "copy in from the host"],
    ["[-r] SRC... -h HOSTDST", "copy out to the host"],
  ],
  flags: ["-r", "-h"],
  operands: [2, Infinity],
  onlyAdds: true,
  onlyReads: ({ operands, flags }) => flags.get("-h") === operands.length - 1,
  async run(session, { operands, flags }) {
    const [paths, target] = [operands.slice(0, -1), operands.at(-1)!];
    const host = flags.get("-h");
    if (host !== undefined && host !== 0 && host !== paths.length) throw new UsageError();
    const open = host === 0 ? hostOpener(session) : imageOpener(session);
    const sources: Source[] = [];
    await forEachPath(session.stdio, paths, (path) => {
      const source = open(path);
      if (source.type === "directory" && !flags.has("-r")) {
        throw new Error("Is a directory (use -r)");
      }
      sources.push(source);
    });
    const progress = new Progress(session.stdio, () => bytesIn(sources));
    const copy = host === paths.length ? copyOut : copyIn;
    await copy(session, sources, target, { progress, isMany: paths.length > 1 });
  },
};

interface Job {
  readonly progress: Progress;
  /** Several sources need a directory to go into. */
  readonly isMany: boolean;
}

function hostOpener({ image, stdio }: Session): (path: string) => Source {
  const files = new HostFiles(image.hostFiles, (message) => stdio.fail(message));
  return (path) => files.open(path);
}

function imageOpener({ image }: Session): (path: string) => Source {
  return (path) => {
    const source = imageSource(image.volume, image.find(path), path);
    // The copy of a link's target is named after the link.
    return { ...source, name: image.locate(path, false).name };
  };
}

async function copyIn(
  { image, stdio }: Session,
  sources: Source[],
  target: string,
  job: Job,
): Promise<void> {
  if (job.isMany && !image.isDirectory(target)) throw new Error(`${target}: Not a directory`);
  const writer = new ImageWriter(image.volume, {
    progress: job.progress,
    modeOf: ({ entry, type, mode }) => (entry ? mode & 0o777 : plainMode(type, mode)),
    fail: (error) => stdio.fail(error),
  });
  for (const source of sources) {
    const { directory, name } = about(target, () => image.destination(target, source, true));
    if (isWithin(directory, source.entry)) {
      stdio.fail(`${source.path}: cannot be copied into itself`);
    } else if (meansContents(source) && image.isDirectory(target)) {
      await writer.fill(directory, source);
    } else await writer.copy(source, directory, name);
  }
}

async function copyOut(
  { image, stdio }: Session,
  sources: Source[],
  target: string,
  job: Job,
): Promise<void> {
  const isDirectory = statSync(hostPath(target), { throwIfNoEntry: false })?.isDirectory();
  if (job.isMany && !isDirectory) throw new Error(`${target}: Not a directory`);
  const writer = new HostWriter(statSync(image.path), job.progress, (error) => stdio.fail(error));
  for (const source of sources) {
    if (isDirectory && !meansContents(source)) await writer.copyInto(source, target);
    else await writer.copyTo(source, target);
  }
}

/** One that the permission byte can say alone, so that a dump looks as other tools' do. */
function plainMode(type: Source["type"], hostMode: number): number {
  return type !== "file" || hostMode & 0o100 ? 0o755 : 0o644;
}

/** As with any `cp`, `/` and `dir/.` stand for what the directory holds. */
function meansContents({ path }: Source): boolean {
  return ["", ".", ".."].includes(basename(path));
}

function isWithin(directory: Entry, ancestor: Entry | undefined): boolean {
  for (let at: Entry | undefined = directory; at; at = at.parent) if (at === ancestor) return true;
  return false;
}
