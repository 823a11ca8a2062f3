import type { Traffic } from "../../../client/index.ts";
import { type Client, register } from "../../../extensions/index.ts";
import type { Element } from "../../../xml/index.ts";
import type { Account } from "../accounts.ts";

/** How to reach the server on which accounts are made. */
export interface Contact {
  readonly service: string;
  readonly domain: string;
  readonly ca: string;
  /** For each step, in milliseconds. */
  readonly timeout: number;
}

/** Where the accounts for a server that is already up come from. */
export interface AccountSource {
  /** What to try when it does not work. */
  readonly remedy: string;
  /** Makes the account, or lends another in its place. */
  obtain(wanted: Account, onTraffic?: (traffic: Traffic) => void): Promise<Account>;
  /** Undoes `obtain`, given a session of that account. */
  giveBack(account: Account, client: Client): Promise<void>;
  /** For a source that lends its accounts: lets the next test have this one, whether or not it was given back. */
  release?(account: Account): void;
  /** What its accounts must not send, each with the reason why a test that does so cannot run. */
  readonly forbidden?: readonly (readonly [(stanza: Element, sender?: string) => boolean, string])[];
  /** Ends any session of its own. */
  close?(): Promise<void>;
}

/** Accounts made, and removed, by in-band registration (XEP-0077). */
export function byRegistration(contact: Contact): AccountSource {
  return {
    remedy: "Allow in-band registration with no rate limit, or use --admin or --accounts.",
    async obtain(wanted: Account, onTraffic?: (traffic: Traffic) => void): Promise<Account> {
      await register({ ...contact, username: wanted.username, password: wanted.password, onTraffic });
      return wanted;
    },
    giveBack: (_account: Account, client: Client): Promise<void> => client.registration.remove(),
  };
}
