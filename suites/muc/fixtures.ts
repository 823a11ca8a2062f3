import { integration } from "../../src/vitest/index.ts";
import { hosted } from "./hosted-room.ts";

/** The subtest runner of this suite. */
export const test = integration().extend({
  /** Open, unmoderated and semi-anonymous, whatever the server's defaults. Alice owns it and is in it. */
  room: async ({ room, alice }) => {
    await room.configure({ membersOnly: false, moderated: false, whois: "moderators" });
    const ready = hosted(room, alice);
    await ready.settle();
    return ready;
  },
  /** The address of a room that does not exist. */
  vacant: ({ server, unique }) => `${unique("vacant")}@${server.services.muc}`,
});
