import fc from "fast-check";
import { buildPageRequest, readPagePosition, submitForm } from "../../extensions/index.ts";
import { type Element, xml } from "../../xml/index.ts";
import { anyPlace, type Model, pick, stepsOf } from "../model.ts";
import { type Rule, rule } from "../rule.ts";
import type { Scene } from "../scene.ts";
import { archive, asOwner, MUC, pubsub } from "./requests.ts";

const READER = "alice/desk";
const WHOLE = rule("pages of any size, in either direction, give the whole list once", "XEP-0059 §2.2");
const SIZE = rule("a page is no longer than was asked", "XEP-0059 §2.1");

/** A list that a server may let its users page through. Each item has one of the story's words in it. */
interface List {
  readonly to: string | undefined;
  readonly type: "get" | "set";
  query(set?: Element): Element;
  add(word: string): Promise<unknown>;
  /** Changes an item that is there. */
  renew?(word: string): Promise<unknown>;
  remove?(word: string): Promise<unknown>;
}

const discoItems = (set?: Element, node?: string): Element =>
  xml("query", { xmlns: "http://jabber.org/protocol/disco#items", node }, set);
const say = (scene: Scene, to: string, type: string, word: string): Promise<unknown> =>
  scene.send(READER, xml("message", { to, type }, xml("body", {}, word)));

async function makeRoom(scene: Scene, variable: string, isPublic: boolean): Promise<string> {
  const room = scene.name(variable, "muc");
  const options = { nick: "alice", config: { public: isPublic } };
  const made = await scene.run(READER, `await $.muc.join(${variable}, ${JSON.stringify(options)});`, (alice) =>
    alice.muc.join(room, options),
  );
  scene.afterwards(async () => made.joined && made.destroy());
  return room;
}

async function makeNode(scene: Scene, variable: string): Promise<string> {
  const [service, node] = [scene.service("pubsub"), scene.name(variable)];
  await scene.ask(READER, service, pubsub(xml("create", { node })));
  scene.afterwards(() => deleteNode(scene, node));
  return node;
}

function deleteNode(scene: Scene, node: string): Promise<boolean> {
  return scene.ask(READER, scene.service("pubsub"), asOwner(xml("delete", { node })));
}

async function itemsOf(scene: Scene, variable: string, query: (node: string, set?: Element) => Element): Promise<List> {
  const [to, node] = [scene.service("pubsub"), await makeNode(scene, variable)];
  const change = (action: string, id: string, payload?: Element): Promise<boolean> =>
    scene.ask(READER, to, pubsub(xml(action, { node }, xml("item", { id }, payload))));
  const add = (word: string): Promise<boolean> => change("publish", word, xml("a", { xmlns: "urn:example" }));
  return {
    to,
    type: "get",
    query: (set) => query(node, set),
    add,
    renew: add,
    remove: (word) => change("retract", word),
  };
}

const LISTS: Readonly<Record<string, (scene: Scene) => Promise<List>>> = {
  "an archive": async (scene) => {
    const bob = await scene.jid("bob");
    const query = (set?: Element): Element => archive(set, submitForm("urn:xmpp:mam:2", { with: bob }));
    const add = async (word: string): Promise<void> => {
      await say(scene, bob, "chat", word);
      await say(scene, await scene.jid("carol"), "chat", "between");
    };
    return { to: undefined, type: "set", query, add };
  },
  "a room's archive": async (scene) => {
    const to = await makeRoom(scene, "room", false);
    return { to, type: "set", query: (set) => archive(set), add: (word) => say(scene, to, "groupchat", word) };
  },
  "the rooms of a service": async (scene) => {
    const made = new Map<string, string>();
    return {
      to: scene.service("muc"),
      type: "get",
      query: discoItems,
      // Hidden rooms lie between the others, and must not cut a page short.
      add: async (word) => made.set(word, await makeRoom(scene, word, !/[369]$/.test(word))),
      async remove(word) {
        const room = (await scene.actor(READER)).muc.room(made.get(word) ?? "");
        await scene.ask(READER, String(room.address), xml("query", { xmlns: `${MUC}#owner` }, xml("destroy")));
        await scene.run(READER, `await $.afterEndOf($.muc.room(${word}));`, (alice) => alice.afterEndOf(room));
      },
    };
  },
  "the nodes of a service": async (scene) => {
    const made = new Map<string, string>();
    const add = async (word: string): Promise<unknown> => made.set(word, await makeNode(scene, word));
    return {
      to: scene.service("pubsub"),
      type: "get",
      query: discoItems,
      add,
      remove: (word) => deleteNode(scene, made.get(word) ?? ""),
    };
  },
  "the items of a node": (scene) => itemsOf(scene, "node", (node, set) => pubsub(xml("items", { node }), set)),
  "the item ids of a node": (scene) => itemsOf(scene, "listed", (node, set) => discoItems(set, node)),
};

type Lists = Map<string, List & { readonly words: string[] }>;

const step = stepsOf<{ lists: Lists }>();
const anyList = fc.constantFrom(...Object.keys(LISTS));

async function listOf(scene: Scene, lists: Lists, name: string): Promise<List & { readonly words: string[] }> {
  const list = lists.get(name) ?? { ...(await (LISTS[name] as (typeof LISTS)[string])(scene)), words: [] };
  lists.set(name, list);
  scene.via = list.to;
  return list;
}

const add = step(
  { name: anyList, count: fc.integer({ min: 1, max: 3 }) },
  async (scene, { lists }, { name, count }) => {
    const list = await listOf(scene, lists, name);
    for (let left = count; left > 0; left--) {
      const word = scene.word();
      list.words.push(word);
      await list.add(word);
    }
  },
);

const remove = step(
  { name: anyList, place: anyPlace },
  async (scene, { lists }, { name, place }) => {
    const { words, remove } = await listOf(scene, lists, name);
    await remove?.(words.splice(words.indexOf(pick(words, place)), 1)[0] as string);
  },
  ({ lists }, { name }) => Boolean(lists.get(name)?.remove && lists.get(name)?.words.length),
);

const renew = step(
  { name: anyList, place: anyPlace },
  async (scene, { lists }, { name, place }) => {
    const { words, renew } = await listOf(scene, lists, name);
    await renew?.(pick(words, place));
  },
  ({ lists }, { name }) => Boolean(lists.get(name)?.renew && lists.get(name)?.words.length),
);

// An item may have its word in several attributes, of which the first counts.
const WORD = /(?<=<item (?:(?!word)[^>])*"|<body>)word\d+/g;

/** One request for a list. Its items are in the reply or, for an archive, in the messages before it. */
async function fetchPage(
  scene: Scene,
  { to, type, query }: List,
  set?: Element,
): Promise<{ reply: Element; items: string[] }> {
  const reply = (await scene.script.muted(() => scene.send(READER, xml("iq", { type, to }, query(set))))) as Element;
  const carriers = [...scene.heard(READER).filter((one) => one.getChild("result")), reply];
  return { reply, items: reply.attrs.type === "result" ? (carriers.join("").match(WORD) ?? []) : [] };
}

/** The loop of the step below, since its requests hold ids that the server made up. */
function loopSource({ script }: Scene, { to, type, query }: List, max: number, isBackward: boolean): string[] {
  const request = script.xml(xml("iq", { type, to }, query(xml("SET")))).replace("<SET/>", "$" + "{set}");
  return [
    "await aliceDesk.all();",
    "const pages = [];",
    `for (let cursor = ${isBackward ? '""' : "undefined"}; pages.length < 20; ) {`,
    `  const set = buildPageRequest({ max: ${max}, ${isBackward ? "before" : "after"}: cursor });`,
    `  const page = await aliceDesk.request(${request});`,
    `  pages.${isBackward ? "unshift" : "push"}([...(await aliceDesk.all()), page].join("").match(${WORD}) ?? []);`,
    `  cursor = readPagePosition(page.getChildElements()[0]).${isBackward ? "first" : "last"};`,
    "  if (!cursor) break;",
    "}",
  ];
}

const page = step(
  { name: anyList, max: fc.integer({ min: 1, max: 4 }), isBackward: fc.boolean() },
  async (scene, { lists }, { name, max, isBackward }) => {
    const list = await listOf(scene, lists, name);
    const whole = await fetchPage(scene, list);
    // A server may cut a long list that is asked for whole.
    if (whole.reply.attrs.type !== "result" || list.words.length > 15) return;
    const check = (broken: Rule, holds: boolean, fault: string, detail: string, assertion = ""): boolean =>
      scene.check(broken, holds, `${name}, paged ${isBackward ? "backwards" : "forwards"}, ${fault}`, () => ({
        detail,
        assertion: [...loopSource(scene, list, max, isBackward), assertion],
      }));
    const seen: string[] = [];
    for (let cursor = isBackward ? "" : undefined, count = 0; count < 20; count++) {
      const { reply, items } = await fetchPage(
        scene,
        list,
        buildPageRequest({ max, [isBackward ? "before" : "after"]: cursor }),
      );
      const [payload, error] = [reply.getChildElements()[0], reply.getChild("error")];
      const isUnpaged = error
        ? error.getChild("feature-not-implemented")
        : !payload?.getChild("set") && items.length === whole.items.length;
      if (count === 0 && isUnpaged) return;
      if (!check(WHOLE, !error, "refuses a page", String(error))) return;
      check(
        SIZE,
        items.length <= max,
        "has a page that is too long",
        `asked for ${max}, but got ${items}`,
        `expect(Math.max(...pages.map(({ length }) => length))).toBeLessThanOrEqual(${max});`,
      );
      seen.splice(isBackward ? 0 : seen.length, 0, ...items);
      cursor = readPagePosition(payload)[isBackward ? "first" : "last"];
      if (!cursor || payload?.attrs.complete === "true") break;
    }
    const fault =
      new Set(seen).size < seen.length
        ? "repeats items"
        : seen.length < whole.items.length
          ? "leaves items out"
          : "is another list";
    // Only an archive must have one order with and without paging.
    const isOrdered = list.type === "set";
    const [got, due] = [seen, whole.items].map((items) => JSON.stringify(isOrdered ? items : items.toSorted()));
    check(
      WHOLE,
      got === due,
      fault,
      `wanted ${due}, but got ${got}`,
      `expect(pages.flat()${isOrdered ? "" : ".sort()"}).toEqual(${due});`,
    );
  },
);

/** Each list that a server may page, as it grows and shrinks. */
export const paging: Model<{ lists: Lists }> = {
  federates: false,
  spoils: true,
  steps: [add, add, renew, remove, page, page, page],
  begin: async () => ({ lists: new Map() }),
};
