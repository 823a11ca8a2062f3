import { readFileSync } from "node:fs";
import { defineServer, type ServerDefinition } from "../../src/harness/definition/definition.ts";
import { hasShortcut, ourCode, type ShippedServer, sharedDefinition } from "../options.ts";
import { advertised } from "./advertised.ts";
import { refuseClashes } from "./clashes.ts";
import { prosodyConfig } from "./config.ts";
import { federationFiles } from "./federation.ts";
import { CONFIG_FILE, FATAL_LOG, launchFiles, prosodyCommand } from "./launch.ts";
import { modulesOf } from "./modules.ts";
import { MODULES_BY_SPEC } from "./modules-by-spec.ts";
import { PROSODY_SHAPES, type ProsodyOptions } from "./options.ts";
import { checkSections, servicesOf } from "./sections.ts";
import { PROSODY_TREE } from "./tree.ts";
import { adjustmentsOf } from "./tuning.ts";

/** What the project knows of Prosody. */
export const PROSODY: ShippedServer = {
  name: "prosody",
  folder: new URL(".", import.meta.url),
  modulesBySpec: MODULES_BY_SPEC,
  releases: { bookworm: "0.12", trixie: "13.0", "trixie-backports": "13.0.8" },
  // Before it, stream management was no part of Prosody.
  leastVersion: "0.12",
  storages: ["internal", "sqlite", "memory", "postgres", "mysql"],
  drivers: { postgres: "lua-dbi-postgresql", mysql: "lua-dbi-mysql" },
  backends: [
    [/^authentication$/, "ldap", "lua-ldap"],
    [/^authentication$/, "ldap2", "lua-ldap"],
    [/^authentication$/, "cyrus", "lua-cyrussasl"],
    [/^driver$/, "PostgreSQL", "lua-dbi-postgresql"],
    [/^driver$/, "MySQL", "lua-dbi-mysql"],
  ],
  ownOptions: PROSODY_SHAPES,
  tree: PROSODY_TREE,
  probe: readFileSync(new URL("probe.sh", import.meta.url), "utf8"),
  debianPackages: ["prosody", "prosody-modules", "lua-unbound", "lua-dbi-sqlite3"],
};

/** Defines a Prosody server. Nothing runs until it is given to `start` or `integration`. */
export function prosody(options: ProsodyOptions = {}): ServerDefinition {
  const { site, shared } = sharedDefinition(PROSODY, options);
  const modules = modulesOf(options);
  const { websocket, bosh } = modules;
  const services = servicesOf(site, modules);
  const web = websocket || bosh || services.upload ? ["https", ...(options.plaintext ? ["http"] : [])] : [];
  const ports = ["c2s", "directTls", "component", "loader", ...(hasShortcut(options) ? ["shortcut"] : []), ...web];
  refuseClashes(options, ports);
  checkSections(options, site);
  return defineServer({
    ...shared,
    adjustments: adjustmentsOf(options),
    ports,
    closed: !modules.register || (options.settings?.allow_registration ?? options.registration) === false,
    httpPaths: { websocket: websocket ? "/xmpp-websocket" : undefined, bosh: bosh ? "/http-bind" : undefined },
    services: { ...services, anonymous: site.anonymous, component: site.component },
    files: (context) => ({
      [CONFIG_FILE]: prosodyConfig(options, site, context),
      ...ourCode(PROSODY),
      ...federationFiles(context),
      ...launchFiles(context),
    }),
    command: prosodyCommand,
    fatalLog: FATAL_LOG,
    advertises: Object.values(options.modules ?? {}).includes(false)
      ? undefined
      : (version) => advertised(version, options),
  });
}
