import { describe, expect, test } from "vitest";
import { Stage } from "../../src/harness/stage/stage.ts";
import { ejabberd, prosody, start } from "../../src/index.ts";
import { needsFullPath } from "../../src/runner/full-path.ts";
import { integration } from "../../src/vitest/index.ts";

const hasTls = (stage, name) =>
  stage.transcript.unmasked().some(({ actor, xml }) => actor === name && xml.includes("<proceed"));

describe("the shortcut", () => {
  const onServers = integration();

  onServers("is taken only by an actor with no wishes about its login", async ({ server }) => {
    const stage = Object.assign(new Stage(server, "starttls"), { takesShortcuts: true });
    const logins = new Map();
    const alice = await stage.actor("alice");
    await stage.actor("bob", { mechanisms: ["PLAIN"] });
    for (const name of ["alice", "bob"]) logins.set(name, hasTls(stage, name));

    expect([...logins]).toEqual([
      ["alice", false],
      ["bob", true],
    ]);
    // What was registered there is an account like any other.
    await server.connect(alice.account, { mechanisms: ["SCRAM-SHA-1"] });
    await expect(stage.login("alice", { ...alice.account, password: "wrong" })).rejects.toBeSaslError("not-authorized");
    stage.clear();
  });

  test("is not there on a stock server, or beside the user's settings", () => {
    for (const server of [prosody, ejabberd]) {
      expect(server().ports).toContain("shortcut");
      expect(server({ stock: true }).ports).not.toContain("shortcut");
      expect(server({ settings: { any: 1 } }).ports).not.toContain("shortcut");
    }
  });

  test("is missed without harm where a definition's own files leave it out", async () => {
    const shipped = prosody();
    const files = (context) => shipped.files({ ...context, ports: { ...context.ports, shortcut: undefined } });
    await using server = await start({ ...shipped, files });
    expect(server.shortcutTo()).toBeUndefined();
  });

  test.each([
    [{ suite: "login" }, false, true],
    [{ suite: "stanza", spec: "RFC 6120", section: "6.4.2" }, false, true],
    [{ suite: "stanza", spec: "RFC 6120", section: "8.2.3" }, true, true],
    [{ suite: "stanza", spec: "RFC 6120", section: "8.2.3" }, false, false],
    [{ suite: "stanza", spec: "RFC 6121", section: "4.2" }, false, false],
  ])("leaves the full path to %o with transports %s: %s", (record, namesTransports, wanted) => {
    expect(needsFullPath({ record, namesTransports })).toBe(wanted);
  });
});
