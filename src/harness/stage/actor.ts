import {
  type Collector,
  ConnectionError,
  type Filter,
  StreamError,
  TimeoutError,
  type WaitOptions,
} from "../../client/index.ts";
import type { Client, Room } from "../../extensions/index.ts";
import { note } from "../../verdict/failure.ts";
import { Element } from "../../xml/index.ts";
import type { Account } from "../server/accounts.ts";
import { afterTheEnd } from "../server/room-end.ts";
import type { LoginOptions } from "../server/running-server.ts";
import { matches, mismatch } from "../wire/pattern.ts";
import { followWithMarker, isMarker, type Path, type Terrain } from "./marker.ts";

export type { Path };

/** Picks stanzas: a function, or an element that a stanza must have all of. */
export type Match = Filter | Element;

/** How long to wait for a marker, in milliseconds. */
type Patience = Pick<WaitOptions, "timeout">;

/** How an actor logs in. */
export interface ActorOptions extends Omit<LoginOptions, "presence"> {
  /** The initial presence to send, or `false` for none. Default: a plain one. */
  readonly presence?: boolean | Element;
  /** Whether to ask for the roster, and so for roster pushes. Default: yes. */
  readonly roster?: boolean;
}

/** A client in a test. Every stanza it gets from login on is queued, but for the replies to its own requests. */
export interface Actor extends Client {
  /** Its name in failures and transcripts. */
  readonly name: string;
  /** Its account, to log in to by other means. */
  readonly account: Account;
  /** Takes the first match. With a path, it fails as soon as the marker comes; with none, at the timeout. */
  next(match?: Match, options?: Path & WaitOptions): Promise<Element>;
  /** Takes every match that comes before the marker. */
  all(match?: Match, path?: Path & Patience): Promise<Element[]>;
  /** Fails if a match comes before the marker. */
  none(match: Match, path?: Path & Patience): Promise<void>;
  /**
   * Waits until the address of a room that has just ended answers. Until then a server may drop what is sent there.
   * @deprecated It works round one server's fault. Use a new address, unless the old one is what the test is about.
   */
  afterEndOf(room: Pick<Room, "address">): Promise<void>;
  /** Logs in to the same account again, as another resource. */
  login(options?: ActorOptions): Promise<Actor>;
}

/** An actor did not get what it expected. The first line of the message is the same on every run. */
export class ExpectationError extends Error {
  override readonly name = "ExpectationError";
}

/** Gives a client that has just logged in an actor's queue and methods. */
export function asActor(
  client: Client,
  own: Pick<Actor, "name" | "account" | "login">,
  terrain: Terrain = {},
  isIgnored: Filter = () => false,
): Actor {
  const queue = client.collect((stanza) => !client.awaits(stanza) && !isMarker(stanza) && !isIgnored(stanza));
  const subject = `what ${own.name} receives`;

  function unmet(match: Match | undefined, what: string, cause?: unknown): ExpectationError {
    const details = `${source(match)}${nearest(match, queue)}\n${instead(queue)}`;
    const error = new ExpectationError(`${own.name} expected ${describe(match)}, but ${what}${details}`, { cause });
    const stanza = { actor: own.name, wanted: patternOf(match) };
    return note(error, {
      subject,
      wanted: describe(match),
      seen: what.replace(/^none came$/, "none"),
      isWorded: true,
      stanza,
    });
  }
  async function all(match?: Match, path: Path & Patience = {}): Promise<Element[]> {
    await followWithMarker(client, path, terrain, path.timeout);
    return queue.drain(asFilter(match));
  }
  async function next(match?: Match, options: Path & WaitOptions = {}): Promise<Element> {
    const filter = asFilter(match);
    // Made here, so that its stack leads to the test's line. Reading that is what costs.
    const origin = new Error();
    const fail = (what: string, cause?: unknown): never => {
      const error = unmet(match, what, cause);
      throw Object.assign(error, { stack: `${error.name}: ${error.message}\n${origin.stack?.replace(/^.*\n/, "")}` });
    };
    if ((options.after || options.via) && !queue.queued.some(filter)) {
      await followWithMarker(client, options, terrain);
      if (!queue.queued.some(filter)) fail("none came");
    }
    return queue.next(filter, options).catch((error: unknown) => {
      if (error instanceof TimeoutError) fail("none came", error);
      if (error instanceof StreamError) fail(`the server ended the stream with ${error.condition}`, error);
      if (error instanceof ConnectionError) fail("the connection ended", error);
      throw error;
    });
  }
  async function none(match: Match, path?: Path & Patience): Promise<void> {
    const came = await all(match, path);
    if (came.length === 0) return;
    const heading = `${own.name} did not expect ${describe(match)}, but got one${source(match)}`;
    const error = new ExpectationError([heading, ...came.map(indented)].join("\n"));
    const stanza = { actor: own.name, came: String(came[0]), unwanted: patternOf(match) };
    throw note(error, { subject, wanted: `no ${describe(match)}`, seen: "one", isWorded: true, stanza });
  }
  const afterEndOf: Actor["afterEndOf"] = (room) => afterTheEnd(room, client);
  return Object.assign(client, own, { next, all, none, afterEndOf });
}

function asFilter(match: Match | undefined): Filter {
  return match instanceof Element ? (stanza) => matches(match, stanza) : (match ?? (() => true));
}

function patternOf(match: Match | undefined): string | undefined {
  return match instanceof Element ? String(match) : undefined;
}

// A function's source depends on how it was compiled, so it stays out of the line that a deviation pins.
const isAnonymous = (match: Match | undefined): boolean =>
  typeof match === "function" && !Object.hasOwn(match, "toString");

function describe(match: Match | undefined): string {
  return !match ? "a stanza" : isAnonymous(match) ? "a matching stanza" : String(match);
}

function source(match: Match | undefined): string {
  return isAnonymous(match) ? `\nThe filter: ${match}` : "";
}

/** How the queued stanza that is most like a pattern falls short of it: the latest with its name and its sender. */
function nearest(match: Match | undefined, { queued }: Collector): string {
  if (!(match instanceof Element)) return "";
  const namesakes = queued.filter((stanza) => stanza.is(match.name));
  const stanza = namesakes.findLast(({ attrs }) => attrs.from === match.attrs.from) ?? namesakes.at(-1);
  return stanza ? `\nIn the nearest that came, ${mismatch(match, stanza)}.` : "";
}

function instead({ queued }: Collector): string {
  return queued.length === 0
    ? "Nothing else is queued."
    : ["What came instead:", ...queued.slice(-12).map(indented)].join("\n");
}

function indented(stanza: Element): string {
  return `  ${String(stanza).slice(0, 1000)}`;
}
