import type { LaunchContext } from "../../src/harness/definition/definition.ts";
import { xml } from "../../src/xml/index.ts";
import type { Site } from "../site.ts";
import type { OpenfireOptions } from "./options.ts";
import { propertiesOf } from "./properties.ts";

/** The external component's subdomain. Openfire keeps the usual one, `component`, for itself. */
export const COMPONENT = "external";

/** The files from which `harness/start.sh` makes a home that is already set up. */
export function configFiles(options: OpenfireOptions, site: Site, context: LaunchContext): Record<string, string> {
  const main = xml(
    "jive",
    {},
    xml("setup", {}, "true"),
    xml("locale", {}, "en"),
    xml("fqdn", {}, context.publicHost ?? "127.0.0.1"),
    xml("network", {}, xml("interface", {}, context.address)),
    xml("adminConsole", {}, xml("port", {}, "-1"), xml("securePort", {}, "-1")),
    xml("connectionProvider", {}, xml("className", {}, "org.jivesoftware.database.EmbeddedConnectionProvider")),
  );
  return {
    "openfire.xml": `${main}\n`,
    "security.xml": "<security/>\n",
    "settings.sql": `${statementsOf(options, site, context).join(";\n")};\n`,
  };
}

function statementsOf(options: OpenfireOptions, site: Site, context: LaunchContext): string[] {
  const { componentSecret: secret, federation } = context;
  return [
    // Its schema comes with an account "admin", whose password is "admin".
    "DELETE FROM ofUser",
    ...Object.entries(propertiesOf(options, site, context)).flatMap(([name, propValue]) =>
      propValue === undefined ? [] : insert("ofProperty", { name, propValue: String(propValue), encrypted: 0 }),
    ),
    insert("ofExtComponentConf", { subdomain: COMPONENT, wildcard: 0, secret, permission: "allowed" }),
    ...(federation?.peers ?? []).map((xmppDomain) =>
      insert("ofRemoteServerConf", { xmppDomain, remotePort: federation?.port ?? 0, permission: "allowed" }),
    ),
  ];
}

function insert(table: string, row: Readonly<Record<string, string | number>>): string {
  return `INSERT INTO ${table} (${Object.keys(row).join(", ")}) VALUES (${Object.values(row).map(literal).join(", ")})`;
}

/** Openfire reads the script by lines and in the system's encoding, so all but plain ASCII is escaped. */
function literal(value: string | number): string {
  if (typeof value === "number") return String(value);
  const escaped = value.replace(/[^ -~]|['\\]/g, (unit) => `\\${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  return escaped === value ? `'${value}'` : `U&'${escaped}'`;
}
