/** Optional features, by where a server advertises them. Each is one name or a list. */
export interface Features {
  /** Namespaces of stream features, as offered after authentication. */
  readonly stream?: string | readonly string[];
  /** SASL mechanisms, as offered once the stream is encrypted. */
  readonly sasl?: string | readonly string[];
  /** Disco features of the server's domain. */
  readonly server?: string | readonly string[];
  /** Disco features of an account's bare JID. */
  readonly account?: string | readonly string[];
  /** Disco features of the room service. */
  readonly muc?: string | readonly string[];
  /** Disco features of a new room. */
  readonly room?: string | readonly string[];
  /** Disco features of a new room once its archive is on, where its form has a switch for that. */
  readonly archivingRoom?: string | readonly string[];
  /** Fields of a new room's configuration form. */
  readonly roomConfig?: string | readonly string[];
  /** Disco features of the publish-subscribe service. */
  readonly pubsub?: string | readonly string[];
}

/** One feature, and where it is advertised. */
export interface Feature {
  readonly place: keyof Features;
  readonly name: string;
}

/** How a message speaks of each place. */
export const PLACES: Record<keyof Features, string> = {
  stream: "among its stream features",
  sasl: "among its SASL mechanisms",
  server: "on its domain",
  account: "on an account",
  muc: "on its room service",
  room: "on a room",
  archivingRoom: "on a room whose archive is on",
  roomConfig: "in a room's configuration form",
  pubsub: "on its publish-subscribe service",
};

/** Each feature on its own. */
export function listFeatures(features: Features): Feature[] {
  return (Object.keys(features) as (keyof Features)[]).flatMap((place) =>
    [features[place] ?? []].flat().map((name) => ({ place, name })),
  );
}
