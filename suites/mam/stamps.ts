import type { ArchivedMessage } from "../../src/extensions/index.ts";

/** A result's timestamp as the server wrote it. A `Date` would drop its microseconds. */
export function stampOf(item: ArchivedMessage | undefined): string {
  const stamp = item?.message.parent?.getChild("delay", "urn:xmpp:delay")?.attrs.stamp;
  if (!stamp) throw new Error("a result has no timestamp");
  return stamp;
}

/** A timestamp in microseconds since 1970. */
export function microseconds(stamp: string): number {
  const fraction = /\.(\d+)/.exec(stamp)?.[1] ?? "";
  return Date.parse(stamp.replace(/\.\d+/, "")) * 1000 + Number(fraction.padEnd(6, "0").slice(0, 6));
}

/** The whole second that lies this many from a result's, written for a zone that many hours east of UTC. */
export function secondsFrom(item: ArchivedMessage | undefined, seconds: number, zone = 0): string {
  const local = new Date(Date.parse(stampOf(item)) + (seconds + zone * 3600) * 1000).toISOString().slice(0, 19);
  return local + (zone === 0 ? "Z" : `${zone > 0 ? "+" : "-"}${String(Math.abs(zone)).padStart(2, "0")}:00`);
}
