import { expect } from "vitest";
import { OTHER_PASSWORD } from "../kit/accounts/passwords.ts";
import { answerTo } from "../kit/replies.ts";
import { test } from "../kit/stream-fixtures.ts";
import { NS_REGISTER, setFields } from "./registration.ts";

for (const [what, section, fields] of [
  ["remove the account", "3.2", () => ({ remove: "" })],
  ["change the password", "3.3", (username: string) => ({ username, password: OTHER_PASSWORD })],
] as const) {
  test(`a user of another server cannot ${what} of a local namesake`, {
    spec: `XEP-0077 §${section}`,
    level: "MUST",
    federated: true,
    requires: { server: NS_REGISTER },
  }, async ({ bob, server, login }) => {
    const namesake = await server.createAccount({ username: bob.account.username });

    await answerTo(bob.request(setFields(fields(namesake.username), server.domain)));

    const outcome = await login(namesake).then(
      () => "a login",
      ({ message }) => message,
    );
    expect(outcome, "the namesake's password").toBe("a login");
  });
}
