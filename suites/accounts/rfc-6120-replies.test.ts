import { expect } from "vitest";
import { type Attributes, type Child, type Element, JID, xml } from "xmpp-integration/client";
import { NS_ADMIN, NS_COMMANDS } from "../kit/accounts/administration.ts";
import { test } from "../kit/accounts/fixtures.ts";
import { OTHER_PASSWORD } from "../kit/accounts/passwords.ts";
import { expectOneReplyEach } from "../kit/replies.ts";
import { iq } from "../kit/stanzas.ts";
import { nextOrEnd } from "../kit/streams.ts";
import { askForFields, NS_REGISTER, setFields } from "./registration.ts";

const MUST = { spec: "RFC 6120 §8.2.3", level: "MUST" } as const;

const query = (xmlns: string, ...children: Child[]) => xml("query", { xmlns }, children);
const services = (name: string, service?: Attributes) =>
  xml(name, { xmlns: "urn:xmpp:extdisco:2" }, service && xml("service", service));

test("every question about the server gets one reply", MUST, async ({ alice, server }) => {
  await expectOneReplyEach(alice, JID.parse(server.domain), {
    version: ["get", query("jabber:iq:version")],
    uptime: ["get", query("jabber:iq:last")],
    time: ["get", xml("time", { xmlns: "urn:xmpp:time" })],
    services: ["get", services("services")],
    credentials: ["get", services("credentials", { host: "127.0.0.1", type: "turn" })],
    "credentials-no-host": ["get", services("credentials", { type: "turn" })],
  });
});

test("a question about a user's last activity gets one reply", MUST, async ({ alice, bob }) => {
  for (const actor of [alice, bob])
    await expectOneReplyEach(actor, alice.jid.bare, { last: ["get", query("jabber:iq:last")] });
});

test("every request about one's registration gets one reply, good or bad", MUST, async ({ alice, server, unique }) => {
  const register = (username?: string, password?: string) =>
    query(NS_REGISTER, username && xml("username", {}, username), password && xml("password", {}, password));

  await expectOneReplyEach(alice, JID.parse(server.domain), {
    read: ["get", register()],
    "no-password": ["set", register(alice.jid.local)],
    "no-name": ["set", register(undefined, "another password")],
    "malformed-name": ["set", register(`${unique("no")}@name`, "another password")],
    change: ["set", register(alice.jid.local, "another password")],
  });
});

test("every request about a command gets one reply, whoever asks", MUST, async ({ admin, alice, server }) => {
  const node = `${NS_ADMIN}#add-user`;
  const disco = (kind: string, about: string) =>
    xml("query", { xmlns: `http://jabber.org/protocol/disco#${kind}`, node: about });

  for (const actor of [admin, alice]) {
    await expectOneReplyEach(actor, JID.parse(server.domain), {
      list: ["get", disco("items", NS_COMMANDS)],
      describe: ["get", disco("info", node)],
      start: ["set", xml("command", { xmlns: NS_COMMANDS, node })],
      unknown: ["set", xml("command", { xmlns: NS_COMMANDS, node: "unknown" })],
    });
  }
});

const BY_NEWCOMERS: Record<string, (fresh: string, taken: string) => Element> = {
  "question about registering": () => iq({ type: "get" }, query(NS_REGISTER)),
  "registration with no password": (username) => setFields({ username }),
  "registration of a malformed name": (fresh) => setFields({ username: `${fresh}@name`, password: OTHER_PASSWORD }),
  "registration of a name that is taken": (_, username) => setFields({ username, password: OTHER_PASSWORD }),
  "cancellation of no account": () => setFields({ remove: "" }),
};

for (const [what, make] of Object.entries(BY_NEWCOMERS)) {
  test(`a newcomer's ${what} gets one reply`, MUST, async ({ secured, newcomer, user }) => {
    await askForFields(secured);
    const request = make(newcomer.username, user.username);
    request.attrs.id = "asked";

    await secured.send(request);
    const first = await secured.next();
    await secured.send(iq({ type: "get", id: "last" }, query(NS_REGISTER)));

    if (first.attrs.type !== "result") expect(first).toBeStanzaError();
    // A server may end the stream of a newcomer whom it has refused.
    const second = (await nextOrEnd(secured))?.attrs.id ?? "last";
    expect([first.attrs.id, second], "the replies").toEqual(["asked", "last"]);
  });
}
