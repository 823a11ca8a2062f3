import * as v from "valibot";
import { DefinitionError } from "../../src/harness/definition/errors.ts";
import type { Shapes } from "../option-shapes.ts";
import { type CommonOptions, LATEST } from "../options.ts";
import type { Settings } from "../settings.ts";

/** How to set Openfire up. It runs from `home` or from `image`. */
export interface OpenfireOptions extends CommonOptions {
  /** The folder of an installation, which is only read. Default: `OPENFIRE_HOME`. */
  readonly home?: string;
  /** An image that has Openfire, laid out as the official one is. */
  readonly image?: string;
  /** The version that it must be, such as `5.1`. Default: any. */
  readonly version?: string;
  /** A folder of plugins' JAR files, or several. All of them are loaded. */
  readonly plugins?: string | readonly string[];
  /** System properties, as in `{ "xmpp.offline.type": "bounce" }`. `undefined` removes one of ours. */
  readonly settings?: Settings;
  /** More arguments for Java, such as `-Xmx1g`. */
  readonly args?: readonly string[];
}

/** The shapes of Openfire's own options. */
export const OPENFIRE_SHAPES: Shapes = { home: [v.string(), 'a folder\'s path, such as "/opt/openfire"'] };

/** Throws for the first of the common options that Openfire cannot honour. */
export function refuseUnhonoured({
  version,
  hosts = [],
  registration,
  privileged,
  ipv6,
  image,
}: OpenfireOptions): void {
  const refusal = [
    version?.toLowerCase() === LATEST && "@latest: it runs the version that you have. Leave the version out",
    new Set([hosts].flat()).size > 1 && "several `hosts`: it serves one domain. Name one",
    registration === false && "`registration: false`: our accounts on it are made in band. Leave that out",
    privileged && "`privileged`: it does not implement XEP-0356. Leave that out",
    ipv6 && !image && "`ipv6` as a process: it listens on one address. Leave that out, or use `image`",
  ].find(Boolean);
  if (refusal) throw new DefinitionError(`openfire cannot honour ${refusal}.`);
}
