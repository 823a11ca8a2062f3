import { UNPARSED } from "../../client/errors.ts";
import { ConnectionError, type Traffic, within } from "../../client/index.ts";
import type { Client } from "../../extensions/index.ts";
import { ServerStartError } from "../definition/errors.ts";
import { maskSecrets, maskTraffic } from "../wire/masking.ts";
import { randomSuffix } from "./accounts.ts";
import { type RunningServer, roundTrip } from "./running-server.ts";

/** For the whole check, in milliseconds, so that a run that cannot be made ends within 30 s. */
const CHECK_TIMEOUT = 15_000;

/** How much of the exchange an error shows: the last entries, and the characters of each. */
const SHOWN = { entries: 6, characters: 600 };
const BROKEN_STREAM = "The stream broke before the server said yes or no: look at the XML, and at the server's log.";

/** What the check covers, and what its error advises. */
export interface CheckOptions {
  /** What to try when there is no account to be had. */
  readonly remedy: string;
  /** Whether to make a room as well. */
  readonly room?: boolean;
  /** Sees the client's traffic. */
  readonly onTraffic?: (traffic: Traffic) => void;
}

/**
 * Does what every test's fixtures do: makes an account, logs in and asks something. Gives the client, or a
 * `ServerStartError` with the step that failed, the cause, the remedy and the last of the XML.
 */
export async function checkServer(server: RunningServer, options: CheckOptions): Promise<Client> {
  let [step, remedy] = ["make an account", options.remedy];
  const exchange: Traffic[] = [];
  const onTraffic = (traffic: Traffic): void => {
    exchange.push(traffic);
    options.onTraffic?.(traffic);
  };
  // A login that is left to its own timeout would keep the process alive.
  const givenUp = new AbortController();
  async function steps(): Promise<Client> {
    const account = await server.createAccount({}, { onTraffic: (traffic) => void exchange.push(traffic) });
    exchange.length = 0;
    [step, remedy] = ["log in", "An account must be able to use SASL PLAIN or SCRAM, and to bind a resource."];
    const client = await server.connect(account, { presence: false, onTraffic, signal: givenUp.signal });
    [step, remedy] = [
      "get an answer",
      "The server must give a user's roster, and answer a ping, if only with an error.",
    ];
    await Promise.all([client.roster.get(), roundTrip(client)]);
    if (!options.room) return client;
    [step, remedy] = ["make a room", "Let any user make rooms, or leave out the suites that need them with --suite."];
    const room = await client.muc.join(`check-${randomSuffix()}@${server.services.muc}`);
    await room.leave();
    return client;
  }
  return within("the server", { timeout: CHECK_TIMEOUT }, steps, () => {}).catch((cause: Error) => {
    givenUp.abort();
    if (cause.name === "UnsupportedError") throw cause;
    const last = exchange.at(-1);
    const isSilence = last?.direction === "sent" && cause.name === "TimeoutError";
    const silence = isSilence ? ` to answer ${maskSecrets(String(last.data))}` : "";
    const isBroken = cause instanceof ConnectionError && last !== undefined;
    const isWrapped = cause.cause instanceof Error && step === "make an account" && !isBroken;
    const reason = (isWrapped ? (cause.cause as Error) : cause).message.replace(/\.$/, "");
    const unparsed = UNPARSED.get(Object(cause.cause));
    // Our own stream error and closing tag, which answer those bytes, would only hide them.
    const upTo = unparsed ? exchange.findLastIndex(({ data }) => String(data).startsWith("<stream:error")) : -1;
    if (upTo >= 0) exchange.length = upTo;
    if (unparsed) exchange.push({ direction: "received", data: unparsed.toString() });
    const advice = isBroken ? BROKEN_STREAM : remedy;
    throw new ServerStartError(`Could not ${step}: ${reason}${silence}. ${advice}${excerpt(exchange)}`, { cause });
  });
}

function excerpt(exchange: readonly Traffic[]): string {
  const lines = exchange.slice(-SHOWN.entries).map(({ direction, data }) => {
    const text = maskTraffic(String(data));
    const shown = text.length > SHOWN.characters ? `${text.slice(0, SHOWN.characters)}…` : text;
    return `\n  ${direction === "sent" ? "->" : "<-"} ${shown}`;
  });
  return lines.length > 0 ? `\nThe last of its XML:${lines.join("")}` : "";
}
