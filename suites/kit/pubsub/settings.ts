import { expect } from "vitest";
import { type NodeConfig, type PubsubEvent, xml } from "xmpp-integration/client";
import { type Fixtures, needs, type SubtestOptions, setUp } from "xmpp-integration/vitest";
import { answerTo } from "../replies.ts";
import { refusalOf } from "../rooms/outcomes.ts";
import { expectEffects, type Setting, type Settings, shownAsSet, toggled } from "../settings.ts";
import { logOut } from "../settle.ts";
import { presence } from "../stanzas.ts";
import { type HostedNode, offered } from "./hosted-node.ts";
import { ask, entry, NS_EVENT, NS_PUBSUB } from "./requests.ts";

/** Who tries a setting out. Alice owns the node, and bob has subscribed his full address. */
export interface Cast extends Pick<Fixtures, "alice" | "bob"> {
  readonly node: HostedNode;
}

/** The other settings, while one is tried out. */
const PLAIN: NodeConfig = {
  "pubsub#access_model": "open",
  "pubsub#persist_items": true,
  "pubsub#max_items": 10,
  "pubsub#deliver_notifications": true,
  "pubsub#deliver_payloads": true,
  "pubsub#notify_config": false,
  "pubsub#notify_delete": true,
  "pubsub#notify_retract": true,
  "pubsub#send_last_published_item": "never",
};

const outcomeOf = async (request: Promise<unknown>): Promise<string> =>
  (await refusalOf(request)) ? "refused" : "granted";

function subscribe({ node, bob }: Cast): Promise<void> {
  return setUp("bob is subscribed to the node", async () => {
    expect((await node.as(bob).subscribe({ jid: bob.jid })).state, "the subscription").toBe("subscribed");
  });
}

/** Whether a step makes the node send bob such an event. */
async function tells({ node, bob }: Cast, step: () => Promise<unknown>, is: (event: PubsubEvent) => boolean) {
  await node.eventsFor(bob);
  await step();
  return (await node.eventsFor(bob)).some(is) ? "told" : "not told";
}

const about = (id: string) => (event: PubsubEvent) => event.items.some((item) => item.id === id);

/** Publishes an item, and gives the event that bob gets of it. */
async function noticeOf({ node, bob }: Cast, id: string): Promise<PubsubEvent> {
  await node.fill(id);
  const event = (await node.eventsFor(bob)).find(about(id));
  await setUp("bob is told of an item", () => expect(event, "the notification").toBeDefined());
  return event as PubsubEvent;
}

/** A text that the node repeats in its metadata. */
function told(decides: string, name: string, ...texts: string[]): Setting<Cast> {
  async function observe({ node, alice }: Cast): Promise<string> {
    const info = await setUp("the node describes itself", () => alice.disco.info(node.address, { node: node.name }), {
      optional: true,
    });
    const form = info.forms.find(({ formType }) => formType === `${NS_PUBSUB}#meta-data`);
    needs(form, "The node has no metadata.");
    return form.value(name) ?? "none";
  }
  return { decides, section: "5.4", values: shownAsSet(...texts), observe };
}

/** The fields of a node's form that no other file tries out on both kinds of service. coverage.yaml has the rest. */
export const NODE_SETTINGS: Settings<Cast> = {
  "pubsub#title": told("the title in the metadata", "pubsub#title", "Weather", "Traffic"),
  "pubsub#description": told("the description in the metadata", "pubsub#description", "Daily", "Hourly"),
  "pubsub#type": told("the type in the metadata", "pubsub#type", "urn:example:one", "urn:example:two"),
  "pubsub#deliver_notifications": {
    decides: "whether a subscriber is told of an item",
    values: toggled("told", "not told"),
    observe: (cast, round) => tells(cast, () => cast.node.fill(round), about(round)),
  },
  "pubsub#deliver_payloads": {
    decides: "what a notification holds",
    values: toggled("the payload", "no payload"),
    observe: async (cast, round) => ((await noticeOf(cast, round)).items[0]?.payload ? "the payload" : "no payload"),
  },
  "pubsub#notification_type": {
    decides: "the type of a notification",
    values: shownAsSet("normal", "headline", "normal"),
    observe: async (cast, round) => (await noticeOf(cast, round)).stanza.attrs.type ?? "normal",
  },
  "pubsub#itemreply": {
    decides: "whom the notification of an owner's item names",
    section: "12.17",
    values: [
      ["publisher", "her"],
      ["none", "nobody"],
      ["owner", "her"],
    ],
    async observe(cast, round) {
      const named = (await noticeOf(cast, round)).items[0]?.publisher;
      return !named ? "nobody" : named.bare.equals(cast.alice.jid.bare) ? "her" : "another";
    },
  },
  "pubsub#max_items": {
    decides: "the number of items that are kept",
    values: shownAsSet("3", "1", "2"),
    async observe({ node }, round) {
      await node.fill(...[1, 2, 3].map((count) => `${round}-${count}`));
      return String((await node.items()).length);
    },
  },
  "pubsub#max_payload_size": {
    decides: "the answer to an item of 1,000 bytes",
    values: [
      ["500", "refused"],
      ["2000", "granted"],
    ],
    observe: ({ node }) => outcomeOf(node.publish(entry("x".repeat(1000)))),
  },
  "pubsub#persist_items": {
    decides: "whether an item is kept beside a later one",
    values: toggled("kept", "not kept"),
    async observe({ node }, round) {
      await node.fill(round, `${round}-later`);
      const items = await answerTo(node.items());
      return Array.isArray(items) && items.some(({ id }) => id === round) ? "kept" : "not kept";
    },
  },
  "pubsub#notify_config": {
    decides: "whether a subscriber is told of new settings",
    values: toggled("told", "not told"),
    observe: (cast, round) =>
      tells(
        cast,
        () => cast.node.arrange({ maxItems: Number(round.at(-1)) }),
        ({ kind }) => kind === "configuration",
      ),
  },
  "pubsub#notify_retract": {
    decides: "whether a subscriber is told of a retraction that does not ask for that",
    values: toggled("told", "not told").slice(1),
    async observe(cast, round) {
      const { node, alice } = cast;
      await node.fill(round);
      const retract = xml("retract", { node: node.name }, xml("item", { id: round }));
      return tells(
        cast,
        () => ask(alice, node.address, "set", retract),
        ({ retracted }) => retracted.includes(round),
      );
    },
  },
  "pubsub#notify_delete": {
    decides: "whether a subscriber is told that the node is deleted",
    values: toggled("told", "not told").slice(0, 2),
    async observe(cast) {
      const { node, alice } = cast;
      const seen = await tells(
        cast,
        () => node.delete(),
        ({ kind }) => kind === "delete",
      );
      await setUp("the node is there again", () => alice.pubsub.create(node.address, { name: node.name }));
      await prepare(cast);
      return seen;
    },
  },
  "pubsub#presence_based_delivery": {
    decides: "whether a subscriber who is unavailable is told",
    section: "12.6",
    async given({ bob }) {
      await bob.send(presence({ type: "unavailable" }));
      await bob.all();
    },
    values: toggled("not told", "told"),
    observe: (cast, round) => tells(cast, () => cast.node.fill(round), about(round)),
  },
  "pubsub#send_last_published_item": {
    decides: "whether a new subscriber is told of the last item",
    values: [
      ["never", "not told"],
      ["on_sub", "told"],
      ["on_sub_and_presence", "told"],
    ],
    async observe(cast, round) {
      const { node, bob } = cast;
      await setUp("bob has unsubscribed", () => node.as(bob).unsubscribe({ jid: bob.jid }));
      await node.fill(round);
      await subscribe(cast);
      return (await node.eventsFor(bob, bob)).some(about(round)) ? "told" : "not told";
    },
  },
  "pubsub#subscribe": {
    decides: "the answer to a subscription",
    values: toggled("granted", "refused").slice(1),
    observe: ({ node, bob }) => outcomeOf(node.as(bob).subscribe()),
  },
  "pubsub#purge_offline": {
    decides: "whether an item outlasts its publisher's session",
    // Nothing marks the moment by which a service has chosen to keep one, so only the removal can be awaited.
    values: [[true, "removed"]],
    async observe({ node, alice, bob }, round) {
      const phone = await alice.login();
      await setUp("the node has an item", () => node.as(phone).publish(entry(), { id: round }));
      await node.eventsFor(bob, phone);
      await logOut(phone);
      // The notice ends the wait early. Without one, the items say whether it was only the notice that was left out.
      await Promise.allSettled([bob.next(xml("message", {}, xml("event", { xmlns: NS_EVENT })), { timeout: 5000 })]);
      return (await node.items()).length === 0 ? "removed" : "kept";
    },
  },
};

async function prepare(cast: Cast): Promise<void> {
  const form = await setUp("the node can be configured", () => cast.node.getConfig(), { optional: true });
  await cast.node.arrange(offered(form, PLAIN));
  await subscribe(cast);
}

/** The title, options and steps of a test for each setting. */
export const SETTING_TESTS = Object.entries(NODE_SETTINGS).map(([name, setting]) => ({
  title: `the setting ${name} decides ${setting.decides}`,
  options: { spec: `XEP-0060 §${setting.section ?? "16.4.4"}`, level: "MAY" } satisfies SubtestOptions,
  async run(cast: Cast): Promise<void> {
    const form = await setUp("the node can be configured", () => cast.node.getConfig(), { optional: true });
    const given = async (): Promise<unknown> => prepare(cast).then(() => setting.given?.(cast));
    await expectEffects(name, { ...setting, given }, form, cast, (field, value) =>
      cast.node.arrange({ [field]: value }),
    );
  },
}));
