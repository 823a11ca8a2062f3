import { inspect } from "node:util";
import * as v from "valibot";
import { DefinitionError } from "../src/harness/definition/errors.ts";
import { isTable } from "./settings.ts";

/** What each option may be, and how a message says so. */
export type Shapes = Readonly<Record<string, readonly [schema: v.GenericSchema, wanted: string]>>;

/** An object, and no list, whose values all have one shape. */
export function tableOf(value: v.GenericSchema): v.GenericSchema {
  return v.pipe(v.custom<Record<string, unknown>>(isTable), v.record(v.string(), v.optional(value)));
}

const setting: v.GenericSchema = v.lazy((input) => {
  if (Array.isArray(input)) return v.array(setting);
  return isTable(input) ? tableOf(setting) : v.union([v.string(), v.boolean(), v.pipe(v.number(), v.finite())]);
});

/** The shape of `Settings`. */
export const settings: v.GenericSchema = tableOf(setting);

/** The shape of an option that is on or off. */
export const SWITCH: Shapes[string] = [v.boolean(), "true or false"];

const texts = v.lazy((input) => (Array.isArray(input) ? v.array(v.string()) : v.string()));
const count = v.pipe(v.number(), v.integer(), v.minValue(1));

/** The shapes of the options that all shipped servers have. */
export const COMMON_SHAPES: Shapes = {
  version: [v.string(), 'it as a string, such as "13.0.8" or "latest"'],
  image: [v.string(), "an image's name"],
  hosts: [texts, 'a list of domains, such as ["one.test", "two.test"]'],
  admins: [texts, 'a list of usernames or JIDs, such as ["boss"]'],
  administrator: SWITCH,
  storage: [v.string(), 'a name, such as "sqlite"'],
  plugins: [texts, "a folder's path, or a list of them"],
  settings: [settings, "an object of texts, finite numbers, booleans, lists and objects"],
  ports: [tableOf(v.pipe(count, v.maxValue(65_535))), "ports from 1 to 65535 by name, such as { c2s: 5222 }"],
  plaintext: SWITCH,
  registration: SWITCH,
  modern: SWITCH,
  privileged: SWITCH,
  ipv6: SWITCH,
  stock: SWITCH,
  uploadLimit: [count, "a whole number of bytes"],
  expiry: [count, "a whole number of seconds"],
  certificate: [v.string(), '"valid", "server-only", "expired" or "wrong-name"'],
  args: [v.array(v.string()), 'a list of strings, such as ["--verbose"]'],
  logOutput: SWITCH,
  logXml: SWITCH,
};

/** Throws for the first option that is unknown or has the wrong shape, and names it. */
export function checkShapes(server: string, options: unknown, shapes: Shapes): void {
  if (!isTable(options)) {
    throw new DefinitionError(`${server}() takes an object, such as { version: "latest" }, not ${shown(options)}.`);
  }
  for (const [name, value] of Object.entries(options)) {
    oneOf(`${server} option`, name, Object.keys(shapes));
    const [schema, wanted] = shapes[name] as Shapes[string];
    const [issue] = v.safeParse(v.optional(schema), value, { abortEarly: true }).issues ?? [];
    if (!issue) continue;
    const path = [name, ...(issue.path ?? []).map(({ key }) => key)].join(".");
    const problem = issue.expected === "never" ? "is unknown" : `cannot be ${shown(issue.input)}`;
    throw new DefinitionError(`The ${server} option \`${path}\` ${problem}. For \`${name}\`, give ${wanted}.`);
  }
}

/** Throws unless `value` is one of those that are valid. */
export function oneOf(what: string, value: string, valid: readonly string[]): void {
  if (!valid.includes(value)) throw new DefinitionError(`Unknown ${what} "${value}". Use one of: ${valid.join(", ")}.`);
}

function shown(value: unknown): string {
  return inspect(value, { breakLength: Number.POSITIVE_INFINITY, depth: 1 });
}
