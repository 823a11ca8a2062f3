import type { LogFormat } from "../log-format.ts";

const HEAD = /^\d{4}\.\d\d\.\d\d \S+ (\w+) +\[/;
const THROWN = /^(?:Caused by: )?((?:\w+\.)+)(\w+(?:Exception|Error))\b/gm;
const OWN_FRAME = /^\tat org\.jivesoftware\.[\w.$]*\.([\w$<>]+)\((\w+\.java:\d+)\)/m;

/**
 * Openfire's log. It prints a stack for much that is a client's fault, mostly as a warning. An error of its own is a
 * stack at the level ERROR, or a warning's that began with one of the language's own exceptions.
 */
export const OPENFIRE_LOG: LogFormat = {
  entry: HEAD,
  causeOf(entry) {
    const level = HEAD.exec(entry)?.[1];
    const root = [...entry.matchAll(THROWN)].at(-1);
    if (!root || !(level === "ERROR" || (level === "WARN" && root[1] === "java.lang."))) return undefined;
    const [, method, place] = OWN_FRAME.exec(entry.slice(root.index)) ?? OWN_FRAME.exec(entry) ?? [];
    // An exception's message holds the data that it met, which differs each time and may be a password.
    return { line: place ? `${place}, in ${method}: ${root[2]}` : `${root[2]}` };
  },
};
