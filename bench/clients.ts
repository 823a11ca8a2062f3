import { prosody, start } from "../src/index.ts";
import { type Contender, ours, stanzaJs, xmppJs } from "./contenders.ts";
import { atLeast, sideBySide, timed } from "./measure.ts";
import type { Row } from "./row.ts";

// Many short turns, since the machine's speed drifts by more than the clients differ.
const COUNT = 250;
const ROUNDS = 61;

/** Our client against @xmpp/client and StanzaJS, on Prosody. */
export async function run(): Promise<Row[]> {
  // The others would switch stream management on by themselves, and pay for its acknowledgements.
  await using server = await start(prosody({ modules: { smacks: false } }));
  const account = await server.createAccount();
  const logins = (logIn: () => Promise<Contender>) => async (): Promise<number> => {
    const began = performance.now();
    const client = await logIn();
    const ms = performance.now() - began;
    await client.close();
    return 1000 / ms;
  };
  const figures = await sideBySide(
    7,
    logins(() => ours(server, account, "starttls")),
    logins(() => xmppJs(server, account)),
  );
  const rows = [atLeast("SCRAM logins, against @xmpp/client", figures, "/s", 10)];

  for (const [name, transport, logIn] of [
    ["@xmpp/client", "starttls", xmppJs],
    ["StanzaJS", "websocket", stanzaJs],
  ] as const) {
    const pair = [await ours(server, account, transport), await logIn(server, account)] as const;
    rows.push(
      atLeast(
        `Request round trips, against ${name}`,
        await sideBySide(ROUNDS, roundTrips(pair[0]), roundTrips(pair[1])),
        "/s",
        1,
      ),
    );
    rows.push(
      atLeast(`Messages, against ${name}`, await sideBySide(ROUNDS, messages(pair[0]), messages(pair[1])), "/s", 1),
    );
    for (const client of pair) await client.close();
  }
  return rows;
}

function roundTrips(client: Contender): () => Promise<number> {
  return () =>
    perSecond(async () => {
      for (let count = 0; count < COUNT; count++) await client.ping();
    });
}

function messages(client: Contender): () => Promise<number> {
  let awaited = 0;
  let finish = (): void => {};
  client.onMessage(() => --awaited === 0 && finish());
  return () =>
    perSecond(
      () =>
        new Promise<void>((resolve) => {
          [awaited, finish] = [COUNT, resolve];
          for (let count = 0; count < COUNT; count++) client.sendToSelf();
        }),
    );
}

async function perSecond(work: () => Promise<void>): Promise<number> {
  return (COUNT * 1000) / (await timed(work));
}
