import { readFileSync } from "node:fs";
import { defineServer, type ServerDefinition } from "../../src/harness/definition/definition.ts";
import { ourCode, pluginFolders, type ShippedServer, sharedDefinition } from "../options.ts";
import { siteAt } from "../site.ts";
import { adjustmentsOf } from "./adjustments.ts";
import { advertised } from "./advertised.ts";
import { checkCluster, clusterFiles } from "./cluster.ts";
import { ejabberdConfig, refuseClashes } from "./config.ts";
import { federationFiles } from "./federation.ts";
import { CONFIG_FILE, ejabberdCommand, FATAL_LOG, withPlainPaths } from "./launch.ts";
import { HTTP_PATHS, portNames } from "./listeners.ts";
import { SCHEMA, SCHEMA_FILE } from "./memory-tables.ts";
import { modulesOf, serviceDomain } from "./modules.ts";
import { MODULES_BY_SPEC } from "./modules-by-spec.ts";
import { EJABBERD_SHAPES, type EjabberdOptions } from "./options.ts";
import { EJABBERD_TREE } from "./tree.ts";

/** What the project knows of ejabberd. */
export const EJABBERD: ShippedServer = {
  name: "ejabberd",
  folder: new URL(".", import.meta.url),
  modulesBySpec: MODULES_BY_SPEC,
  releases: { bookworm: "23.01", trixie: "24.12", "trixie-backports": "26.07" },
  storages: ["mnesia", "sqlite", "postgres", "mysql"],
  drivers: { postgres: "erlang-p1-pgsql", mysql: "erlang-p1-mysql" },
  backends: [
    [/^sql_type$/, "pgsql", "erlang-p1-pgsql"],
    [/^sql_type$/, "mysql", "erlang-p1-mysql"],
    [/^auth_method$/, "pam", "erlang-p1-pam"],
    [/db_type$|^default_ram_db$/, "redis", "erlang-redis-client"],
  ],
  ownOptions: EJABBERD_SHAPES,
  tree: EJABBERD_TREE,
  probe: readFileSync(new URL("probe.sh", import.meta.url), "utf8"),
  debianPackages: ["ejabberd", "erlang-p1-sqlite3"],
};

/** Defines an ejabberd server. Nothing runs until it is given to `start` or `integration`. */
export function ejabberd(options: EjabberdOptions = {}): ServerDefinition {
  const { site, shared } = sharedDefinition(EJABBERD, options);
  refuseClashes(options, site);
  checkCluster(options);
  const modules = modulesOf(options, site);
  return defineServer({
    ...shared,
    nodes: options.nodes,
    adjustments: adjustmentsOf(options),
    ports: portNames(modules, options),
    // From 25.03, sixteen tests that register at once on Mnesia can wait over 15 seconds. The loader
    // makes one account at a time.
    closed: !modules.mod_register || options.registration === false || "25.03",
    httpPaths: { ...HTTP_PATHS, bosh: modules.mod_bosh && HTTP_PATHS.bosh },
    services: {
      muc: serviceDomain(modules.mod_muc, "conference", site.domain),
      pubsub: serviceDomain(modules.mod_pubsub, "pubsub", site.domain),
      upload: serviceDomain(modules.mod_http_upload, "upload", site.domain),
      anonymous: site.anonymous,
      component: site.component,
    },
    files: (context) => ({
      [CONFIG_FILE]: ejabberdConfig(options, siteAt(context, site), withPlainPaths(context)),
      ...(!options.stock && { [SCHEMA_FILE]: SCHEMA }),
      ...ourCode(EJABBERD),
      ...federationFiles(context),
      ...clusterFiles(context),
    }),
    command: (context) => ejabberdCommand(withPlainPaths(context), Object.keys(pluginFolders(options)), options),
    fatalLog: FATAL_LOG,
    advertises:
      Object.values(options.modules ?? {}).includes(false) || options.settings?.disable_sasl_mechanisms
        ? undefined
        : (version) => advertised(version, options),
  });
}
