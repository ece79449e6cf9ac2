/* A tree can be deeper than the longest path that the kernel takes. This reaches the bottom. */
import { encodeText, type Sys, type Task } from "@pennos/kernel";
import { orQuit } from "./errors.js";

const MOST_BYTES = 4095;
/** A path of this many characters is short enough, whatever they are. */
const SAFE_LENGTH = MOST_BYTES / 3;

/** Makes `call` on `path`. If that is too long, the call is made from a directory near its end. */
export function withLongPath<Result>(
  sys: Sys,
  path: string,
  call: (path: string) => Task<Result>,
): Task<Result> {
  const fits = path.length <= SAFE_LENGTH || encodeText(path).length <= MOST_BYTES;
  return fits ? call(path) : callFromNearby(sys, path, call);
}

function* callFromNearby<Result>(
  sys: Sys,
  path: string,
  call: (path: string) => Task<Result>,
): Task<Result> {
  const home = yield* sys.getcwd();
  try {
    return yield* call(yield* approach(sys, path));
  } finally {
    yield* orQuit("cannot return to the working directory", enter(sys, home));
  }
}

function* enter(sys: Sys, directory: string): Task {
  yield* sys.chdir(yield* approach(sys, directory));
}

/** Changes directory along `path` until what is left of it is short, and returns that. */
function* approach(sys: Sys, path: string): Task<string> {
  let rest = path;
  for (let cut; rest.length > SAFE_LENGTH && (cut = rest.lastIndexOf("/", SAFE_LENGTH)) > 0;) {
    yield* sys.chdir(rest.slice(0, cut));
    rest = rest.slice(cut).replace(/^\/+/, "") || ".";
  }
  return rest;
}
