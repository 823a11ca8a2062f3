// What is archived by default is the operator's choice (XEP-0313 §3), so a test of an archive first switches it on.

import { type Client, type Room, StanzaError, xml } from "xmpp-integration/client";
import { type Actor, type Fixtures, needs, setUp } from "xmpp-integration/vitest";
import { answerTo } from "../replies.ts";
import { NS_MUC_USER } from "./payloads.ts";
import { configure } from "./states.ts";

/** The fields by which services switch a room's archive on. The last may mean only a public log, where there is another. */
const SWITCHES = ["muc#roomconfig_enablearchiving", "mam", "muc#roomconfig_enablelogging"];

/** Has a user's archive keep every conversation. A server that has no preferences is taken as it is. */
export function keepingAll<User extends Client>(user: User): Promise<User> {
  const arrange = async (): Promise<User> => {
    const present = await answerTo(user.mam.getPreferences());
    if (present instanceof StanzaError || present.default === "always") return user;
    const applied = await user.mam.setPreferences({ default: "always" });
    needs(applied.default === "always", "The server does not let a user have every conversation archived.");
    return user;
  };
  return setUp("the user's archive keeps every conversation", arrange, { optional: true });
}

/** Has a room keep what is said in it. One whose form has no such switch is taken as it is. */
export async function keepingTalk<R extends Room>(room: R, owner: Actor): Promise<R> {
  const form = await setUp("the room has its form", () => answerTo(room.getConfig()));
  if (form instanceof StanzaError) return room;
  const name = SWITCHES.find((one) => form.field(one));
  if (!name || form.boolean(name)) return room;
  await configure(room, { [name]: true });
  await owner.all(xml("message", {}, xml("x", { xmlns: NS_MUC_USER })), { via: room });
  return room;
}

/** The fixtures of users whose archives keep every conversation. */
export const archivedUsers = {
  alice: ({ alice }: Pick<Fixtures, "alice">): Promise<Actor> => keepingAll(alice),
  bob: ({ bob }: Pick<Fixtures, "bob">): Promise<Actor> => keepingAll(bob),
  carol: ({ carol }: Pick<Fixtures, "carol">): Promise<Actor> => keepingAll(carol),
  dave: ({ dave }: Pick<Fixtures, "dave">): Promise<Actor> => keepingAll(dave),
  account:
    ({ account, server }: Pick<Fixtures, "account" | "server">): Fixtures["account"] =>
    async (name) => {
      const made = await account(name);
      await using session = await setUp("the user can log in", () => server.connect(made, { presence: false }));
      await keepingAll(session);
      return made;
    },
};

/** The fixture of a room that keeps what is said in it. Its features are those that `archivingRoom` requires. */
export const archivedRoom = {
  room: ({ room, alice }: Pick<Fixtures, "room" | "alice">): Promise<Room> => keepingTalk(room, alice),
};
