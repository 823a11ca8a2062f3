import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse as parseYaml } from "yaml";
import { recordsOf } from "../cli/records.ts";
import { suiteNames } from "../cli/suites.ts";
import { parse } from "../xml/index.ts";
import type { Performance } from "./performance.ts";
import { literal } from "./python.ts";
import { Reproducer, sourceOf } from "./reproducer.ts";
import { statedSigns } from "./stated-signs.ts";
import { storiesOf, writtenStory } from "./written-stories.ts";

const SUFFIX = "0a1b2c3d";
const [ALICE, BOB, ROOM] = [`alice-${SUFFIX}@localhost`, `bob-${SUFFIX}@localhost`, `room-${SUFFIX}@muc.localhost`];
const HEADER =
  '<stream:stream xmlns="jabber:client" xmlns:stream="http://etherx.jabber.org/streams" to="localhost" version="1.0">';
const NEWS = `<message from="${ROOM}"><body>News</body></message>`;

/** Entries, each written as `alice > XML` or `alice < XML`. */
function entries(setup: boolean, ...lines: string[]) {
  return lines.map((line) => {
    const [, actor = "", arrow, xml = ""] = /^(\S+) ([<>]) (.*)$/s.exec(line) ?? [];
    return { actor, direction: arrow === ">" ? ("sent" as const) : ("received" as const), xml, at: 0, setup };
  });
}

function login(name: string) {
  const plain = Buffer.from(`\0${name}-${SUFFIX}\0${name}s-password`).toString("base64");
  const lines = [
    `> ${HEADER}`,
    "> <starttls/>",
    `> ${HEADER}`,
    `> <auth mechanism="PLAIN">${plain}</auth>`,
    "< <success/>",
    `> ${HEADER}`,
  ];
  lines.push('> <iq type="set" id="b"><bind><resource>main</resource></bind></iq>', '< <iq type="result" id="b"/>');
  return entries(true, ...lines.map((line) => `${name} ${line}`));
}

/** A run in which bob got news that he should not have, after these steps. */
function run(steps: string[], order = ["alice", "bob", "carol"], more: Partial<Performance> = {}): Performance {
  return {
    test: { id: "mine/news", suite: "mine", title: "a banned user gets no news" },
    ...{ server: "test@1", domain: "localhost", services: { muc: "muc.localhost" }, endpoints: {}, suffix: SUFFIX },
    accounts: order.map((name) => ({
      jid: `${name}-${SUFFIX}@localhost`,
      username: `${name}-${SUFFIX}`,
      password: `${name}s-password`,
    })),
    traffic: [...order.flatMap(login), ...entries(false, ...steps, `bob < ${NEWS}`)],
    failure: "bob got news",
    noted: {
      wanted: "none",
      seen: "one",
      stanza: { actor: "bob", came: NEWS, unwanted: "<message><body>News</body></message>" },
    },
    ...more,
  };
}

const BAN = [
  `alice > <iq type="get" to="${ROOM}" id="form"><query/></iq>`,
  'alice < <iq type="result" id="form"/>',
  `alice > <iq type="set" to="${ROOM}" id="ban"><item jid="${BOB}"/></iq>`,
  'alice < <iq type="result" id="ban"/>',
  `bob > <iq type="get" to="${ROOM}" id="1-marker"><ping xmlns="urn:xmpp:ping"/></iq>`,
  'bob < <iq type="error" id="1-marker"/>',
  `alice > <message to="${ROOM}"><body>News</body></message>`,
];
const storyOf = (performance: Performance) => /def story.*?(?=\n\n\n)/s.exec(new Reproducer(performance).source())?.[0];

test("a story keeps every change of state, and no marker, idle actor or question beside the point", () => {
  expect(storyOf(run(BAN))).toMatchInlineSnapshot(`
    "def story() -> bool:
        alice = account("alice")
        bob = account("bob")
        room = f"room-{RUN}@{MUC}"
        alice_main = login(alice, "main")
        bob_main = login(bob, "main")
        alice_main.send(f"<iq type='set' to='{room}' id='ban'><item jid='{bob}'/></iq>")

        since = len(bob_main.inbox)
        alice_main.send(f"<message to='{room}'><body>News</body></message>", may_fail=True)

        # The fault: this comes.
        return bob_main.gets("<message><body>News</body></message>", since)"
  `);
});

test("the file is the same in whatever order the actors logged in, and has none of the run's passwords", () => {
  const source = new Reproducer(run(BAN)).source();

  expect(new Reproducer(run(BAN, ["carol", "bob", "alice"])).source()).toBe(source);
  expect(source).not.toMatch(/s-password|0a1b2c3d/);
});

test.each([[[]], [['alice > <iq type="set" id="new"><query xmlns="jabber:iq:register"/></iq>']]])(
  "a login that skipped TLS becomes a usual one, after %j",
  (registration) => {
    const usual = run(BAN);
    const [header, _starttls, _again, ...rest] = usual.traffic;
    const traffic = [...(header ? [header] : []), ...entries(true, ...registration), ...rest];

    expect(storyOf({ ...usual, traffic })).toBe(storyOf(usual));
  },
);

test("an id that the server made up is taken anew", () => {
  const steps = [
    `alice < <message><stanza-id by="${ALICE}" id="made-up-id"/></message>`,
    `alice > <message to="${ROOM}"><retract id="made-up-id"/></message>`,
  ];

  expect(storyOf(run(steps))).toMatch(/stanza_id = alice_main.expect\(.*\n(.*\n)*.*<retract id='{stanza_id}'\/>/);
});

test.each([
  ["a verdict made in code", run(BAN, undefined, { noted: { wanted: "1", seen: "2" } }), /no sign says/],
  [
    "a time that is now",
    run([`alice > <message to="${ROOM}"><start>${new Date().toISOString()}</start></message>`]),
    /names a time/,
  ],
  ["text that would become code", run(BAN, undefined, { failure: "got ⟦exit()⟧" }), /has the character/],
])("%s gives no reproducer, and a reason", (_, performance, reason) => {
  expect(() => new Reproducer(performance).source()).toThrow(reason);
});

test("Python reads any text back as it was, and exits with 2 where it finds no server", () => {
  const text = `"""'\\ {x} \r\n\0é🌍${"a".repeat(50)}`;
  const python = (input: string, env = {}) =>
    execFileSync("python3", ["-I", "-"], { input, env: { ...process.env, ...env }, encoding: "utf8" });
  const source = new Reproducer(run(BAN, undefined, { failure: text })).source();

  expect(JSON.parse(python(`import json; print(json.dumps(${literal(text)}))`))).toBe(text);
  expect(() => python(source, { XMPP_PORT: "none" })).toThrow(expect.objectContaining({ status: 2 }));
});

test("a file has only the methods and the lines of the runtime that its story uses", () => {
  const plain = new Reproducer(run(BAN)).source();
  const fuller = sourceOf("def story() -> bool:\n    caps(Client('a'))\n    Client('b').drop()", run(BAN));

  for (const part of ["def drop(", "self.info", "def caps("]) {
    expect(plain).not.toContain(part);
    expect(fuller).toContain(part);
  }
  expect(fuller).not.toMatch(/def bind\(|# For /);
});

test("a request that the test did not wait for is not waited for", () => {
  const steps = [
    `alice > <iq type="set" to="${ROOM}" id="destroy"><destroy/></iq>`,
    `alice > <iq type="set" to="${ROOM}" id="late"><query/></iq>`,
    'alice < <iq type="result" id="destroy"/>',
  ];

  expect(storyOf(run(steps))).toMatch(/\.write\(.*id='destroy'.*\n.*\.send\(.*id='late'/);
});

const evidence = new Set(["prosody", "ejabberd"].flatMap((name) => recordsOf(name).evidence.map(({ test }) => test)));

test("each written story belongs to a test that shows a finding, and its file defines all that it names", () => {
  const ids = suiteNames().flatMap((suite) =>
    storiesOf(suite).map(({ name }) => `${suite}/${name.replaceAll("_", "-")}`),
  );
  const check = `import builtins, json, re, sys
for source in json.load(sys.stdin):
    exec(source, scope := {"__name__": "checked"})
    known = {*scope, *dir(builtins), *re.findall(r"def (\\w+)", source)}
    called = re.findall(r"(?<![\\w.])(\\w+)\\(", source[source.index("def story") : source.index("# What follows")])
    print(*(name for name in called if name not in known), end="")`;
  const input = JSON.stringify(ids.map((id) => sourceOf(writtenStory(id) ?? "", run(BAN))));

  expect(ids.length).toBeGreaterThan(0);
  expect(ids.filter((id) => !evidence.has(id))).toEqual([]);
  expect(execFileSync("python3", ["-I", "-c", check], { input, encoding: "utf8" })).toBe("");
});

test("each stated sign is well formed, and belongs to a test that shows a finding", () => {
  const ids = suiteNames().flatMap((suite) => {
    const file = join("suites", suite, "signs.yaml");
    return existsSync(file)
      ? Object.keys(parseYaml(readFileSync(file, "utf8"))).map((name) => ({ suite, id: `${suite}/${name}` }))
      : [];
  });

  for (const { pattern, after, mayFail, mustFail } of ids.flatMap(statedSigns))
    for (const text of [pattern, after, mayFail, mustFail]) if (text) parse(String(text));
  expect(ids.length).toBeGreaterThan(0);
  expect(ids.filter(({ id }) => !evidence.has(id))).toEqual([]);
});
