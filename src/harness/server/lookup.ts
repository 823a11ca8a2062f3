import { lookup } from "node:dns";
import type { LookupFunction } from "node:net";
import { UnsupportedError } from "../definition/errors.ts";
import type { ServerInfo } from "./server-info.ts";

/**
 * Resolves the names in a server's URLs. Its own domains lead to where it listens: at once if we started it, or else
 * where DNS does not know them. A name that leads nowhere is an `UnsupportedError`, since no spec is to blame for it.
 */
export function lookupFor(
  { domain, services, endpoints, runtime }: ServerInfo,
  askSystem: LookupFunction = lookup,
): LookupFunction {
  const domains = [domain, "localhost", services.upload ?? domain];
  return (name, options, callback) => {
    const host = domains.some((own) => `.${name}`.endsWith(`.${own}`)) ? endpoints.c2s?.host : undefined;
    if (host && runtime !== "external") return askSystem(host, options, callback);
    askSystem(name, options, (cause, address, family) => {
      if (!cause) return callback(null, address, family);
      if (host) return askSystem(host, options, callback);
      const reason = `The server names the host ${name}, which does not resolve here (${cause.code}).`;
      callback(new UnsupportedError(`${reason} Add it to DNS or to the hosts file.`, { cause }), "");
    });
  };
}
