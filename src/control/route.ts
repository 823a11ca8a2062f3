import * as v from "valibot";
import { didYouMean } from "../verdict/nearest.ts";
import { type Call, Refusal } from "./json-server.ts";

/** What a route's action is given besides the body. */
export interface Target {
  /** The part of the path that stands where the route has `{id}` or `{name}`. */
  readonly id: string;
  readonly signal: AbortSignal;
}

/** One request of the control URL. Its schemas check the input, and make the OpenAPI document. */
export interface Route<Body = never> {
  /** Such as `POST /links/{id}/cut`. */
  readonly line: string;
  /** Its `operationId`, which generators name a method after. */
  readonly name: string;
  readonly summary: string;
  /** Default: an empty object. */
  readonly body?: v.GenericSchema;
  /** Default: an empty object. */
  readonly answer?: v.GenericSchema;
  /** Whether the body may be the XML itself, in place of `{ xml }`. */
  readonly takesXml?: boolean;
  /** Default: 1. */
  readonly megabytes?: number;
  act(body: Body, target: Target): unknown;
}

/** The body or the answer that has nothing in it. */
export const NOTHING = v.strictObject({});

/** Declares a route, with the type of its body inferred. */
export function route<Schema extends v.GenericSchema = typeof NOTHING>(
  declared: Route<v.InferInput<Schema>> & { readonly body?: Schema },
): Route {
  return declared;
}

/** The route that a call is for, and the id in its path. */
export function routeOf(routes: readonly Route[], { method, path }: Call): [route: Route, id: string] {
  const fits = routes.flatMap((one) => {
    const [own, template = ""] = one.line.split(" ");
    const [whole, id = ""] =
      new RegExp(`^${template.replace(".", "\\.").replace(/\{\w+\}/, "([^/]+)")}$`).exec(path) ?? [];
    return whole ? { one, own, id } : [];
  });
  const found = fits.find(({ own }) => own === method);
  if (found) return [found.one, decoded(found.id)];
  if (fits[0]) throw new Refusal(405, `Use ${fits[0].one.line}, not ${method}.`);
  throw new Refusal(404, `There is no ${method} ${path}. Use one of: ${routes.map(({ line }) => line).join(", ")}.`);
}

/** Reads a call's body, and refuses whatever in the call the route would not heed. */
export async function bodyOf(
  { line, body: schema = NOTHING, takesXml, megabytes = 1 }: Route,
  call: Call,
): Promise<never> {
  if (call.query) throw new Refusal(400, `${line} takes no query. Its options go in the body, as JSON.`);
  const text = await call.text(megabytes);
  const given = takesXml && /^\s*</.test(text) ? text : parsed(text);
  const body = takesXml ? asXmlField(given) : given;
  if (typeof body !== "object" || !body || Array.isArray(body))
    throw new Refusal(400, `The body is not right. ${line} takes ${fieldsOf(schema)}.`);
  const [issue] = v.safeParse(schema, body, { abortEarly: true }).issues ?? [];
  if (!issue) return body as never;

  const keys = issue.path?.map(({ key }) => key) ?? [];
  const field = `The field "${keys.join(".")}"`;
  if (issue.type === "strict_object" && issue.expected === "never") {
    const known = keysOf(keys.slice(0, -1).reduce(within, schema));
    const remedy = keys.length > 1 ? `Use ${known.join(", ")}.` : `${line} takes ${fieldsOf(schema)}.`;
    throw new Refusal(400, `${field} is unknown.${didYouMean(String(keys.at(-1)), known)} ${remedy}`);
  }
  if (issue.input === undefined) throw new Refusal(400, `${field} is missing. ${line} takes ${fieldsOf(schema)}.`);
  const wanted = issue.type.endsWith("_length") ? `of a length ${issue.expected}` : issue.expected;
  throw new Refusal(400, `${field} is not right: it must be ${wanted}, and is ${issue.received.slice(0, 100)}.`);
}

/** XML also comes as a JSON string, and as `{ stanza }`. */
function asXmlField(given: unknown): unknown {
  if (typeof given === "string") return { xml: given };
  return v.is(v.strictObject({ stanza: v.string() }), given) ? { xml: given.stanza } : given;
}

function parsed(text: string): unknown {
  // Many languages write "no options" as null, and PHP and Lua as an empty list.
  if (/^(null|\[\s*\])?$/.test(text.trim())) return {};
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Refusal(400, `The body is not JSON: ${(error as Error).message}.`);
  }
}

function decoded(id: string): string {
  try {
    return decodeURIComponent(id);
  } catch {
    throw new Refusal(400, `"${id}" is not percent-encoded UTF-8. Write a percent sign as %25.`);
  }
}

/** What valibot's objects, lists, records and optionals have of their parts. */
interface Parts {
  readonly entries?: Record<string, Parts>;
  readonly wrapped?: Parts;
  readonly item?: Parts;
  readonly value?: Parts;
}

function within(schema: object, key: unknown): object {
  const { wrapped, entries, item, value } = schema as Parts;
  return wrapped ? within(wrapped, key) : (entries?.[String(key)] ?? item ?? value ?? {});
}

function keysOf(schema: object): string[] {
  const { wrapped, entries = {} } = schema as Parts;
  return wrapped ? keysOf(wrapped) : Object.keys(entries);
}

function fieldsOf(schema: object): string {
  const keys = keysOf(schema);
  return keys.length > 0 ? `{ ${keys.map((key) => `"${key}"`).join(", ")} }` : "no options";
}
