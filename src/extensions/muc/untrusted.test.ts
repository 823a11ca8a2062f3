import { describe, expect, test, vi } from "vitest";
import { ConnectionError, NotJoinedError, parse, readDecline, readInvitation, TimeoutError } from "../index.ts";
import { errorText, scriptedClient } from "../testing/scripted-client.ts";

const ROOM = "room@muc.test";
const USER = "http://jabber.org/protocol/muc#user";
const x = (codes = [], item = 'role="participant" affiliation="none"') =>
  `<x xmlns="${USER}"><item ${item}/>${codes.map((code) => `<status code="${code}"/>`).join("")}</x>`;
const presence = (nick, payload = x(), attrs = "") => `<presence from="${ROOM}/${nick}" ${attrs}>${payload}</presence>`;
const groupchat = (from, inner, attrs = "") => `<message type="groupchat" from="${from}" ${attrs}>${inner}</message>`;
const SUBJECT = groupchat(ROOM, "<subject/>");

async function joined(...before) {
  const script = await scriptedClient();
  const joining = script.client.muc.join(ROOM);
  await script.peer.next("presence");
  script.peer.send(...before, presence("alice", x([110])), SUBJECT);
  return { ...script, room: await joining };
}

describe("joining", () => {
  test("the nick that the room assigns is taken, though another has the one we asked for", async () => {
    const { client, peer } = await scriptedClient();
    const joining = client.muc.join(ROOM);
    await peer.next("presence");
    peer.send(presence("alice"), presence("guest7", x([110, 210])), SUBJECT);
    expect((await joining).me.toString()).toBe(`${ROOM}/guest7`);
  });

  test.each([
    ["another room", `<presence from="other@muc.test/alice">${x([110])}</presence>`],
    ["the room's bare address", `<presence from="${ROOM}">${x([110])}</presence>`],
    ["an occupant who adds a payload of their own", presence("mallory", x([110]) + x())],
    ["an occupant with another real address", presence("mallory", x([110], 'jid="mallory@example.test/x"'))],
  ])("code 110 from %s does not confirm a join", async (_, forged) => {
    const { room } = await joined(forged);
    expect(room.entry.address.toString()).toBe(`${ROOM}/alice`);
  });

  test("a stranger's error does not fail a join", async () => {
    const { client, peer } = await scriptedClient();
    const joining = client.muc.join(ROOM);
    const { id } = (await peer.next("presence")).attrs;
    peer.send(`<presence type="error" id="${id}" from="mallory@example.test/x">${errorText("forbidden")}</presence>`);
    peer.send(presence("alice", x([110])), SUBJECT);
    expect((await joining).joined).toBe(true);
  });

  test("a refusal without our id still fails a join", async () => {
    const { client, peer } = await scriptedClient();
    const joining = client.muc.join(ROOM);
    await peer.next("presence");
    peer.send(presence("alice", errorText("conflict"), 'type="error"'));
    await expect(joining).rejects.toMatchObject({ condition: "conflict" });
  });

  test("a room that sends no subject is joined all the same", async () => {
    const { client, peer, answer } = await scriptedClient();
    const joining = client.muc.join(ROOM);
    await peer.next("presence");
    peer.send(presence("alice", x([110])));
    await answer();
    expect((await joining).joined).toBe(true);
  });

  test("a join that is given up is withdrawn", async () => {
    const { client, peer } = await scriptedClient();
    await expect(client.muc.join(ROOM, { timeout: 1 })).rejects.toThrow(TimeoutError);
    await peer.next("presence");
    expect((await peer.next("presence")).attrs).toMatchObject({ to: `${ROOM}/alice`, type: "unavailable" });
  });

  test("a rejoin forgets those who left unseen", async () => {
    const { room, peer } = await joined(presence("ghost"));
    const rejoining = room.rejoin();
    await peer.next("presence");
    peer.send(presence("bob"), presence("alice", x([110])), SUBJECT);
    expect([...(await rejoining).occupants.keys()]).toEqual(["bob", "alice"]);
  });
});

describe("in a room", () => {
  test("another's exit with code 110 is not ours", async () => {
    const { room, deliver } = await joined(presence("mallory"));
    await deliver(presence("mallory", x([110, 307]), 'type="unavailable"'));
    expect([room.joined, ...room.occupants.keys()]).toEqual([true, "alice"]);
  });

  test("an unreadable item leaves the occupant listed", async () => {
    const { room } = await joined(presence("bob", x(["x"], 'role="king" jid="@"')));
    expect(room.occupants.get("bob")).toMatchObject({ role: undefined, jid: undefined, codes: [] });
  });

  test("only the room's bodiless groupchat message sets the subject", async () => {
    const { room, deliver } = await joined();
    await deliver(
      groupchat(`${ROOM}/bob`, "<subject>Real</subject>"),
      groupchat(`${ROOM}/mallory`, "<subject>With a body</subject><body/>"),
      groupchat("mallory@example.test/x", "<subject>From outside</subject>"),
      `<message type="chat" from="${ROOM}/mallory"><subject>In private</subject></message>`,
    );
    expect(room.subject).toBe("Real");
  });

  test("our echo is found under a rewritten id, and not in another's message", async () => {
    const { room, peer } = await joined();
    const sending = room.send("Hello");
    const sent = await peer.next("message");
    const inner = sent.children.join("");
    peer.send(groupchat(`${ROOM}/mallory`, inner, `id="${sent.attrs.id}"`), groupchat(room.me, inner, 'id="new"'));
    expect((await sending).attrs.id).toBe("new");
  });

  test("being kicked ends a change of nick", async () => {
    const { room, peer } = await joined();
    const changing = room.changeNick("queen");
    peer.send(presence("alice", x([110, 307]), 'type="unavailable"'));
    await expect(changing).rejects.toThrow(NotJoinedError);
  });

  test("a lost connection ends what waits, and the visit", async () => {
    const { client, room, peer } = await joined();
    const sending = room.send("Hello");
    peer.socket.destroy();
    await expect(sending).rejects.toThrow(ConnectionError);
    expect([room.joined, room.can("send-messages"), client.muc.rooms]).toEqual([false, false, []]);
  });

  test("presence from a room that we never joined raises no event", async () => {
    const { client, deliver } = await scriptedClient();
    const listener = vi.fn();
    client.muc.on("presence", listener);
    await deliver(presence("alice", x([110])));
    expect(listener).not.toHaveBeenCalled();
  });
});

describe("invitations", () => {
  const mediated = `<x xmlns="${USER}"><invite from="boss@example.test"/><decline from="boss@example.test"/></x>`;
  const direct = `<x xmlns="jabber:x:conference" jid="${ROOM}" continue="1"/>`;
  const message = (attrs, inner) => parse(`<message ${attrs}>${inner}</message>`);

  test.each(['from="mallory@example.test/x"', `from="${ROOM}/mallory"`, `from="${ROOM}" type="error"`, ""])(
    "a message with [%s] cannot speak for a room",
    (attrs) => {
      expect(readInvitation(message(attrs, mediated))).toBeUndefined();
      expect(readDecline(message(attrs, mediated))).toBeUndefined();
    },
  );

  test("the inviter of a direct invitation is its sender, whatever else it claims", () => {
    const invitation = readInvitation(message('from="mallory@example.test/x"', mediated + direct));
    expect(invitation).toMatchObject({ kind: "direct", continued: true, inviter: { local: "mallory" } });
  });

  test("a bounced invitation, or one to no valid room, is none", () => {
    expect(readInvitation(message('from="bob@example.test" type="error"', direct))).toBeUndefined();
    expect(readInvitation(message('from="bob@example.test/x"', direct.replace(ROOM, "@")))).toBeUndefined();
  });
});
