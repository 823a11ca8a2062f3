import * as v from "valibot";
import {
  type AnyTransport,
  authority,
  ENDPOINT_NAMES,
  type Endpoints,
  type HostAndPort,
  serviceOf,
  withAbsentees,
} from "../definition/endpoints.ts";
import { LINK_DIRECTIONS, type LinkDirection, Relay } from "./relay.ts";
import { LINK_SHAPE, type LinkShape } from "./shaper.ts";

/** The part of a link that knows only addresses, and nothing of accounts. */
export interface Wire extends AsyncDisposable {
  /** Loopback stand-ins for the server's endpoints. Unless the link is traced, TLS runs from end to end. */
  readonly endpoints: Endpoints;
  /** The URL that a client takes as its `service`. */
  service(transport?: AnyTransport): string;
  /** Drops its connections at both ends, with their streams unclosed and what was held lost. New ones can be made. */
  cut(): void;
  /** As `cut`, but the server is not told, as when a phone changes networks. What it sends on them is lost. */
  cutClientEnd(): void;
  /** Lets nothing through, in either direction, on present and new connections. They stay open. */
  stall(): void;
  /** The same in one direction. */
  stall(direction?: LinkDirection): void;
  /** Makes it slow or narrow, on present and new connections, in place of any earlier shape. `{}` undoes it. */
  shape(shape: LinkShape): void;
  /** Undoes `stall`, and delivers what was held. */
  resume(): void;
  /** Cuts it, and refuses new connections. Stopping the server does this too. */
  close(): Promise<void>;
}

/** Gives the address of what is to stand between the relay and the endpoint of this name, which may have a URL. */
export type Interpose = (target: HostAndPort, name: string, url?: URL) => Promise<HostAndPort>;

/** Opens a relay in front of each of a server's endpoints. */
export async function openWire(
  server: { readonly endpoints: Endpoints },
  interpose: Interpose = async (target) => target,
): Promise<Wire> {
  const relay = new Relay();
  async function standIn(name: string, endpoint: HostAndPort | string): Promise<HostAndPort | string> {
    if (typeof endpoint !== "string") return relay.open(await interpose(endpoint, name));
    const url = new URL(endpoint);
    const usualPort = /^(wss|https):/.test(url.protocol) ? 443 : 80;
    const target = { host: url.hostname.replace(/^\[|\]$/g, ""), port: Number(url.port) || usualPort };
    const { host, port } = await relay.open(await interpose(target, name, new URL(endpoint)));
    return Object.assign(url, { host: authority(host, port) }).href;
  }
  const relayed = await Promise.all(
    Object.entries(server.endpoints).map(async ([name, endpoint]) => [name, await standIn(name, endpoint)]),
  );

  const endpoints = withAbsentees<Endpoints>(Object.fromEntries(relayed), ENDPOINT_NAMES, "endpoint");
  return {
    endpoints,
    service: (transport) => serviceOf(endpoints, transport),
    cut: () => relay.cut(),
    cutClientEnd: () => relay.cutNearEnds(),
    stall(direction?: LinkDirection): void {
      // Anything but text means both, so that it can still be handed to an event as its listener.
      if (typeof direction !== "string") relay.stall();
      else if (LINK_DIRECTIONS.includes(direction)) relay.stall(direction);
      else throw new TypeError(`A link cannot stall "${direction}". Give "toClient", "toServer", or nothing for both.`);
    },
    shape(shape: LinkShape): void {
      if (v.is(LINK_SHAPE, shape)) relay.shape(shape);
      else throw new TypeError("A shape is { latency, bytesPerSecond }: 0 to 600,000 milliseconds, and 1 or more.");
    },
    resume: () => relay.resume(),
    close: () => relay.close(),
    [Symbol.asyncDispose]: () => relay.close(),
  };
}
