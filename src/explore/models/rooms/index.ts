import type { Model } from "../../model.ts";
import { changeSetting, list, setAffiliation, setRole } from "./administration.ts";
import { changeNick, destroy, enter, leave } from "./occupancy.ts";
import { exists, ownerOf, type Room, vacant } from "./state.ts";
import { invite, readArchive, speak, whisper } from "./talk.ts";

/** One room, from before it exists: who is in it, who may do what, and who hears of it. */
export const rooms: Model<Room> = {
  federates: true,
  spoils: true,
  steps: [
    enter,
    enter,
    enter,
    enter,
    leave,
    changeNick,
    changeNick,
    speak,
    speak,
    whisper,
    invite,
    setRole,
    setRole,
    setAffiliation,
    setAffiliation,
    changeSetting,
    changeSetting,
    list,
    destroy,
    readArchive,
  ],
  async begin(scene) {
    const address = scene.name("room", "muc");
    const room: Room = { address, devices: new Set(), ...vacant() };
    scene.afterwards(async () => exists(room) && (await scene.actor(ownerOf(room))).muc.room(address).destroy());
    return room;
  },
};
