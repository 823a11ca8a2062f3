import { expect } from "vitest";
import type { Account } from "xmpp-integration";
import { SaslError } from "xmpp-integration/client";
import { httpClient } from "../kit/http.ts";
import { deviceOf } from "../kit/login/device.ts";
import { expectLogin, expectNoLogin } from "../kit/login/wire.ts";
import { askPrivate } from "../kit/private-storage.ts";
import { entry } from "../kit/pubsub/requests.ts";
import { type Cast, nobody, type Row, row, TEXT } from "./row.ts";

function tryLogin({ login }: Cast, account: Account): Promise<string> {
  return login(account, { presence: false, roster: false }).then(
    () => "a login",
    (error) => (error instanceof SaslError ? "a refusal" : Promise.reject(error)),
  );
}

/** The rows about an account, and what only its owner writes. */
export const ACCOUNTS: Row[] = [
  row({
    title: "a new account outlives EVENT",
    store: ({ account }) => account("bob"),
    async check(cast, bob) {
      expect(await tryLogin(cast, bob), "what the password gets").toBe("a login");
    },
  }),
  row({
    title: "a changed password outlives EVENT",
    before: ({ account }) => account("bob"),
    async store({ login }, bob) {
      const password = `new-${bob.password}`;
      await (await login(bob)).registration.changePassword(password);
      return { ...bob, password };
    },
    async check(cast, changed, old) {
      expect(await tryLogin(cast, old), "what the old password gets").toBe("a refusal");
      expect(await tryLogin(cast, changed), "what the new password gets").toBe("a login");
    },
  }),
  row({
    title: "a removed account stays removed after EVENT",
    before: ({ account }) => account("bob"),
    store: async ({ login }, bob) => (await login(bob)).registration.remove(),
    async check(cast, _, bob) {
      expect(await tryLogin(cast, bob), "what the password gets").toBe("a refusal");
    },
  }),
  row({
    title: "a login token outlives EVENT",
    async store({ alice, raw }) {
      const phone = deviceOf(raw, alice.account);
      return { phone, token: await phone.token() };
    },
    check: async (_, { phone, token }) => expectLogin((await phone.byToken(token)).answer),
  }),
  row({
    title: "a revoked token stays revoked after EVENT",
    async before({ alice, raw }) {
      const phone = deviceOf(raw, alice.account);
      return { phone, token: await phone.token() };
    },
    store: async (_, { phone, token }) => expectLogin((await phone.byToken(token, { invalidate: "true" })).answer),
    check: async (_, __, { phone, token }) => expectNoLogin((await phone.byToken(token)).answer),
  }),
  row({
    title: "a vCard outlives EVENT",
    store: ({ alice }) => alice.vcard.set({ fullName: TEXT }),
    async check({ alice }) {
      expect((await alice.vcard.get())?.fullName, "the name on the vCard").toBe(TEXT);
    },
  }),
  row({
    title: "private XML outlives EVENT",
    store: ({ alice }) => askPrivate(alice, "set", entry(TEXT)),
    async check({ alice }) {
      expect((await askPrivate(alice, "get", entry("")))[0]?.text(), "the stored text").toBe(TEXT);
    },
  }),
  row({
    title: "an uploaded file outlives EVENT, at its URL",
    store: ({ alice, server }) => alice.upload.send(TEXT, { filename: "note.txt", service: server.services.upload }),
    async check({ server, signal }, url) {
      const { status, body } = await httpClient(server, signal)(url);
      expect(status, "the status of the download").toBe(200);
      expect(body.toString(), "the file").toBe(TEXT);
    },
  }),
  row({
    // No cache can answer for this one.
    title: "new accounts can be made and used after EVENT",
    store: async () => {},
    async check({ account, login }) {
      const bob = await login(await account("bob"));
      await bob.roster.set(nobody(bob));
      expect(await bob.roster.get(), "the new account's contacts").toHaveLength(1);
    },
  }),
];
