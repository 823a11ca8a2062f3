import { createRequire } from "node:module";
import type * as Tr46 from "tr46";

// tr46 parses a large table as it loads, and ASCII addresses never need it.
const require = createRequire(import.meta.url);

type Pattern =
  "combiningClassVirama" | "validZWNJ" | "bidiDomain" | "bidiS1RTL" | "bidiS2" | "bidiS3" | "bidiS4EN" | "bidiS4AN";

let loadedPatterns: Record<Pattern, RegExp> | undefined;

/** UTS #46 processing of domain names. */
export function idna(): typeof Tr46 {
  return require("tr46");
}

/** Bidi classes, joining types and viramas, which JavaScript's own `\p{…}` does not know. */
export function patterns(): Record<Pattern, RegExp> {
  loadedPatterns ??= require("tr46/lib/regexes.js") as Record<Pattern, RegExp>;
  return loadedPatterns;
}
