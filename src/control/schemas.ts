import * as v from "valibot";
import {
  LIMITS,
  type Preload,
  type PreloadedItem,
  type PreloadedRoom,
  type PreloadedStanza,
} from "../harness/server/preload/input.ts";

/** Text that is not empty. */
export const TEXT = v.pipe(v.string(), v.minLength(1));
const maybe = v.nullish(v.string());
const flag = v.nullish(v.boolean());
const listOf = <Item extends v.GenericSchema>(item: Item, most: number): v.GenericSchema =>
  v.nullish(v.pipe(v.array(item), v.maxLength(most)));

/** How long to wait. */
export const TIMEOUT = v.optional(
  v.pipe(v.number(), v.minValue(0), v.maxValue(600_000), v.description("Milliseconds. Default: 15,000.")),
);

/** One element. */
export const XML = v.object({ xml: v.string() });

/** An account that was made. */
export const ACCOUNT = v.object({ jid: v.string(), username: v.string(), password: v.string() });

const socket = v.optional(v.object({ host: v.string(), port: v.pipe(v.number(), v.integer()) }));
const address = v.optional(v.string());

/** Where a server or a link listens. */
export const ENDPOINTS = v.object({
  c2s: socket,
  directTls: socket,
  component: socket,
  websocket: address,
  bosh: address,
  plainWebsocket: address,
  plainBosh: address,
});

/** What `up --json` prints. */
export const DESCRIPTION = v.object({
  ...v.entriesFromList(["id", "name", "version", "runtime", "domain", "caFile", "configDir", "controlUrl"], v.string()),
  endpoints: ENDPOINTS,
  nodes: v.array(v.object({ endpoints: ENDPOINTS })),
  services: v.object({
    ...v.entriesFromList(["muc", "pubsub", "upload", "anonymous"], address),
    component: v.optional(v.object({ domain: v.string(), secret: v.string() })),
  }),
  accounts: v.array(ACCOUNT),
});

/** The XML of a link or an actor. */
export const TRANSCRIPT = v.array(
  v.object({
    actor: v.string(),
    direction: v.picklist(["sent", "received"]),
    at: v.pipe(v.number(), v.description("Milliseconds since it was opened.")),
    xml: v.string(),
    setup: v.optional(v.pipe(v.boolean(), v.description("Set on the traffic of logging in."))),
  }),
);

const ROOM = v.strictObject({
  owner: v.string(),
  members: listOf(v.string(), LIMITS.members),
  subject: maybe,
  name: maybe,
  description: maybe,
  password: maybe,
  public: flag,
  membersOnly: flag,
  moderated: flag,
  whois: v.nullish(v.picklist(["moderators", "anyone"])),
  changeSubject: flag,
} satisfies Record<keyof PreloadedRoom, unknown>);

const MESSAGE = v.strictObject({
  from: maybe,
  to: maybe,
  body: maybe,
  xml: maybe,
  at: maybe,
} satisfies Record<keyof PreloadedStanza, unknown>);

const ITEM = v.strictObject({
  owner: v.string(),
  node: v.string(),
  id: maybe,
  xml: v.string(),
  accessModel: v.nullish(v.picklist(["open", "presence", "whitelist"])),
} satisfies Record<keyof PreloadedItem, unknown>);

/** The shape of a preload. What its names, dates and XML mean is for `server.preload` to check. */
export const PRELOAD = v.strictObject({
  accounts: v.nullish(v.record(v.string(), v.string())),
  contacts: listOf(v.pipe(v.array(v.string()), v.length(2)), LIMITS.contacts),
  rooms: v.nullish(v.record(v.string(), ROOM)),
  messages: listOf(MESSAGE, LIMITS.messages),
  pep: listOf(ITEM, LIMITS.pep),
} satisfies Record<keyof Preload, unknown>);

/** The answer to a request that was not carried out. */
export const REFUSAL = v.object({
  error: v.string(),
  instead: v.optional(v.pipe(v.array(v.string()), v.description("With the status 408: the latest that came instead."))),
});
