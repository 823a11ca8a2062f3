import type { Command, LaunchContext } from "../../src/harness/definition/definition.ts";
import { OUR_CODE } from "../options.ts";
import type { OpenfireOptions } from "./options.ts";

/** Openfire carries on without its settings, a key store or a listener, and says so like this. */
export const FATAL_LOG = /Failed to execute SQL|Unable to instantiate store|An exception occurred while starting/;

/** What Openfire's own launcher tells Java, less the checks of revocation, which would dial out. */
const STOCK_FLAGS = [
  "-Dlog4j2.formatMsgNoLookups=true",
  "-Djdk.tls.ephemeralDHKeySize=matched",
  "-Djsse.SSLEngine.acceptLargeFragments=true",
  "-Djava.net.preferIPv6Addresses=system",
];

/** Openfire in the foreground. Arguments that are added to it go to Java. */
export function openfireCommand({ probed, configDir, dataDir }: LaunchContext): Command {
  const { home = "", java = "java", keytool = "keytool", openssl = "openssl" } = probed;
  return {
    command: "sh",
    args: [
      `${configDir}/${OUR_CODE}/start.sh`,
      `-DopenfireHome=${dataDir}`,
      `-Dopenfire.lib.dir=${home}/lib`,
      `-Dlog4j.configurationFile=${configDir}/${OUR_CODE}/log4j2.xml`,
      // A server that is killed would leave these files in the system's temporary folder.
      `-Djava.io.tmpdir=${dataDir}`,
      "-XX:-UsePerfData",
      ...STOCK_FLAGS,
    ],
    env: { XMPP_INSTALLATION: home, XMPP_DATA: dataDir, XMPP_JAVA: java, XMPP_KEYTOOL: keytool, XMPP_OPENSSL: openssl },
  };
}

/** Each way in which our Openfire differs from one that was just set up. */
export function adjustmentsOf({ plaintext, plugins }: OpenfireOptions): string[] {
  return [
    `It runs without its admin console, and with ${plugins ? "only the plugins that were given" : "no plugin"}.`,
    "Its file transfer proxy and its checks for updates and for revoked certificates are off.",
    "It has no account named admin, takes one external component, and talks to no server outside its federation.",
    ...(plaintext ? [] : ["Clients must use TLS."]),
  ];
}
