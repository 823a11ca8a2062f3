import type { TranscriptEntry } from "../results.ts";
import { OTHERS, type Shape, shapeOf, tagOf } from "./shape.ts";

/** One entry of an exchange, ready to be compared with another run's. */
export interface Step {
  readonly entry: TranscriptEntry;
  readonly shape: Shape;
  /** For an answer, the step that asked. */
  readonly request?: Step | undefined;
}

const ID = / (id|ver|previd|queryid|sessionid|subid|sid)=["']([^"']+)["']/g;
/** Where a server first says a name that it has made up: a resource, an anonymous user, a node, a room or an upload's path. */
const MADE_UP = [
  /<(?:jid|authorization-identifier)>[^</]*\/([^<]+)</g,
  /<(?:jid|authorization-identifier)>([^<@]+)@/g,
  /<create [^>]*node="([^"]+)"/g,
  /<unique [^>]*>([^<@]+)/g,
  /<(?:put|get) [^>]*url="\w+:\/\/[^/]+\/[^/]+\/([^"]+)\/[^"/]*"/g,
];
const SHORTEST_RANDOM = 8;
const SUFFIX = /-[0-9a-f]{8}\b/gi;
const VARYING: readonly (readonly [RegExp, string])[] = [
  // The nonce, salt and proofs of SCRAM.
  [/(?<=\(decoded\) (?:[^<]*,)?[rspvc]=)[^,<]+/g, "…"],
  // Capabilities are hashed with the names of a test in them, and tokens and signatures are as random.
  [/(?<![\w+/])[\w+/]{27}(?:[\w+/]{16})?=(?=["<])/g, "{hash}"],
  [/\b[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}\b/gi, "{uuid}"],
  [/\b[0-9a-f]{12}-[0-9a-z]+\b/g, "{our id}"],
  [/(?<= id="[\w-]*-)\d{6,}(?=")/g, "{number}"],
  [SUFFIX, `-${OTHERS}`],
  [/\b\d{4}-?\d\d-?\d\d[T ]\d\d:[\d:.]+(Z|[+-]\d\d:\d\d)?/g, "{time}"],
  [/\b\d{10,}\b/g, "{number}"],
  [/(\b(?:\d+\.\d+\.\d+\.\d+|localhost)):\d+/g, "$1:{port}"],
];
// Prosody 13.0.8 draws at each start whether a client that names no host to TLS gets these. Our WebSockets name none.
const END_POINT = /<channel-binding type=.tls-server-end-point.\/>|<mechanism>HT-[\w-]+-ENDP<\/mechanism>/g;

/** An exchange without markers, and without its ids, times and names. `suffix` ends the names that its test made; without it, all names are taken for its own. */
export function stepsOf(
  entries: readonly TranscriptEntry[],
  suffix?: string,
  shapes = new Map<string, Shape>(),
): Step[] {
  const ids = new Map<string, "sent" | "received">();
  const requests = new Map<string, Step>();
  const madeUp = namesMadeUp(entries);
  const onWebSocket = new Set(entries.filter(({ xml }) => xml.startsWith("<open ")).map(({ actor }) => actor));
  return entries.flatMap((entry) => {
    if (entry.marker) return [];
    // An id that a client chose stays, so that it shows if a server no longer keeps it.
    let text = entry.xml.replace(ID, (whole, name: string, value: string) => {
      if (!ids.has(value)) ids.set(value, entry.direction);
      return ids.get(value) === "sent" ? whole : ` ${name}="{id}"`;
    });
    if (onWebSocket.has(entry.actor)) text = text.replace(END_POINT, "");
    for (const name of madeUp) text = text.replaceAll(name, "{name}");
    text = unsuffixed(text, suffix);
    for (const [pattern, replacement] of VARYING) text = text.replace(pattern, replacement);
    const shape = shapes.get(text) ?? shapeOf(text);
    shapes.set(text, shape);
    const key = `${entry.actor} ${/^<[^>]* id="([^"]*)"/.exec(entry.xml)?.[1]}`;
    const step = {
      entry,
      shape,
      request: entry.direction === "received" && isAnswer(shape) ? requests.get(key) : undefined,
    };
    if (entry.direction === "sent" && shape.attrs.id && !isAnswer(shape)) requests.set(key, step);
    return step;
  });
}

/** Text without the suffix of a test's names; or, if that is not known, without any. */
export function unsuffixed(text: string, suffix?: string): string {
  return suffix
    ? text.replaceAll(`-${suffix}`, "").replaceAll(`-${suffix.toUpperCase()}`, "")
    : text.replace(SUFFIX, "");
}

/** The names that the server gave out and no client had proposed, longest first. */
function namesMadeUp(entries: readonly TranscriptEntry[]): string[] {
  const names = entries.flatMap(({ direction, xml }, at) =>
    direction === "sent"
      ? []
      : MADE_UP.flatMap((pattern) => [...xml.matchAll(pattern)].map(([, name = ""]) => name)).filter(
          (name) =>
            name.length >= SHORTEST_RANDOM &&
            !entries.slice(0, at).some((earlier) => earlier.xml.includes(name)) &&
            !name.match(SUFFIX),
        ),
  );
  return [...new Set(names)].sort((a, b) => b.length - a.length);
}

/** Whether a stanza is a result or an error. */
export function isAnswer({ attrs }: Shape): boolean {
  return attrs.type === "result" || attrs.type === "error";
}

/** What kind of stanza or request something is, such as `<iq type="set"><pubsub xmlns="…"><publish>`. */
export function kindOf(shape: Shape): string {
  if (shape.name === "HTTP") return shape.attrs.line?.replace(/ \w+:.*/, "") ?? "";
  const [payload] = shape.name === "iq" ? shape.children.filter(({ name }) => name !== "error") : [];
  const verb =
    payload?.name === "pubsub"
      ? (payload.children.findLast(({ name }) => !/options|configure|set/.test(name)) ?? payload.children[0])
      : undefined;
  return [tagOf(shape, ["type"]), payload && tagOf(payload), verb && tagOf(verb)].filter(Boolean).join("");
}
