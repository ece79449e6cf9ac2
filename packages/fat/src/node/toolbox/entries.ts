/* The commands that make, move and remove entries. */

import { SystemError } from "../../errors.js";
import { removeTree } from "../../volume/remove-tree.js";
import { about, forEachPath, type Command } from "./command.js";

export const touch: Command = {
  name: "touch",
  usage: [["FILE...", "make empty files, or set their time to now"]],
  onlyAdds: true,
  operands: [1, Infinity],
  run: ({ image, stdio }, { operands }) =>
    forEachPath(stdio, operands, (path) => {
      const { directory, name, entry } = image.locate(path);
      if (entry) image.volume.update(entry, { mtime: Date.now() / 1000 });
      else if (path.endsWith("/")) throw new SystemError("ENOENT");
      else image.create(directory, name, "file");
    }),
};

export const mkdir: Command = {
  name: "mkdir",
  usage: [["DIR...", "make directories"]],
  onlyAdds: true,
  operands: [1, Infinity],
  run: ({ image, stdio }, { operands }) =>
    forEachPath(stdio, operands, (path) => {
      const { directory, name, entry } = image.locate(path, false);
      if (entry) throw new SystemError("EEXIST");
      image.create(directory, name, "directory");
    }),
};

export const rm: Command = {
  name: "rm",
  usage: [["[-r] FILE...", "remove files; with -r, directories too"]],
  flags: ["-r"],
  operands: [1, Infinity],
  run: ({ image, stdio }, { operands, flags }) =>
    forEachPath(stdio, operands, (path) => {
      if (/(^|\/)\.\.?\/*$/.test(path)) throw new Error("'.' and '..' cannot be removed");
      const entry = image.find(path, false);
      if (entry.type === "directory" && !flags.has("-r")) {
        throw new Error("Is a directory (use -r)");
      }
      removeTree(image.volume, entry);
    }),
};

export const mv: Command = {
  name: "mv",
  usage: [["SRC DST", "rename, or move into a directory"]],
  operands: [2, 2],
  run({ image }, { operands: [from, to] }) {
    const entry = about(from!, (path) => image.find(path, false));
    about(`${from} -> ${to}`, () => {
      const { directory, name } = image.destination(to!, entry, false);
      image.volume.rename(entry, directory, name);
    });
  },
};
