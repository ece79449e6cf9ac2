/* Gives a program's text to QuickJS, with every line at the number that it has in its file. */
import type { QuickJSContext, QuickJSHandle } from "quickjs-emscripten-core";
import type { Source } from "../protocol.js";

const SCRIPT = 0;
/** QuickJS's JS_EVAL_FLAG_ASYNC: a script may `await` at its top level, and gives a promise. */
const ASYNC_SCRIPT = 1 << 7;

export type Result = { value: QuickJSHandle; error?: undefined } | { error: QuickJSHandle };

/** Starts a whole file. One that has a `return` at its top level is the body of C's `main`. */
export function evaluateScript(context: QuickJSContext, { text, file }: Source): Result {
  // An async script throws only if it does not parse, so nothing is run twice.
  const result = context.evalCode(text, file, ASYNC_SCRIPT);
  const message = result.error && context.getString(context.getProp(result.error, "message"));
  if (message !== "return not in a function") return result;
  return context.evalCode(`(async () => {${text.replace(/^#!/, "//")}\n})()`, file, SCRIPT);
}

/** Makes a function again from its text, which began at `line`. */
export function evaluateFunction(
  context: QuickJSContext,
  { text, file }: Source,
  line: number,
): Result {
  const margin = "\n".repeat(Math.max(0, line - 1));
  const result = context.evalCode(`${margin}(${text})`, file, SCRIPT);
  // A method's text parses only inside an object.
  return result.error
    ? context.evalCode(`${margin}Object.values({${text}})[0]`, file, SCRIPT)
    : result;
}
