import type { LaunchContext } from "../../src/harness/definition/definition.ts";
import { atLeast } from "../../src/harness/definition/versions.ts";
import { clash, isTable, merge, type Settings } from "../settings.ts";
import { addressesOf, type Site } from "../site.ts";
import { federationListeners, federationSettings } from "./federation.ts";
import { byHost } from "./hosting.ts";
import { listeners } from "./listeners.ts";
import { modulesOf } from "./modules.ts";
import type { EjabberdOptions } from "./options.ts";
import { storageSettings } from "./storage.ts";

// The names that ejabberd's stock config defines, and that its modules and its manual take for granted.
const STOCK_RULES: Settings = {
  local: [{ allow: "local" }],
  announce: [{ allow: "admin" }],
  configure: [{ allow: "admin" }],
  muc_create: [{ allow: "local" }],
  pubsub_createnode: [{ allow: "local" }],
  trusted_network: [{ allow: "loopback" }],
};
const API_FOR_ADMINS: Settings = { "admin access": { who: [{ acl: "admin" }], what: ["*", "!stop", "!start"] } };

/** Throws for a setting with which the server could never get ready. */
export function refuseClashes({ settings = {} }: EjabberdOptions, site: Site): void {
  if ("listen" in settings) {
    const remedy = "Use `ports: { c2s: 5222 }` or `plaintext: true`; a module in `modules` gets its listener by itself";
    throw clash("settings.listen", "the harness must know each port", remedy);
  }
  if ("hosts" in settings && ![settings.hosts].flat().includes(site.domain)) {
    throw clash("settings.hosts", `the server must serve ${site.domain}`, "Use the option `hosts`");
  }
  if ("certfiles" in settings && [settings.certfiles ?? []].flat().length === 0) {
    throw clash("settings.certfiles", "the server needs a certificate", "To make TLS optional, use `plaintext: true`");
  }
}

/** The text of ejabberd.yml. */
export function ejabberdConfig(options: EjabberdOptions, site: Site, context: LaunchContext): string {
  const { clientCertificates, plaintext } = options;
  const modules = modulesOf(options, site, context);
  const { everywhere, onFirst, onOthers } = byHost(modules, options);
  const c2s = { max_stanza_size: 262_144, tls_verify: clientCertificates };
  const own = {
    c2s: { ...c2s, starttls: true, starttls_required: !plaintext },
    directTls: c2s,
    shortcut: { max_stanza_size: c2s.max_stanza_size },
    // It takes a WebSocket for unencrypted even over TLS, and would offer no SASL2 there.
    https: options.modern && atLeast(context.version, "24.12") ? { allow_unencrypted_sasl2: true } : {},
    component: { hosts: { [site.component]: { password: context.componentSecret } } },
  };

  const tuned = (listener: Settings): Settings => (options.stock ? listener : { ...listener, backlog: 1024 });

  const onEachAddress = addressesOf(context, options.ipv6).flatMap((address) =>
    listeners(modules, own, { ...context, address }),
  );
  const gateway = options.privileged ? { server: [site.component] } : undefined;

  const ours: Settings = {
    hosts: [...site.hosts, site.anonymous],
    c2s_cafile: clientCertificates ? context.caFile : undefined,
    registration_timeout: "infinity",
    listen: [...onEachAddress.map(tuned), ...federationListeners(context)],
    acl: {
      admin: { user: site.admins },
      local: { user_regexp: "" },
      loopback: { ip: ["127.0.0.0/8", "::1/128"] },
      gateway,
    },
    access_rules: { ...STOCK_RULES, gateway: gateway && [{ allow: "gateway" }] },
    api_permissions: modules.mod_http_api || modules.mod_adhoc_api ? API_FOR_ADMINS : undefined,
    shaper_rules: { max_user_sessions: "infinity", max_user_offline_messages: "infinity" },
    host_config: { [site.anonymous]: { auth_method: ["anonymous"], anonymous_protocol: "sasl_anon" } },
    modules: everywhere,
    append_host_config: Object.fromEntries(
      site.hosts.map((host, index) => [host, { modules: index === 0 ? onFirst : onOthers }]),
    ),
  };
  const { modules: givenModules, ...settings } = options.settings ?? {};
  if (givenModules !== undefined && !isTable(givenModules)) {
    throw clash("settings.modules", "it is no object", "Use the option `modules`");
  }
  return render(merge(merge(ours, placeSettings(options.storage, site.hosts, context)), settings));
}

/** The settings that put a server where the runtime wants it: its certificates, its storage and its peers. */
export function placeSettings(storage: string | undefined, hosts: readonly string[], context: LaunchContext): Settings {
  const { certificates, caFile } = context;
  return {
    loglevel: "info",
    certfiles: [certificates.server?.cert ?? "", certificates.server?.key ?? ""],
    ca_file: caFile,
    acme: { auto: false },
    oom_killer: false,
    ...federationSettings(context),
    ...storageSettings(storage, hosts, context),
  };
}

/** A config's text. It is JSON, which is YAML in which no value can be taken for syntax. */
export function render(config: Settings): string {
  // YAML readers take these for line breaks or refuse them, though JSON allows them bare.
  const asCode = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${JSON.stringify(config, null, 2).replace(/[\u007f-\u009f\u2028\u2029\ufeff\ufffe\uffff]/g, asCode)}\n`;
}
