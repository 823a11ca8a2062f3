import { UnsupportedError } from "../../../harness/definition/errors.ts";
import { xml } from "../../../xml/index.ts";
import type { Model } from "../../model.ts";
import { asOwner } from "../requests.ts";
import { affiliate, befriend, comeBack, expel, list, listAll, setAccess, subscribe } from "./access.ts";
import { clear, publish, read, resize, retract } from "./items.ts";
import { blank, create, type Node, OWNER, READERS } from "./state.ts";

/** A node on the service and one on its owner's account: who gets which item, as access and rosters change. */
export const pubsub: Model<{ nodes: Node[] }> = {
  federates: true,
  spoils: true,
  steps: [
    ...[subscribe, subscribe, subscribe, publish, publish, publish, publish, read, read],
    ...[retract, resize, clear, setAccess, affiliate, affiliate, expel, befriend, comeBack, list, listAll],
  ],
  async begin(scene) {
    const contacts = new Set<string>();
    const nodes: Node[] = [];
    for (const user of READERS) await scene.actor(`${user}/desk`);
    for (const to of [scene.service("pubsub"), await scene.jid("alice")]) {
      const isPep = to.includes("@");
      const name = scene.name(isPep ? "topic" : "node");
      const node = { to, isPep, node: name, contacts, formerSubscribers: new Set<string>(), ...blank() };
      if (!(await create(scene, node))) continue;
      nodes.push(node);
      scene.afterwards(() => scene.ask(OWNER, to, asOwner(xml("delete", { node: name }))));
    }
    if (nodes.length === 0) throw new UnsupportedError("The server lets a user create no node.");
    return { nodes };
  },
};
