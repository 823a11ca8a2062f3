// Imports the module that is named, and prints the path of all that this loads.
import { createRequire, register } from "node:module";

const hook = `import { writeSync } from "node:fs";
export function load(url, context, next) {
  writeSync(1, url + "\\n");
  return next(url, context);
}`;
register(`data:text/javascript,${encodeURIComponent(hook)}`);

await import(process.argv[2]);
// The hook does not see what CommonJS modules require.
console.log(Object.keys(createRequire(import.meta.url).cache).join("\n"));
