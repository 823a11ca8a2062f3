import { expect } from "vitest";
import { type Element, XMLError } from "xmpp-integration/client";
import { type ActorOptions, integration, needs } from "xmpp-integration/vitest";
import { NS } from "../kit/stanzas.ts";
import type { Cast, Parcel, Path } from "./paths.ts";

/** A cast, with the stanzas that its sessions had to drop for their namespaces. */
export interface WatchfulCast extends Cast {
  readonly unreadable: readonly Error[];
}

/** The runner of the tests that send something along a path. */
export const test = integration()
  .on("modern")
  .extend({
    async cast({ actor, server, unique, inTurn }): Promise<WatchfulCast> {
      const unreadable: Error[] = [];
      const watchful: ActorOptions = {
        onError: (error) => void (error.cause instanceof XMLError && unreadable.push(error)),
      };
      const [alice, bob] = await Promise.all([actor("alice", watchful), actor("bob", watchful)]);
      return { alice, bob, server, unique, inTurn, watchful, unreadable };
    },
  });

/** Sends parcels along a path, and gives the `<parcel/>` that came, wherever in its stanza. */
export async function carried(path: Path, cast: WatchfulCast, ...parcels: Parcel[]): Promise<Element | undefined> {
  const came = await path.carry(cast, parcels);
  expect(cast.unreadable.length > 0 ? "some" : "none", "the stanzas that a strict parser refuses").toBe("none");
  return came.flatMap(within).find((element) => element.is("parcel", NS.unknown));
}

/** Fails unless a parcel arrives meaning what it meant, or is dropped on a path that may drop it. */
export async function expectPassedOn(path: Path, cast: WatchfulCast, parcel: Parcel, meant: Element): Promise<void> {
  const came = await carried(path, cast, parcel);
  needs(came || path.kind !== "filtered", "It does not pass on unknown content there, which it need not.");
  expect(came ? "arrives" : "is lost", "the payload").toBe("arrives");
  expect(meaningOf(came as Element), "what the payload means").toEqual(meaningOf(meant));
}

/** An element as a list of its parts, with the names expanded, which no choice of prefixes changes. */
export function meaningOf(element: Element): string[] {
  const content = element.children.flatMap((child) => (typeof child === "string" ? child : meaningOf(child)));
  return [`<{${element.ns}}${element.localName}>`, ...attributesOf(element), ...content, "</>"];
}

/** An element's attributes as `{NAMESPACE}NAME=VALUE`, sorted. */
export function attributesOf(element: Element): string[] {
  const expanded = (name: string): string =>
    name.replace(/^(?!xml:)(.*):/, (_, prefix) => `{${uriOf(element, prefix)}}`);
  const own = Object.entries(element.attrs).filter(([name]) => !/^xmlns(:|$)/.test(name));
  return own.map(([name, value]) => `${expanded(name)}=${value}`).sort();
}

function uriOf(element: Element | undefined, prefix: string): string | undefined {
  return element && (element.attrs[`xmlns:${prefix}`] ?? uriOf(element.parent, prefix));
}

function within(element: Element): Element[] {
  return [element, ...element.getChildElements().flatMap(within)];
}
