import type { Client } from "../../extensions/index.ts";
import { UnsupportedError } from "../definition/errors.ts";
import type { Features } from "../definition/features.ts";
import { randomSuffix } from "./accounts.ts";
import { type RunningServer, unlessRefusal } from "./running-server.ts";

/** The last may mean only a public log, where a form has another. */
const ARCHIVE_SWITCHES = ["muc#roomconfig_enablearchiving", "mam", "muc#roomconfig_enablelogging"];

/** Asks a server what it advertises, in every place. */
export async function discoverFeatures(server: RunningServer): Promise<Features> {
  let sasl: string[] = [];
  await using client = await server.connect(undefined, {
    presence: false,
    onTraffic({ data }): void {
      const offer = typeof data !== "string" && data.is("features") && data.getChild("mechanisms");
      if (offer) sasl = offer.getChildren("mechanism").map((mechanism) => mechanism.text());
    },
  });
  const [onServer, account, ofRooms, ofPubsub] = await Promise.all([
    discoFeatures(client, server.domain),
    discoFeatures(client, client.jid.bare.toString()),
    roomFeatures(client, server).catch(noneIfLacking),
    pubsubFeatures(client, server).catch(noneIfLacking),
  ]);
  const stream = client.features.getChildElements().flatMap((feature) => feature.ns ?? []);
  return { stream, sasl, server: onServer, account, ...ofRooms, ...ofPubsub };
}

function noneIfLacking(error: unknown): Features {
  if (error instanceof UnsupportedError) return {};
  throw error;
}

async function pubsubFeatures(client: Client, { services }: RunningServer): Promise<Features> {
  return { pubsub: await discoFeatures(client, services.pubsub) };
}

async function roomFeatures(client: Client, { services }: RunningServer): Promise<Features> {
  const muc = await discoFeatures(client, services.muc);
  const room = await client.muc.join(`features-${randomSuffix()}@${services.muc}`).catch(unlessRefusal);
  if (!room) return { muc };
  const [features, form] = await Promise.all([
    discoFeatures(client, room.address.toString()),
    room.getConfig().catch(unlessRefusal),
  ]);
  const toggle = ARCHIVE_SWITCHES.find((name) => form?.field(name));
  const isSwitched =
    toggle && !form?.boolean(toggle) && (await room.configure({ [toggle]: true }).catch(unlessRefusal));
  const archivingRoom = isSwitched ? await discoFeatures(client, room.address.toString()) : features;
  await room.destroy().catch(unlessRefusal);
  return { muc, room: features, archivingRoom, roomConfig: form?.fields.flatMap((field) => field.name ?? []) };
}

async function discoFeatures(client: Client, address: string): Promise<readonly string[]> {
  return (await client.disco.info(address).catch(unlessRefusal))?.features ?? [];
}
