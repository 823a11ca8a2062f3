import { randomBytes } from "node:crypto";
import { asError } from "../../client/errors.ts";
import { StanzaError } from "../../client/index.ts";
import { JID } from "../../jid/index.ts";
import type { ReadinessTarget, ServerDefinition } from "../definition/definition.ts";
import { ask, type Loader } from "./preload/loader.ts";

/** What to try when a definition's own way to make accounts fails. */
export const OWN_WAY = "The definition's `createAccount` must make the account, and resolve once it can log in.";
const EXISTS = "It exists already: choose another username, or leave it out for a fresh one.";

/** An account on a test server. */
export interface Account {
  /** The bare JID. */
  readonly jid: string;
  readonly username: string;
  readonly password: string;
}

/** What an account should be. */
export interface AccountOptions {
  /** Default: a fresh one. */
  readonly username?: string;
  /** Default: a random one. */
  readonly password?: string;
  /** One of the server's virtual hosts. Default: its main domain. */
  readonly domain?: string;
}

/** Eight random hexadecimal digits, to make a name that no other test has. */
export function randomSuffix(): string {
  return randomBytes(4).toString("hex");
}

/** It has every class of character that a policy may ask for, and none that a shell, a URL or XML would quote. */
function randomPassword(): string {
  return `${randomBytes(10).toString("hex")}_Qx-7Z`;
}

/** Fills in what the options leave open. It makes nothing on the server. */
export function planAccount(options: AccountOptions, mainDomain: string): Account {
  const { username = `user-${randomSuffix()}`, password = randomPassword(), domain = mainDomain } = options;
  const jid = JID.from({ local: username, domain });
  return { jid: jid.toString(), username: jid.local ?? username, password };
}

/** An account under the name that the server bound for it, which may be `gross` for `groß`. */
export function asBound(account: Account, { bare, local }: JID): Account {
  return { ...account, jid: bare.toString(), username: local ?? account.username };
}

/** Makes an account without in-band registration. */
export async function loadAccount(loader: Loader, account: Account): Promise<Account> {
  await ask(loader, ["accounts"], [[account.jid, account.password]]).catch((cause: Error) => {
    const remedy = cause.message === "conflict" ? EXISTS : "Check the username, the password and the domain.";
    throw new Error(`Could not make the account ${account.jid}: ${cause.message}. ${remedy}`, { cause });
  });
  return account;
}

/** Makes an account in the way that the server's definition gives. */
export async function makeOwnAccount(
  {
    createAccount,
    target,
    configDir,
  }: Pick<ServerDefinition, "createAccount"> & { readonly target?: ReadinessTarget; readonly configDir: string },
  account: Account,
): Promise<void> {
  const { jid, username, password } = account;
  try {
    await createAccount?.({
      ...(target as ReadinessTarget),
      configDir,
      domain: JID.parse(jid).domain,
      username,
      password,
    });
  } catch (cause) {
    const reason = asError(cause).message.replace(/\.?\s*$/, "");
    throw new Error(`Could not make the account ${jid}: ${reason}. ${OWN_WAY}`, { cause: asError(cause) });
  }
}

/** Removes an account without logging in to it, and says whether there was one. */
export async function unloadAccount(loader: Loader, jid: string): Promise<boolean> {
  const [kind] = await ask(loader, ["kinds"], [[jid]]);
  if (kind === "user") await ask(loader, ["remove"], [[jid]]);
  return kind === "user";
}

/** Whether an account could not be made because it exists. */
export function isConflict(error: unknown): boolean {
  return error instanceof Error && error.message.endsWith(EXISTS);
}

/** A refused registration, with the remedy. Other errors already say what is wrong, and pass through. */
export function registrationFailure(account: Account, cause: unknown): unknown {
  if (!(cause instanceof StanzaError)) return cause;
  const remedy =
    cause.condition === "conflict"
      ? EXISTS
      : "The server must allow in-band registration, and accept the username and password.";
  return new Error(`Could not make the account ${account.jid}: ${cause.message}. ${remedy}`, { cause });
}
