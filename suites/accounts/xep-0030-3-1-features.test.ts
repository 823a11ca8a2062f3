// Each list of features, held against what its entity does. The suites of the protocols have the other direction.
import { expect } from "vitest";
import type { Address } from "xmpp-integration/client";
import { type Actor, type Fixtures, needs, setUp } from "xmpp-integration/vitest";
import { test } from "../kit/accounts/fixtures.ts";
import { refusalOf } from "../kit/rooms/outcomes.ts";
import { iq, NS } from "../kit/stanzas.ts";
import { PROTOCOLS } from "./protocols.ts";

const UNKNOWN = ["service-unavailable", "feature-not-implemented"];

interface Entity {
  addressOf(cast: Pick<Fixtures, "server" | "alice" | "unique">): Address | Promise<Address>;
  /** Features by which it speaks of other entities. */
  readonly forOthers?: readonly string[];
}

const ENTITIES: Record<string, Entity> = {
  "the server": { addressOf: ({ server }) => server.domain },
  "an account": { addressOf: ({ alice }) => alice.jid.bare },
  // With this one it says that its rooms have avatars (XEP-0486).
  "the room service": { addressOf: ({ server }) => server.services.muc, forOthers: ["vcard-temp"] },
  "a room": {
    async addressOf({ server, alice, unique }) {
      const address = `${unique("room")}@${server.services.muc}`;
      return (await setUp("alice owns a room", () => alice.muc.join(address))).address;
    },
  },
  "the pubsub service": { addressOf: ({ server }) => server.services.pubsub },
  "the upload service": { addressOf: ({ server }) => server.services.upload },
};

const featuresOf = async (asker: Actor, address: Address): Promise<readonly string[]> =>
  (await setUp("the entity describes itself", () => asker.disco.info(address), { optional: true })).features;

for (const [entity, { addressOf, forOthers = [] }] of Object.entries(ENTITIES)) {
  test(`${entity} knows each protocol that it advertises`, { spec: "XEP-0030 §3.1", level: "MAY" }, async ({
    server,
    alice,
    unique,
  }) => {
    const address = await addressOf({ server, alice, unique });
    const features = await featuresOf(alice, address);
    const claimed = Object.entries(PROTOCOLS).filter(([name]) => features.includes(name) && !forOthers.includes(name));
    needs(claimed.length > 0, "It advertises none of the protocols that are tried.");

    const unknown: string[] = [];
    for (const [feature, { type, payload, ofAccount }] of claimed) {
      const to = ofAccount && address === server.domain ? undefined : address;
      const refusal = await refusalOf(alice.request(iq({ type, to }, payload())));
      if (refusal && UNKNOWN.includes(refusal.condition)) unknown.push(feature);
    }

    expect(unknown.sort(), "the advertised protocols that it refuses as unknown").toEqual([]);
  });

  // The suite `stanza` asks that of these two.
  if (entity === "the server" || entity === "an account") continue;

  test(`${entity} lists the info feature`, { spec: "XEP-0030 §3.1", level: "MUST" }, async ({
    server,
    alice,
    unique,
  }) => {
    const features = await featuresOf(alice, await addressOf({ server, alice, unique }));

    expect(features.includes(NS.discoInfo), "whether disco#info is advertised").toBe(true);
  });
}
