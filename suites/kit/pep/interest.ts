import { expect } from "vitest";
import { xml } from "xmpp-integration/client";
import { type Actor, setUp } from "xmpp-integration/vitest";
import { entry, notification } from "../pubsub/requests.ts";
import { forget, logOut, settle } from "../settle.ts";
import { presence, withPriority } from "../stanzas.ts";
import { befriend } from "../subscriptions.ts";

const BEACON = "urn:xmpp-integration:beacon:";
const MOST_BEACONS = 200;
/**
 * One twin reaches the other of two named nodes. Each further visit brings one more at once, since a balancer that goes
 * round would give two tests that take turns the same node each time. If it picks by chance, all miss once in two million.
 */
const MOST_VISITS = 6;

/** Makes these nodes the only ones that the actor asks for in its next presence. */
export function showInterest(actor: Actor, ...names: string[]): void {
  actor.pep.unfollow(...followedBy(actor));
  // The beacon also gives each account a hash of its own, so that no test finds another's in the server's cache.
  actor.pep.follow(...names, `${BEACON}${[actor.jid.local, ...names].join(":")}`);
}

/** Shows that interest in a presence, and waits until the actor's server knows of it. */
export async function follow(actor: Actor, ...names: string[]): Promise<void> {
  showInterest(actor, ...names);
  await actor.send(presence());
  await untilHeard(actor, actor);
}

/** As `follow`, but it goes on if the server never notifies the actor of its own items. */
export async function tryToFollow(actor: Actor, ...names: string[]): Promise<void> {
  showInterest(actor, ...names);
  await actor.send(presence());
  await timeToHear(actor, actor);
}

/** Waits until the service of `source` knows what `listener` follows, and fails as set-up if it never shows that. */
export async function untilHeard(listener: Actor, source: Actor): Promise<void> {
  const heard = await timeToHear(listener, source);
  await setUp(knowing(listener, source), () => expect(heard ? "sent" : "never sent", "a notification").toBe("sent"));
}

/**
 * As `untilHeard`, but it only says how it ended, so that a test of notifications goes on to fail as itself. A node of
 * a cluster may know only the hashes of its own sessions, which is a fault that the `cluster` suite is about. To let
 * other tests reach their subjects, sessions with the same hash log in until one has come to the right node.
 */
export function timeToHear(listener: Actor, source: Actor): Promise<boolean> {
  return setUp(knowing(listener, source), async () => {
    const heard = await isHeard(listener, source, MOST_BEACONS, async (unheard) => {
      // The first beacon may be ahead of the listener's answer about its hash, but the second is behind it. Each beacon
      // waits its turn among all tests' publications, so more of them would soon use up a test's time.
      const visit = unheard / 2;
      if (!Number.isInteger(visit) || visit > MOST_VISITS) return;
      await Promise.all(Array.from({ length: visit }, (_, twin) => visitAsTwin(listener, `twin-${visit}-${twin}`)));
    });
    await forget(source, listener);
    return heard;
  });
}

function knowing(listener: Actor, source: Actor): string {
  return `the service of ${source.name} knows what ${listener.name} follows`;
}

/**
 * Whether the service of `source` comes to know what `listener` follows. A server learns what a hash stands for in its
 * own time, and gives no sign but that it starts to notify. So `source` publishes to a spare node until it does, or
 * has tried `most` times.
 */
export async function isHeard(
  listener: Actor,
  source: Actor,
  most: number,
  help?: (unheard: number) => unknown,
): Promise<boolean> {
  const beacon = followedBy(listener).find((name) => name.startsWith(BEACON)) ?? BEACON;
  for (let count = 0; count < most; count++) {
    await help?.(count);
    const id = `${source.jid.local}-${listener.jid.resource}-${count}`;
    await source.pep.publish(beacon, entry(), { id });
    const sign = notification(xml("items", { node: beacon }, xml("item", { id })));
    if ((await listener.all(sign, { after: source })).length > 0) return true;
  }
  return false;
}

/** Makes `listener` a contact of `owner` who follows these nodes, and empties both queues. */
export async function becomeContact(listener: Actor, owner: Actor, ...names: string[]): Promise<void> {
  await tryToFollow(listener, ...names);
  await befriend(listener, owner);
  await untilHeard(listener, owner);
}

/** Shows the actor's hash on the next node, and stays until that has had its answer about it. */
async function visitAsTwin(actor: Actor, resource: string): Promise<void> {
  const twin = await actor.login({ resource, presence: false, roster: false });
  for (const feature of actor.disco.features) twin.disco.addFeature(feature);
  twin.pep.follow(...followedBy(actor));
  await twin.send(withPriority(-1));
  await settle(twin);
  await logOut(twin);
}

function followedBy(actor: Actor): string[] {
  return [...actor.disco.features].flatMap((feature) => /^(.*)\+notify$/.exec(feature)?.[1] ?? []);
}
