import { existsSync, readFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import type { Software } from "../../src/harness/definition/definition.ts";
import { DefinitionError } from "../../src/harness/definition/errors.ts";
import { assignment } from "../tree.ts";
import type { OpenfireOptions } from "./options.ts";

/** The script that finds it, on this machine or in an image. */
export const PROBE: string = readFileSync(new URL("probe.sh", import.meta.url), "utf8");

const LANDMARKS = ["lib/startup.jar", "resources/database/openfire_hsqldb.sql"];
/** Where a checkout of its source has the installation that it has built. */
const BUILT = "distribution/target/distribution-base";

/** The Openfire that the options or the environment name. Throws if an installation could not be run. */
export function softwareOf({ home, image }: OpenfireOptions): Software {
  if (home !== undefined && image) throw new DefinitionError("openfire takes `home` or `image`, not both.");
  if (image) return { probe: PROBE, image, containerOnly: true };
  const given = home ?? process.env.OPENFIRE_HOME;
  if (!given) {
    throw new DefinitionError(
      "Openfire is not fetched for you. Set OPENFIRE_HOME to the folder of an installation, or give the option `home` or `image`, as in --set openfire.image=NAME.",
    );
  }
  const folder = resolve(given);
  checkFolder(folder, home ? "`home`" : "OPENFIRE_HOME");
  checkPrograms();
  return { probe: `${assignment("INSTALLATION", folder)}\n${PROBE}` };
}

function checkFolder(folder: string, source: string): void {
  if (!existsSync(folder)) throw new DefinitionError(`${source} is ${folder}, which does not exist. Check the path.`);
  const missing = LANDMARKS.find((path) => !existsSync(join(folder, path)));
  if (!missing) return;
  const remedy = existsSync(join(folder, "xmppserver/pom.xml"))
    ? `That is a checkout: build it, and name ${join(folder, BUILT)}`
    : "Name the folder that holds Openfire's lib and resources, and check that this user may read it";
  throw new DefinitionError(`${source} is ${folder}, which has no ${missing}. ${remedy}.`);
}

function checkPrograms(): void {
  const { JAVA_HOME, PATH = "" } = process.env;
  const isIn = (folders: string, name: string): boolean =>
    folders.split(delimiter).some((folder) => existsSync(join(folder, name)));
  const missing = ["java", "keytool"].find((name) => !isIn(JAVA_HOME ? join(JAVA_HOME, "bin") : PATH, name));
  if (missing) {
    const where = JAVA_HOME ? `JAVA_HOME is ${JAVA_HOME}, which has no bin/${missing}` : `${missing} is not on PATH`;
    throw new DefinitionError(
      `Openfire needs Java 17 or later, but ${where}. Install it, set JAVA_HOME to it, or use \`image\`.`,
    );
  }
  if (!isIn(PATH, "openssl"))
    throw new DefinitionError("Openfire's key store is made with openssl, which is not on PATH. Install it.");
}
