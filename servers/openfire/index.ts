import { defineServer, type ServerDefinition } from "../../src/harness/definition/definition.ts";
import { ourCode, type ShippedServer, sharedDefinition } from "../options.ts";
import { siteAt } from "../site.ts";
import { COMPONENT, configFiles } from "./config.ts";
import { PROBE, softwareOf } from "./installation.ts";
import { adjustmentsOf, FATAL_LOG, openfireCommand } from "./launch.ts";
import { OPENFIRE_SHAPES, type OpenfireOptions, refuseUnhonoured } from "./options.ts";
import { propertiesIn, refuseClashes } from "./properties.ts";

/** What the project knows of Openfire. */
export const OPENFIRE: ShippedServer = {
  name: "openfire",
  folder: new URL(".", import.meta.url),
  needs: "an installation at OPENFIRE_HOME, or --set openfire.image=NAME",
  modulesBySpec: { "XEP-0313": "the Monitoring Service plugin", "XEP-0363": "the HTTP File Upload plugin" },
  releases: {},
  // The properties that close its other ports were not checked against anything older.
  leastVersion: "5.0",
  storages: ["embedded"],
  drivers: {},
  backends: [],
  ownOptions: OPENFIRE_SHAPES,
  probe: PROBE,
};

const LACKS = {
  anonymous: 'Openfire takes anonymous logins on its main domain, with the setting "xmpp.auth.anonymous": true.',
  software: "Name another installation, in `home` or OPENFIRE_HOME.",
  upload: "Openfire has no upload service of its own.",
  federation:
    "Openfire listens on one address and keeps its services under its domain, so it federates only in a container, from `image`, and with no `hosts`.",
};

/** Defines an Openfire server, from your installation or image. Nothing runs until it is given to `start` or `integration`. */
export function openfire(options: OpenfireOptions = {}): ServerDefinition {
  const { site, shared } = sharedDefinition(OPENFIRE, options);
  refuseUnhonoured(options);
  const given = propertiesIn(options.settings);
  refuseClashes(given);
  const anonymous = given["xmpp.auth.anonymous"] === "true" ? site.domain : undefined;
  const component = `${COMPONENT}.${site.domain}`;
  return defineServer({
    ...shared,
    software: softwareOf(options),
    inVersion: undefined,
    newestKnownVersion: "5.1",
    federates: shared.federates && Boolean(options.image),
    unfederated: ["anonymous", "component"],
    loaderPort: undefined,
    // It looks for what has expired only every few minutes, which no test waits for.
    expiry: undefined,
    adjustments: adjustmentsOf(options),
    ports: ["c2s", "directTls", "component", "https", ...(options.plaintext ? ["http"] : [])],
    httpPaths: { websocket: "/ws/", bosh: "/http-bind/" },
    services: { muc: site.muc, pubsub: site.pubsub, component, anonymous },
    lacks: LACKS,
    files: (context) => ({ ...configFiles(options, siteAt(context, site), context), ...ourCode(OPENFIRE) }),
    command: openfireCommand,
    fatalLog: FATAL_LOG,
  });
}
