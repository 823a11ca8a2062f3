import { randomUUID } from "node:crypto";
import type { Account } from "xmpp-integration";
import { SaslError } from "xmpp-integration/client";
import { test as streams } from "../stream-fixtures.ts";
import { secure } from "../streams.ts";

/** The suite's runner. */
export const test = streams.on("modern").extend({
  /** The server's administrator. Other tests are logged in to the same account, so it sends no presence. */
  admin: ({ server, login, unique }) => login(server.administrator, { resource: unique("admin"), presence: false }),
  /** An account that does not exist yet. If the test makes it, it is removed again. */
  newcomer({ server, unique }): Account & AsyncDisposable {
    const username = unique("newcomer");
    const account = { username, jid: `${username}@${server.domain}`, password: `${randomUUID()}_Qx` };
    const remove = async (): Promise<void> =>
      (await server.connect(account, { presence: false })).registration.remove();
    return { ...account, [Symbol.asyncDispose]: () => remove().catch(() => {}) };
  },
  /** Tries a password on a new connection, and says `a login` or `a refusal`. */
  tryLogin:
    ({ raw }) =>
    async ({ username, password }: Pick<Account, "username" | "password">): Promise<string> =>
      (await secure(await raw())).authenticate({ username, password }).then(
        () => "a login",
        (error) => (error instanceof SaslError ? "a refusal" : Promise.reject(error)),
      ),
});
