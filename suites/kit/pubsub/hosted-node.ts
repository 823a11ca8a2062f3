import { randomUUID } from "node:crypto";
import { expect } from "vitest";
import {
  type DataForm,
  type NodeAffiliation,
  type NodeConfig,
  type PubsubEvent,
  type PubsubNode,
  type PubsubSubscription,
  StanzaError,
  xml,
} from "xmpp-integration/client";
import { type Actor, setUp } from "xmpp-integration/vitest";
import { answerTo } from "../replies.ts";
import { needsOffered } from "./offers.ts";
import { entry, NS_PUBSUB } from "./requests.ts";

/** A node as its owner has it, with what tests do around it. */
export interface HostedNode extends PubsubNode {
  /** The same node, as someone else has it. */
  as(actor: Actor): PubsubNode;
  /** Set-up: changes settings. The test is unsupported if the service does not offer or take them. */
  arrange(config: NodeConfig): Promise<void>;
  /** Set-up, for a test that gives these settings by other means: it is unsupported if they are not offered. */
  needsOffered(config: NodeConfig): Promise<void>;
  /** Set-up: publishes an item with each id, whose text is that id. */
  fill(...ids: string[]): Promise<void>;
  /** Set-up: gives someone an affiliation. */
  grant(actor: Actor, affiliation: NodeAffiliation): Promise<void>;
  /** Set-up: subscribes someone's bare address, and drops what that made the node send them. */
  enrol(actor: Actor): Promise<PubsubSubscription>;
  /** Takes the node's events that an actor got, once all that `cause`, by default the owner, set off has come. */
  eventsFor(actor: Actor, cause?: Actor): Promise<PubsubEvent[]>;
  /** Fails unless the actor got just these events about items, each as `item ID`, `retract ID`, `purge` or `delete`. */
  expectTold(actor: Actor, wanted: readonly string[], cause?: Actor): Promise<void>;
  /** Fails unless the owner finds just the items with these ids, in any order. */
  expectItems(wanted: readonly string[]): Promise<void>;
  /** Fails if the actor can fetch an item. */
  expectHiddenFrom(actor: Actor): Promise<void>;
}

/** Gives a node, which need not exist, what tests do around it. */
export function hostedNode(node: PubsubNode, owner: Actor): HostedNode {
  const as = (actor: Actor): PubsubNode => actor.pubsub.node(node.address, node.name);

  async function eventsFor(actor: Actor, cause = owner): Promise<PubsubEvent[]> {
    // A service may queue its own requests apart from pings, so the marker is one of them.
    // By the end of its id, reports fold it away and blame nothing on it.
    for (const one of new Set([cause, actor])) {
      const question = xml("pubsub", { xmlns: NS_PUBSUB }, xml("subscriptions", { node: node.name }));
      await answerTo(one.request(xml("iq", { type: "get", to: node.address, id: `${randomUUID()}-marker` }, question)));
    }
    const ours = await actor.all((stanza) => actor.pubsub.read(stanza)?.node === node.name, { after: cause });
    return ours.flatMap((stanza) => actor.pubsub.read(stanza) ?? []);
  }

  return Object.assign(node, {
    as,
    eventsFor,
    needsOffered: (config: NodeConfig) => needsOffered(node, owner, config),
    async arrange(config: NodeConfig): Promise<void> {
      await needsOffered(node, owner, config);
      await setUp(`the node has the settings ${JSON.stringify(config)}`, () => node.configure(config), {
        optional: true,
      });
    },
    fill: (...ids: string[]) =>
      setUp("the node has items", async () => {
        for (const id of ids) await node.publish(entry(id), { id });
      }),
    async grant(actor: Actor, affiliation: NodeAffiliation): Promise<void> {
      const state = `${actor.name} is ${affiliation}`;
      await setUp(state, () => node.setAffiliation(actor.jid.bare, affiliation), { optional: true });
      if (affiliation === "none") return;
      // A service may answer with success, and store another affiliation in place of one that it lacks.
      const listed = await answerTo(node.listAffiliations());
      if (listed instanceof StanzaError) return;
      const given = listed.find(({ jid }) => jid.equals(actor.jid.bare))?.affiliation ?? "none";
      if (given === affiliation) return;
      const isOwed =
        affiliation === "owner" ||
        (await owner.disco.supports(node.address, `${NS_PUBSUB}#${affiliation}-affiliation`));
      await setUp(state, () => expect(given, "the affiliation").toBe(affiliation), { optional: !isOwed });
    },
    enrol: (actor: Actor) =>
      setUp(`${actor.name} is subscribed to the node`, async () => {
        const subscription = await as(actor).subscribe();
        expect(subscription.state, "the subscription").toBe("subscribed");
        await eventsFor(actor, actor);
        return subscription;
      }),
    async expectTold(actor: Actor, wanted: readonly string[], cause?: Actor): Promise<void> {
      expect((await eventsFor(actor, cause)).flatMap(wordsFor), `what ${actor.name} was told`).toEqual(wanted);
    },
    async expectItems(wanted: readonly string[]): Promise<void> {
      expect((await node.items()).map(({ id }) => id).sort(), "the node's items").toEqual(wanted.toSorted());
    },
    async expectHiddenFrom(actor: Actor): Promise<void> {
      const answer = await answerTo(as(actor).items());
      const seen = answer instanceof StanzaError || answer.length === 0 ? "no item" : "the items";
      expect(seen, `what ${actor.name} can fetch`).toBe("no item");
    },
  });
}

/** Those of the settings that a form offers. */
export function offered(form: DataForm, values: NodeConfig): NodeConfig {
  return Object.fromEntries(Object.entries(values).filter(([name]) => form.field(name)));
}

function wordsFor({ kind, items, retracted }: PubsubEvent): string[] {
  if (kind === "purge" || kind === "delete") return [kind];
  return [...items.map(({ id }) => `item ${id}`), ...retracted.map((id) => `retract ${id}`)];
}
