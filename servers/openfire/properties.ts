import type { LaunchContext } from "../../src/harness/definition/definition.ts";
import { clash, isTable, type Settings } from "../settings.ts";
import type { Site } from "../site.ts";
import type { OpenfireOptions } from "./options.ts";

/** System properties by their whole names. One that is `undefined` is left out. */
export type Properties = Readonly<Record<string, string | number | boolean | undefined>>;

const PORTS: Readonly<Record<string, string>> = {
  c2s: "xmpp.socket.plain.port",
  directTls: "xmpp.socket.ssl.port",
  component: "xmpp.component.socket.port",
  https: "httpbind.port.secure",
  http: "httpbind.port.plain",
};

/** What would listen on a fixed port or on every interface, or dial out. */
const CLOSED: Properties = {
  // Its SOCKS5 proxy, on port 7777, does not heed `network.interface`.
  "xmpp.proxy.enabled": false,
  "update.service-enabled": false,
  "multicastDNS.enabled": false,
  "mediaproxy.enabled": false,
  "xmpp.jmx.enabled": false,
  "xmpp.multiplex.socket.active": false,
  "xmpp.multiplex.ssl.active": false,
  "xmpp.component.ssl.active": false,
  "xmpp.server.socket.ssl.active": false,
  "xmpp.server.socket.active": false,
};

/** Those that it reads from openfire.xml alone. */
const IN_XML = /^(?:network\.interface|fqdn|setup|locale|(?:connectionProvider|database|clustering|adminConsole)\..*)$/;
/** The widths of the columns that hold them. */
const LONGEST = { name: 100, value: 4000 };

/** The option `settings` as properties. Objects add to the name, and a list is joined by commas. */
export function propertiesIn(settings: Settings = {}, prefix = ""): Properties {
  return Object.fromEntries(
    Object.entries(settings).flatMap(([key, value]) =>
      isTable(value)
        ? Object.entries(propertiesIn(value, `${prefix}${key}.`))
        : [[prefix + key, value === undefined ? value : String(value)]],
    ),
  );
}

/** Throws for a property of the user's that cannot work with ours. */
export function refuseClashes(given: Properties): void {
  for (const [name, value] of Object.entries(given)) {
    const port = Object.keys(PORTS).find((key) => PORTS[key] === name);
    if (port) throw clash(name, "we choose the ports", `Use \`ports: { ${port}: NUMBER }\``);
    if (name === "xmpp.domain") throw clash(name, "the certificate is made for the domain", "Use `hosts`");
    if (IN_XML.test(name)) throw clash(name, "it belongs in openfire.xml, which is ours", "Leave it out");
    if (Object.hasOwn(CLOSED, name) && value !== "false")
      throw clash(name, "the server would open a port that we did not choose, or dial out", "Leave it out");
    if (name.length > LONGEST.name || String(value).length > LONGEST.value)
      throw clash(
        name,
        `Openfire holds ${LONGEST.name} characters of a name and ${LONGEST.value} of a value`,
        "Shorten it",
      );
  }
}

/** All the properties of one launch. */
export function propertiesOf(options: OpenfireOptions, site: Site, context: LaunchContext): Properties {
  const { plaintext, expiry } = options;
  return {
    "xmpp.domain": site.domain,
    // A port of 0 is not opened.
    ...Object.fromEntries(Object.entries(PORTS).map(([port, name]) => [name, context.ports[port] ?? 0])),
    ...CLOSED,
    "xmpp.client.tls.policy": plaintext ? "optional" : "required",
    "xmpp.component.socket.active": true,
    "xmpp.component.permission": "whitelist",
    // With none named, whoever registered as "admin" would be one.
    "admin.authorizedJIDs": site.admins.join(",") || "nobody@nowhere.invalid",
    // As its own set-up does.
    "user.scramHashedPasswordOnly": true,
    "xmpp.session.detach.timeout": expiry && expiry * 1000,
    "xmpp.httpbind.client.idle": expiry,
    ...federationProperties(context),
    ...propertiesIn(options.settings),
  };
}

/** With these it talks to its peers alone, by certificate, and asks for no SRV record. */
function federationProperties({ federation }: LaunchContext): Properties {
  if (!federation) return {};
  const { port, peers } = federation;
  return {
    "xmpp.server.socket.active": true,
    "xmpp.server.socket.port": port,
    "xmpp.server.permission": "whitelist",
    "xmpp.server.tls.policy": "required",
    "xmpp.server.cert.policy": "needed",
    "xmpp.server.dialback.enabled": false,
    "dnsutil.dnsOverride": peers.map((domain) => `{${domain},${domain}:${port}}`).join(","),
  };
}
