import { submitForm } from "../../src/extensions/index.ts";
import { integration } from "../../src/vitest/index.ts";
import { hosted } from "./hosted-room.ts";
import { NS_MUC } from "./namespaces.ts";

const PLAIN_ROOM = {
  "muc#roomconfig_membersonly": false,
  "muc#roomconfig_moderatedroom": false,
  "muc#roomconfig_whois": "moderators",
};

/** The subtest runner of this suite. */
export const test = integration().extend({
  /** Open, unmoderated and semi-anonymous, whatever the server's defaults. Alice owns it and is in it. */
  room: async ({ room, alice }) => {
    await room.submitConfig(submitForm(`${NS_MUC}#roomconfig`, PLAIN_ROOM));
    const ready = hosted(room, alice);
    await ready.settle();
    return ready;
  },
  /** The address of a room that does not exist. */
  vacant: ({ server, unique }) => `${unique("vacant")}@${server.services.muc}`,
});
