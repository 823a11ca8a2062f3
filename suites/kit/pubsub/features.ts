import { expect } from "vitest";
import { DataForm, type NodeAffiliation, StanzaError, xml } from "xmpp-integration/client";
import { type Fixtures, needs, setUp } from "xmpp-integration/vitest";
import { answerTo } from "../replies.ts";
import { type HostedNode, hostedNode } from "./hosted-node.ts";
import { answerIn, ask, askAsOwner, entry, NS_PUBSUB } from "./requests.ts";

/** Who tries a feature out. The node is alice's, and new. */
export interface Cast extends Pick<Fixtures, "alice" | "bob"> {
  readonly node: HostedNode;
}

/** Uses a feature. The service lacks it if this gives `false` or is refused, and `null` means that it cannot tell. */
type Trial = (cast: Cast) => Promise<unknown>;

const MODEL = "pubsub#access_model";

const idsIn = async (node: HostedNode): Promise<string> => String((await node.items()).map(({ id }) => id).sort());

/** Whether a node that kept one item keeps two under this limit. */
async function keepsTwo(node: HostedNode, maxItems: number | "max"): Promise<boolean> {
  for (const limit of [1, maxItems]) await node.configure({ maxItems: limit });
  for (const id of ["a", "b"]) await node.publish(entry(), { id });
  return (await idsIn(node)) === "a,b";
}

/** An access model that the node's form offers, and that the node does not have. */
async function otherModel(node: HostedNode): Promise<string | undefined> {
  const field = (await node.getConfig()).field(MODEL);
  // A form may list models that the service then refuses, and these two are the likeliest to be taken.
  const isOther = (model: string) =>
    field?.options.some(({ value }) => value === model) && !field.values.includes(model);
  return ["whitelist", "open"].find(isOther);
}

const keepsOne: Trial = async ({ node }) => {
  await node.publish(entry(), { id: "a" });
  return (await idsIn(node)) === "a";
};

const retracts: Trial = async ({ node }) => {
  await node.publish(entry(), { id: "a" });
  await node.retract("a");
};

const grants =
  (affiliation: NodeAffiliation): Trial =>
  async ({ node, bob }) => {
    await node.setAffiliation(bob.jid.bare, affiliation);
    return (await node.listAffiliations()).some((one) => one.affiliation === affiliation);
  };

/** The features of XEP-0060 §10 that a few requests show. coverage.yaml accounts for the rest. */
export const NODE_FEATURES: Readonly<Record<string, Trial>> = {
  "auto-create": ({ node, alice }) => alice.pubsub.node(node.address, `${node.name}-new`).publish(entry()),
  "config-node": ({ node }) => node.configure({}),
  "config-node-max": ({ node }) => keepsTwo(node, "max"),
  async "create-and-configure"({ node, alice }) {
    const model = await otherModel(node);
    if (!model) return null;
    const made = await alice.pubsub.create(node.address, { name: `${node.name}-new`, config: { [MODEL]: model } });
    return (await made.getConfig()).value(MODEL) === model;
  },
  "create-nodes": ({ node, alice }) => alice.pubsub.create(node.address, { name: `${node.name}-new` }),
  "delete-items": retracts,
  "delete-nodes": ({ node }) => node.delete(),
  "instant-nodes": ({ node, alice }) => alice.pubsub.create(node.address),
  "item-ids": keepsOne,
  async "manage-subscriptions"({ node, alice }) {
    await node.setSubscription(alice.jid.bare, "subscribed");
    await node.listSubscriptions();
  },
  "member-affiliation": grants("member"),
  async "meta-data"({ node, alice }) {
    const { forms } = await alice.disco.info(node.address, { node: node.name });
    return forms.some(({ formType }) => formType === `${NS_PUBSUB}#meta-data`);
  },
  "modify-affiliations": ({ node, bob }) => node.setAffiliation(bob.jid.bare, "outcast"),
  "multi-items": ({ node }) => keepsTwo(node, 2),
  "outcast-affiliation": grants("outcast"),
  "persistent-items": keepsOne,
  publish: ({ node }) => node.publish(entry()),
  "publish-only-affiliation": grants("publish-only"),
  async "publish-options"({ node }) {
    const model = await otherModel(node);
    if (!model) return null;
    const unmet = await answerTo(node.publish(entry(), { config: { [MODEL]: model } }));
    return unmet instanceof StanzaError && unmet.condition === "conflict";
  },
  "publisher-affiliation": grants("publisher"),
  "purge-nodes": ({ node }) => node.purge(),
  "retract-items": retracts,
  "retrieve-affiliations": ({ node, alice }) => alice.pubsub.affiliations(node.address),
  "retrieve-default": async ({ node, alice }) =>
    DataForm.find(answerIn(await askAsOwner(alice, node.address, "get", xml("default")), "default")) !== undefined,
  "retrieve-items": keepsOne,
  "retrieve-subscriptions": ({ node, alice }) => alice.pubsub.subscriptions(node.address),
  subscribe: ({ node }) => node.subscribe(),
  async "subscription-options"({ node, alice }) {
    const { jid, subid } = await node.subscribe();
    await ask(alice, node.address, "get", xml("options", { node: node.name, jid, subid }));
  },
};

/** The names of the protocol's features that the node's service advertises. */
async function advertised({ node, alice }: Cast): Promise<string[]> {
  const { features } = await alice.disco.info(node.address);
  return features.flatMap((feature) => (feature.startsWith(`${NS_PUBSUB}#`) ? feature.split("#").slice(1) : []));
}

/** Tries each feature out on a node of its own, and gives those that the service has, or those that it lacks. */
async function thoseThat(work: boolean, names: readonly string[], cast: Cast): Promise<string[]> {
  const form = await answerTo(cast.node.getConfig());
  const off = ["pubsub#persist_items", "pubsub#subscribe"].filter(
    (name) => form instanceof DataForm && form.boolean(name) === false,
  );
  const found: string[] = [];
  for (const name of names) {
    const create = () => cast.alice.pubsub.create(cast.node.address, { name: `${cast.node.name}-${name}` });
    const node = hostedNode(await setUp("alice owns a node", create), cast.alice);
    if (off.length > 0) await node.arrange(Object.fromEntries(off.map((field) => [field, true])));
    const result = await answerTo(NODE_FEATURES[name]?.({ ...cast, node }) as Promise<unknown>).catch(
      (error: unknown) =>
        // The form lacks the field.
        error instanceof RangeError ? false : Promise.reject(error),
    );
    if (result !== null && work === (result !== false && !(result instanceof StanzaError))) found.push(name);
  }
  return found;
}

/** Fails if the service advertises a feature that it lacks. */
export async function expectAdvertisedToWork(cast: Cast): Promise<void> {
  const claimed = (await advertised(cast)).filter((name) => name in NODE_FEATURES).sort();
  needs(claimed.length > 0, "The service advertises no features.");

  expect(await thoseThat(false, claimed, cast), "the advertised features that do not work").toEqual([]);
}

/** Fails if the service has a feature that it does not advertise. */
export async function expectNoneUnadvertised(cast: Cast): Promise<void> {
  const claimed = await advertised(cast);
  const others = Object.keys(NODE_FEATURES).filter((name) => !claimed.includes(name));

  expect(await thoseThat(true, others, cast), "the features that work and are not advertised").toEqual([]);
}

/** Fails unless the one access model that the service advertises is that of a new node. */
export async function expectDefaultModelAdvertised(cast: Cast): Promise<void> {
  const form = await setUp("the node can be configured", () => cast.node.getConfig(), { optional: true });
  const model = form.value(MODEL);
  const named = (await advertised(cast)).filter((name) => name.startsWith("access-"));
  needs(model, "The form does not show a node's access model.");

  expect(named.sort(), "the features that name the default access model").toEqual([`access-${model}`]);
}
