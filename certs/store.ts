import { randomUUID, X509Certificate } from "node:crypto";
import { mkdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";

/** A certificate and its private key. */
export interface KeyPair {
  /** The certificate, PEM. */
  readonly cert: string;
  /** The private key, PEM. */
  readonly key: string;
}

/** A certificate and its private key, as text and as files that only this user can read. */
export interface Certificate extends KeyPair {
  /** The path of the certificate. */
  readonly certFile: string;
  /** The path of the key. */
  readonly keyFile: string;
}

const inFlight = new Map<string, Promise<Certificate>>();

/** The pair kept in `folder`, made first if it is missing or damaged. Runs that race all get the winner's. */
export function cached(folder: string, make: () => Promise<KeyPair>): Promise<Certificate> {
  const pending = inFlight.get(folder) ?? readOrMake(folder, make).finally(() => inFlight.delete(folder));
  inFlight.set(folder, pending);
  return pending;
}

async function readOrMake(folder: string, make: () => Promise<KeyPair>): Promise<Certificate> {
  const found = await read(folder).catch((error: NodeJS.ErrnoException) => error);
  if (!(found instanceof Error)) return found;
  const draft = `${folder}.${randomUUID()}`;
  try {
    // A folder appears whole or not at all, so one that is there and unreadable was damaged from outside.
    if (found.code !== "ENOENT" || found.path !== join(folder, "cert.pem")) await rm(folder, REMOVE);
    const { cert, key } = await make();
    await mkdir(draft, { recursive: true, mode: 0o700 });
    await writeFile(join(draft, "cert.pem"), cert, { mode: 0o600 });
    await writeFile(join(draft, "key.pem"), key, { mode: 0o600 });
    await rename(draft, folder).catch(async () => {
      // Another run was first, unless what is in the way has lost its certificate.
      await read(folder).catch(() => rm(folder, REMOVE).then(() => rename(draft, folder)));
    });
    return await read(folder);
  } catch (cause) {
    throw new Error(
      `Could not keep a test certificate in ${folder}: ${(cause as Error).message}. Set XMPP_CACHE_DIR to a writable folder.`,
      { cause },
    );
  } finally {
    await rm(draft, REMOVE).catch(() => {});
  }
}

const REMOVE = { recursive: true, force: true };

async function read(folder: string): Promise<Certificate> {
  const certFile = join(folder, "cert.pem");
  const keyFile = join(folder, "key.pem");
  const cert = await readFile(certFile, "utf8");
  const key = await readFile(keyFile, "utf8");
  new X509Certificate(cert);
  if (!key.includes("-----END")) throw new Error(`${keyFile} is cut short`);
  return { cert, key, certFile, keyFile };
}
