import type { LaunchContext } from "../../src/harness/definition/definition.ts";
import { atLeast } from "../../src/harness/definition/versions.ts";
import { OUR_CODE, pluginFolders } from "../options.ts";
import { merge, type Settings } from "../settings.ts";
import { addressesOf, publicUrl, type Site, siteAt } from "../site.ts";
import { PORT_SETTINGS, refuseInterfaces } from "./clashes.ts";
import { FEDERATION_FOLDER, federationSettings } from "./federation.ts";
import { assignments, lua } from "./lua.ts";
import { isForRooms, moduleLists, modulesOf } from "./modules.ts";
import type { ProsodyOptions } from "./options.ts";
import { type Section, sectionsOf } from "./sections.ts";
import { sqlSettings } from "./storage.ts";
import { tuning } from "./tuning.ts";

/** The text of prosody.cfg.lua. */
export function prosodyConfig(options: ProsodyOptions, home: Site, context: LaunchContext): string {
  const site = siteAt(context, home);
  const { plaintext, modern, expiry } = options;
  const modules = modulesOf(options, context);
  const onHosts = Object.entries(modules).filter(([name]) => name !== "muc" && !isForRooms(name));
  const folders = [...Object.keys(pluginFolders(options)), ...(context.federation ? [FEDERATION_FOLDER] : [])];
  refuseInterfaces(options.settings, context.address);

  const ours: Settings = {
    ...placeSettings(options.storage, site.domain, context),
    interfaces: addressesOf(context, options.ipv6),
    local_interfaces: addressesOf(context, options.ipv6),
    plugin_paths: folders.map((folder) => `${context.configDir}/${folder}`),
    admins: site.admins,
    ...moduleLists(Object.fromEntries(onHosts)),
    c2s_require_encryption: !plaintext,
    allow_unencrypted_plain_auth: plaintext,
    authentication: "internal_hashed",
    allow_registration: options.registration ?? true,
    // From 13, only users of the parent host may create rooms unless told otherwise.
    restrict_room_creation: atLeast(context.version, "13") ? false : undefined,
    contact_info: { admin: [`xmpp:admin@${site.domain}`], abuse: ["mailto:abuse@example.org"] },

    privileged_entities: options.privileged
      ? { [site.component]: { roster: "both", message: "outgoing", presence: "roster" } }
      : undefined,

    ...tuning(options),

    smacks_hibernation_time: expiry,
    bosh_max_inactivity: expiry,
    sasl2_fast_token_ttl: expiry,
    external_service_ttl: expiry,
    ...(modern && {
      http_external_url: context.ports.https && publicUrl(context, "/"),
      tls_server_end_point_hash: "auto",
      external_services: ["stun", "turn"].map((type) => ({
        ...{ type, transport: "udp", host: "127.0.0.1", port: 3478 },
        secret: type === "turn" ? context.componentSecret : undefined,
      })),
    }),
    ...federationSettings(context),
  };
  return render(merge(ours, options.settings), sectionsOf(options, home, modules, context), context);
}

/** The global settings that put a server where the runtime wants it: its ports, paths, certificates and storage. */
export function placeSettings(storage: string | undefined, domain: string, context: LaunchContext): Settings {
  const { address, ports, dataDir, certificates, caFile } = context;
  const ssl = { certificate: certificates.server?.cert, key: certificates.server?.key, cafile: caFile };
  const sql = sqlSettings(storage, context);
  return {
    run_as_root: true,
    data_path: dataDir,
    log: [{ to: "console", levels: { min: "info" }, timestamps: "%H:%M:%S" }],
    interfaces: [address],
    local_interfaces: [address],
    ...Object.fromEntries(
      Object.entries(PORT_SETTINGS).map(([name, setting]) => [setting, [ports[name] ?? []].flat()]),
    ),
    s2s_ports: [],
    harness_loader_secret: context.componentSecret,
    http_default_host: domain,
    ssl,
    https_ssl: ssl,
    c2s_direct_tls_ssl: ssl,
    storage: sql ? "sql" : storage === "memory" ? "memory" : "internal",
    sql,
  };
}

/** A config's text. Whatever the settings are, our own modules can be found and the loader is on. */
export function render(global: Settings, sections: readonly Section[], { configDir, ports }: LaunchContext): string {
  const plugin_paths = [global.plugin_paths ?? [], `${configDir}/${OUR_CODE}`].flat();
  const modules_enabled = [
    global.modules_enabled ?? [],
    "harness_loader",
    ports.shortcut ? "harness_shortcut" : [],
  ].flat();
  const heading = ({ domain, type }: Section): string =>
    type ? `Component ${lua(domain)} ${lua(type)}` : `VirtualHost ${lua(domain)}`;
  return [
    assignments({ ...global, plugin_paths, modules_enabled }),
    ...sections.map((section) => `${heading(section)}\n${assignments(section.settings)}`),
  ].join("\n");
}
