const modules = (...names: string[]): string[] => names.map((name) => `modules/mod_${name}`);

/**
 * The files and folders of Prosody that each suite tests, without `.lua`. One that a version lacks is passed over.
 * The tests of `restart` and `concurrency` cannot run one at a time or give the same result twice, so they are not here.
 */
export const TARGETS: Readonly<Record<string, readonly string[]>> = {
  stanza: [...modules("roster", "presence", "message", "iq", "offline"), "core/rostermanager", "core/stanza_router"],
  muc: ["modules/muc"],
  mam: modules("mam", "muc_mam"),
  receipts: modules("message"),
  pubsub: [...modules("pubsub"), "util/pubsub"],
  pep: modules("pep"),
  carbons: modules("carbons"),
  upload: modules("http_file_share"),
  blocking: modules("blocklist"),
  profile: [...modules("vcard_legacy", "private", "bookmarks"), "modules/muc/vcard.lib"],
  mobile: modules("csi", "csi_simple", "cloud_notify"),
  login: modules("sasl2", "sasl2_bind2", "sasl2_sm", "sasl2_fast", "sasl_ssdp"),
  moderation: modules("muc_moderation"),
  transports: modules("bosh", "websocket", "component", "http_altconnect"),
  accounts: [
    ...modules("register_ibr", "user_account_management", "admin_adhoc", "external_services"),
    ...modules("lastactivity", "uptime", "version", "time", "server_contact_info"),
    "modules/adhoc",
  ],
  "stream-management": modules("smacks"),
  storage: [...modules("storage_internal"), "util/datamanager"],
  federation: modules("s2s", "s2s_auth_certs"),
};

/** Whether a test file belongs to a suite that is about this file of Prosody. */
export function isAbout(testFile: string, file: string): boolean {
  const paths = TARGETS[testFile.split("/")[1] ?? ""] ?? [];
  return paths.some((path) => file === `${path}.lua` || file.startsWith(`${path}/`));
}
