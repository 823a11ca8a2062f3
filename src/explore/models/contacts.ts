import fc from "fast-check";
import { type Element, xml } from "../../xml/index.ts";
import { anyDevice, anyPlace, anyUser, type Model, pick, stepsOf, USERS, userOf } from "../model.ts";
import { rule } from "../rule.ts";
import { NEVER, ONCE, type Scene, SOME } from "../scene.ts";
import { variableOf } from "../script.ts";
import { archive, carbons, roster } from "./requests.ts";

const SEEN = rule("a subscriber's devices see each of a contact's devices come", "RFC 6121 §4.2.2");
const GONE = rule("a subscriber's devices see each of a contact's devices go", "RFC 6121 §4.5.2");
const HIDDEN = rule("nobody sees presence without a subscription, or across a block", "RFC 6121 §11");
const REQUESTS = rule("a request for a subscription reaches each device until it is answered", "RFC 6121 §3.1.3");
const ROSTER = rule("a roster shows the subscriptions that were asked for and granted", "RFC 6121 §3");
const CHAT = rule("a chat reaches a device that may have it, or waits for one", "RFC 6121 §8.5");
const COPIES = rule("a device with carbons gets each chat of its account once", "XEP-0280 §6");
const BLOCKS = rule("no chat crosses a block", "XEP-0191 §3.3");
const DIRECTED = rule("a device that got directed presence sees its sender go", "RFC 6121 §4.6.3");
const ARCHIVE = rule("an archive has each of its account's chats once, and none that it blocked", "XEP-0313 §6.1.1");

/** A pair of users is written `a>b`. */
interface Contacts {
  readonly online: Map<string, { readonly priority: number; status: string; hasCarbons?: boolean }>;
  /** Where a gets b's presence. */
  readonly subscribed: Set<string>;
  /** Where a has asked for that, and b has not answered. */
  readonly pending: Set<string>;
  /** Where a blocks b. */
  readonly blocked: Set<string>;
  /** Where the device b has sent presence to the device a alone, as `a b`. */
  readonly directed: Set<string>;
  /** Where b has ever sent directed presence to a. */
  readonly shown: Set<string>;
  /** By user, the chats that were delivered, and those that the user blocked. */
  readonly chats: { readonly user: string; readonly word: string; readonly isBlocked: boolean }[];
  /** By device, all that its queries of the archive have brought it. */
  readonly fetched: Map<string, string>;
  stored: { readonly from: string; readonly to: string; readonly word: string }[];
}

const step = stepsOf<Contacts>();
const pair = (a: string, b: string): string => `${userOf(a)}>${userOf(b)}`;
const isPeopled = ({ online }: Contacts): boolean => online.size > 0;
const isCut = ({ blocked }: Contacts, a: string, b: string): boolean =>
  blocked.has(pair(a, b)) || blocked.has(pair(b, a));
const devicesOf = ({ online }: Contacts, user: string): string[] =>
  [...online.keys()].filter((one) => userOf(one) === user);
const chatOf = (word: string): Element => xml("message", { type: "chat" }, xml("body", {}, word));

function sightsOf(state: Contacts): Set<string> {
  const devices = [...state.online.keys()];
  const sees = (a: string, b: string): boolean =>
    userOf(a) === userOf(b) || (state.subscribed.has(pair(a, b)) && !isCut(state, a, b));
  return new Set(devices.flatMap((a) => devices.filter((b) => a !== b && sees(a, b)).map((b) => `${a} ${b}`)));
}

/** Changes the state, sends the stanza that does the same, and checks who saw whom come and go. */
async function act(
  scene: Scene,
  state: Contacts,
  action: string,
  device: string,
  stanza: Element,
  change: () => unknown,
): Promise<void> {
  const [before, known, blocked] = [sightsOf(state), [...state.online.keys()], new Set(state.blocked)];
  const reply = await scene.send(device, stanza);
  if (reply?.attrs.type === "error") return;
  change();
  const after = sightsOf(state);
  for (const viewer of state.online.keys()) {
    for (const subject of new Set([...known, ...state.online.keys()])) {
      const [was, is] = [before, after].map((sights) => sights.has(`${viewer} ${subject}`));
      const from = await scene.jid(subject);
      const [there, away] = ["available", "unavailable"].map((type) => xml("presence", { from, type })) as [
        Element,
        Element,
      ];
      // What one who blocks or unblocks sees of the other is left open.
      const isOpen = blocked.has(pair(viewer, subject)) !== state.blocked.has(pair(viewer, subject));
      if (viewer === subject || isOpen) continue;
      const isNews = !was || (subject === device && stanza.name === "presence" && !stanza.attrs.to);
      if (is && isNews)
        scene.expect(SEEN, viewer, there, SOME, `after ${action}, a device does not see one that it should`) &&
          scene.expect(
            SEEN,
            viewer,
            there.clone().append(xml("status", {}, state.online.get(subject)?.status)),
            SOME,
            `after ${action}, a device sees an old status`,
          );
      // A block or a cancellation may have told it already.
      if ((was !== is && subject !== device) || isCut(state, viewer, subject) || (was && !is))
        state.directed.delete(`${viewer} ${subject}`);
      if (!state.online.has(subject) && state.directed.delete(`${viewer} ${subject}`))
        scene.expect(
          DIRECTED,
          viewer,
          away,
          SOME,
          `after ${action}, a device that sent directed presence seems to stay`,
        );
      if (was && !is)
        scene.expect(GONE, viewer, away, SOME, `after ${action}, a device that is out of sight seems to stay`);
      if (was && is && scene.heard(viewer, there).length === 0)
        scene.expect(SEEN, viewer, away, NEVER, `after ${action}, a device that is in sight seems to go`);
      if (!is && !was && userOf(viewer) !== userOf(subject) && !state.shown.has(pair(viewer, subject)))
        scene.expect(
          HIDDEN,
          viewer,
          there,
          NEVER,
          `after ${action}, presence is shown ${isCut(state, viewer, subject) ? "across a block" : "without a subscription"}`,
        );
    }
  }
}

const arrive = step(
  { device: anyDevice, priority: fc.constantFrom(0, 0, 5, -1) },
  async (scene, state, { device, priority: drawn }) => {
    const present = state.online.get(device);
    const priority = present?.priority ?? drawn;
    await scene.actor(device, { presence: false });
    const status = scene.word();
    const presence = xml("presence", {}, xml("priority", {}, priority), xml("status", {}, status));
    await act(scene, state, present ? "a change of status" : "a login", device, presence, () =>
      state.online.set(device, { ...present, priority, status }),
    );
    if (present) return;
    const login = priority < 0 ? "a login with a negative priority" : "a login";
    for (const asker of USERS) {
      const [isDue, isBlocked] = [state.pending.has(pair(asker, device)), isCut(state, asker, device)];
      const request = xml("presence", { type: "subscribe", from: await scene.jid(asker) });
      if (!isDue) scene.expect(REQUESTS, device, request, NEVER, "a request that is settled comes at a login");
      else if (!isBlocked) scene.expect(REQUESTS, device, request, SOME, `a waiting request does not come at ${login}`);
    }
    for (const { word } of state.chats.filter(({ word }) => !state.stored.some((one) => one.word === word)))
      scene.expect(CHAT, device, chatOf(word), NEVER, "a chat that was delivered or blocked comes at a login");
    const due = state.stored.filter(({ to }) => to === userOf(device));
    const fetched = state.fetched.get(device);
    const loss = `${fetched === undefined ? "" : "after an earlier query of the archive, "}a stored chat does not come once`;
    for (const { word } of due.filter(({ from }) => !isCut(state, from, device)))
      if (priority < 0) scene.expect(CHAT, device, chatOf(word), NEVER, "a stored chat goes to a negative priority");
      // A server may hold back what the device has had from the archive (XEP-0313 §6.1.1).
      else if (!fetched?.includes(`>${word}<`)) scene.expect(CHAT, device, chatOf(word), ONCE, loss);
    if (priority >= 0) state.stored = state.stored.filter((one) => !due.includes(one));
  },
);

const depart = step(
  { place: anyPlace },
  async (scene, state, { place }) => {
    const device = pick(state.online.keys(), place);
    await act(scene, state, "a logout", device, xml("presence", { type: "unavailable" }), () =>
      state.online.delete(device),
    );
    for (const key of state.directed) if (key.split(" ").includes(device)) state.directed.delete(key);
    // The session stays, so that the next step need not wait for the server to notice its end.
    await scene.ask(device, undefined, carbons("disable"));
  },
  isPeopled,
);

const direct = step(
  { place: anyPlace, other: anyPlace, isBare: fc.boolean() },
  async (scene, state, { place, other, isBare }) => {
    const [[device, { status }], viewer] = [pick(state.online, place), pick(state.online.keys(), other)];
    if (userOf(device) === userOf(viewer) || isCut(state, device, viewer)) return;
    const to = await scene.jid(isBare ? userOf(viewer) : viewer);
    await scene.send(device, xml("presence", { to }, xml("status", {}, status)));
    const there = xml("presence", { type: "available", from: await scene.jid(device) });
    if (scene.expect(DIRECTED, viewer, there, SOME, "directed presence does not come"))
      state.directed.add(`${viewer} ${device}`);
    state.shown.add(pair(viewer, device));
  },
  isPeopled,
);

const KINDS = ["subscribe", "subscribed", "unsubscribe", "unsubscribed", "a removal"] as const;

async function changeSubscription(
  scene: Scene,
  state: Contacts,
  device: string,
  user: string,
  kind: (typeof KINDS)[number],
): Promise<void> {
  const [out, back] = [pair(device, user), pair(user, device)];
  const { subscribed, pending } = state;
  // An approval that nobody asked for is kept for later by some servers only.
  if (user === userOf(device) || isCut(state, device, user) || (kind === "subscribed" && !pending.has(back))) return;
  // A removal need not answer the contact's request.
  if (kind === "a removal" && pending.has(back)) return;
  const to = await scene.jid(user);
  const isNew = kind === "subscribe" && !subscribed.has(out) && !pending.has(out);
  const end = (...pairs: string[]): unknown => pairs.map((one) => [subscribed.delete(one), pending.delete(one)]);
  const changes = {
    subscribe: () => isNew && pending.add(out),
    subscribed: () => [end(back), subscribed.add(back)],
    unsubscribe: () => end(out),
    unsubscribed: () => end(back),
    "a removal": () => end(out, back),
  };
  const removal = roster(xml("item", { jid: to, subscription: "remove" }));
  const stanza = kind === "a removal" ? xml("iq", { type: "set" }, removal) : xml("presence", { to, type: kind });
  await act(scene, state, kind, device, stanza, changes[kind]);
  if (isNew)
    for (const other of devicesOf(state, user))
      scene.expect(
        REQUESTS,
        other,
        xml("presence", { type: "subscribe", from: await scene.jid(userOf(device)) }),
        SOME,
        "a request does not reach a device",
      );

  for (const [one, contact] of [
    [device, user],
    [devicesOf(state, user)[0], userOf(device)],
  ] as const) {
    if (!one) continue;
    const [sees, isSeen] = [subscribed.has(pair(one, contact)), subscribed.has(pair(contact, one))];
    const due = `${sees ? (isSeen ? "both" : "to") : isSeen ? "from" : "none"} ${pending.has(pair(one, contact))}`;
    const jid = await scene.jid(contact);
    const { subscription = "none", pending: asks } = (await (await scene.actor(one)).roster.item(jid)) ?? {};
    const source = `[await ${variableOf(one)}.roster.item(${contact}.jid)].map((item) => [item?.subscription ?? "none", Boolean(item?.pending)].join(" "))`;
    scene.expectList(
      ROSTER,
      [`${subscription} ${Boolean(asks)}`],
      [due],
      `after ${kind}, the ${one === device ? "sender" : "recipient"}'s roster is wrong`,
      source,
    );
  }
}

const negotiate = step(
  { place: anyPlace, user: anyUser, kind: fc.constantFrom(...KINDS) },
  (scene, state, { place, user, kind }) =>
    changeSubscription(scene, state, pick(state.online.keys(), place), user, kind),
  isPeopled,
);

const follow = step(
  { place: anyPlace, other: anyPlace },
  async (scene, state, { place, other }) => {
    const [device, contact] = [pick(state.online.keys(), place), pick(state.online.keys(), other)];
    await changeSubscription(scene, state, device, userOf(contact), "subscribe");
    await changeSubscription(scene, state, contact, userOf(device), "subscribed");
  },
  ({ online }) => online.size > 1,
);

const block = step(
  { place: anyPlace, user: anyUser },
  async (scene, state, { place, user }) => {
    const device = pick(state.online.keys(), place);
    if (user === userOf(device)) return;
    const key = pair(device, user);
    const action = state.blocked.has(key) ? "unblock" : "block";
    const command = xml(action, { xmlns: "urn:xmpp:blocking" }, xml("item", { jid: await scene.jid(user) }));
    await act(
      scene,
      state,
      action,
      device,
      xml("iq", { type: "set" }, command),
      () => state.blocked.delete(key) || state.blocked.add(key),
    );
  },
  isPeopled,
);

const enableCarbons = step(
  { place: anyPlace },
  async (scene, state, { place }) => {
    const [device, session] = pick(state.online, place);
    session.hasCarbons = await scene.ask(device, undefined, carbons("enable"));
  },
  isPeopled,
);

const chat = step(
  { place: anyPlace, to: fc.oneof(anyUser, anyDevice) },
  async (scene, state, { place, to: drawn }) => {
    const device = pick(state.online.keys(), place);
    const user = userOf(drawn);
    const to = state.online.has(drawn) ? drawn : user;
    if (user === userOf(device)) return;
    const word = scene.word();
    await scene.send(device, xml("message", { to: await scene.jid(to), type: "chat" }, xml("body", {}, word)));
    const copy = (kind: string): Element => xml("message", {}, xml(kind, {}, xml("forwarded", {}, chatOf(word))));
    const devices = devicesOf(state, user);
    if (isCut(state, device, user)) {
      state.chats.push({ user, word, isBlocked: true });
      for (const other of devices)
        for (const pattern of [chatOf(word), copy("received")])
          scene.expect(BLOCKS, other, pattern, NEVER, "a chat crosses a block");
      return;
    }
    const able = to === user ? devices.filter((one) => (state.online.get(one)?.priority ?? 0) >= 0) : [to];
    const reached = able.filter((one) => scene.heard(one, chatOf(word)).length > 0);
    const [first] = [...reached, ...able];
    if (first) scene.expect(CHAT, first, chatOf(word), ONCE, "a chat does not come once");
    else if (scene.heard(device, xml("message", { type: "error" })).length === 0)
      state.stored.push({ from: userOf(device), to: user, word });
    if (first) for (const one of [user, userOf(device)]) state.chats.push({ user: one, word, isBlocked: false });

    for (const [other, { hasCarbons, priority }] of state.online) {
      const kind = userOf(other) === user ? "received" : "sent";
      const isParty = [user, userOf(device)].includes(userOf(other)) && other !== device;
      if (!able.includes(other) && !(hasCarbons && kind === "received"))
        scene.expect(CHAT, other, chatOf(word), NEVER, "a chat reaches a device that may not have it");
      if (!hasCarbons || !isParty)
        scene.expect(COPIES, other, copy(kind), NEVER, "a copy goes to a device that is due none");
      else if (scene.heard(other, chatOf(word)).length > 0)
        scene.expect(COPIES, other, copy(kind), NEVER, "a device gets both a chat and its copy");
      else if (first && priority >= 0)
        scene.expect(COPIES, other, copy(kind), ONCE, `a device does not get one copy of what was ${kind}`);
    }
  },
  isPeopled,
);

const readArchive = step(
  { place: anyPlace },
  async (scene, { online, chats, fetched }, { place }) => {
    const device = pick(online.keys(), place);
    if (!(await scene.ask(device, undefined, archive()))) return;
    fetched.set(device, (fetched.get(device) ?? "") + scene.heard(device).join(""));
    // An account need not keep an archive.
    if (scene.heard(device).length === 0) return;
    for (const { word, isBlocked } of chats.filter(({ user }) => user === userOf(device))) {
      const result = xml("message", {}, xml("result", {}, xml("forwarded", {}, chatOf(word))));
      scene.expect(
        ARCHIVE,
        device,
        result,
        isBlocked ? NEVER : ONCE,
        isBlocked ? "a blocked chat is archived" : "a chat is not archived once",
      );
    }
  },
  isPeopled,
);

/** Three users with two devices each: who sees whom, and which device gets a chat. */
export const contacts: Model<Contacts> = {
  federates: true,
  spoils: true,
  steps: [
    ...[arrive, arrive, arrive, arrive, depart, direct, negotiate, negotiate, follow, follow, follow],
    ...[block, enableCarbons, chat, chat, chat, readArchive],
  ],
  begin: async () => ({
    online: new Map(),
    subscribed: new Set(),
    pending: new Set(),
    blocked: new Set(),
    directed: new Set(),
    shown: new Set(),
    chats: [],
    fetched: new Map(),
    stored: [],
  }),
};
