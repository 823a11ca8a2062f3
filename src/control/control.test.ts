import { once } from "node:events";
import { request } from "node:http";
import { json } from "node:stream/consumers";
import { Validator } from "@seriousme/openapi-schema-validator";
import { expect } from "vitest";
import { connect, filters, xml } from "../extensions/index.ts";
import { integration } from "../vitest/index.ts";
import { openControl } from "./control.ts";

const test = integration().extend({
  control: ({ server }) => openControl(server),
  ask: ({ control }) => asker(control.url),
});

/** Not `fetch`, which will not send the headers of a browser. */
function asker(url) {
  return async (line, body = "", headers = {}) => {
    const [method, path] = line.split(" ");
    const outgoing = request(url + path, { method, headers, agent: false });
    const [response] = await once(
      outgoing.end(typeof body === "string" || Buffer.isBuffer(body) ? body : JSON.stringify(body)),
      "response",
    );
    return { status: response.statusCode, body: await json(response) };
  };
}

test("an account, a link, an injection, a cut and the transcript", async ({ server, ask, unique }) => {
  const username = unique("bot");
  const { body: account } = await ask("POST /accounts", { username, password: "open sesame" });
  const { body: link } = await ask("POST /links", { trace: true });
  const client = await connect({ service: link.endpoints.websocket, ca: server.ca, ...account });
  const inbox = client.collect(filters.message());

  await ask(`POST /links/${link.id}/inject`, { xml: '<message id="one"/>' });
  await ask(`POST /links/${link.id}/inject`, '<message id="two"/>');
  expect([(await inbox.next()).attrs.id, (await inbox.next()).attrs.id]).toEqual(["one", "two"]);
  expect(await ask(`POST /links/${link.id}/cut`)).toEqual({ status: 200, body: {} });
  await client.closed;

  const { body: transcript } = await ask(`GET /links/${link.id}/transcript`);
  expect(transcript.at(-1)).toMatchObject({ actor: username, xml: "<!-- The link was cut. -->" });
  expect(await ask("POST /accounts", { username })).toMatchObject({ status: 409 });
  await ask(`DELETE /links/${link.id}`);
  expect(await ask(`POST /links/${link.id}/cut`)).toMatchObject({ status: 404 });
});

test("a preload is made", async ({ server, ask, unique }) => {
  const [one, other] = [unique("one"), unique("other")];

  const { body } = await ask("POST /preload", { accounts: { [one]: "1", [other]: "2" }, contacts: [[one, other]] });

  await using client = await server.connect(body.accounts[one]);
  expect(await client.roster.get()).toMatchObject([{ subscription: "both" }]);
});

test("an account is removed, and its session ends", async ({ server, ask }) => {
  const account = await server.createAccount();
  const client = await server.connect(account);

  expect(await ask(`DELETE /accounts/${account.username}`)).toEqual({ status: 200, body: {} });

  await client.closed;
  await expect(server.connect(account)).rejects.toMatchObject({ name: "SaslError" });
  expect((await ask(`DELETE /accounts/${account.jid}`)).status).toBe(404);
});

test("a body may start with a byte-order mark", async ({ ask, unique }) => {
  for (const encoding of ["utf8", "utf16le"]) {
    const username = unique(encoding);
    const { body } = await ask("POST /accounts", Buffer.from(`\ufeff${JSON.stringify({ username })}`, encoding));
    expect(body.username).toBe(username);
  }
});

test("a link's accounts may have other fields, and null or [] is a body with no options", async ({ ask }) => {
  const accounts = [{ username: "a", password: "b", domain: "localhost" }];
  const opened = await ask("POST /links", { trace: true, accounts });
  const faults = [await ask("POST /links/1/stall", null), await ask("POST /links/1/cut", [])];

  expect([opened, ...faults].map(({ status }) => status)).toEqual([200, 200, 200]);
});

test("actors talk in a room, and ask the server", async ({ server, ask, unique }) => {
  const [one, other] = [(await ask("POST /actors")).body, (await ask("POST /actors", { resource: "desk" })).body];
  const room = unique("room");
  const address = `${room}@${server.services.muc}`;
  const send = async (xml) => (await ask(`POST /actors/${one.id}/send`, { xml })).body;

  expect((await ask(`POST /actors/${one.id}/join`, { room, nick: "One" })).body).toEqual({ jid: `${address}/One` });
  expect(await ask(`POST /actors/${other.id}/join`, { room, nick: "One" })).toMatchObject({ status: 409 });
  await ask(`POST /actors/${other.id}/join`, { room: address });
  expect(await send(`<message to="${address}" type="groupchat"><body>Hi</body></message>`)).toEqual({});

  const match = `<message from="${address}/One">\n  <body>Hi</body>\n</message>`;
  expect((await ask(`POST /actors/${other.id}/next`, { match })).body.xml).toContain("<body>Hi</body>");
  expect(other.jid).toMatch(/\/desk$/);
  expect((await send('<iq type="get"><ping xmlns="urn:xmpp:ping"/></iq>')).xml).toContain('type="result"');
  expect((await send('<iq type="get"><what xmlns="urn:none"/></iq>')).xml).toContain("service-unavailable");
  expect(JSON.stringify(await ask(`GET /actors/${one.id}/transcript`))).toContain("urn:none");

  await ask(`DELETE /actors/${one.id}`);
  expect(await ask(`POST /actors/${other.id}/next`, { match: '<presence type="unavailable"/>' })).toMatchObject({
    status: 200,
  });
});

test("an actor takes the account that it names, or else makes it", async ({ ask, unique }) => {
  const username = unique("amy");
  const jids = [];
  for (const body of [{ username, password: "secret" }, { username }])
    jids.push((await ask("POST /actors", body)).body.jid);

  expect(jids).toEqual([1, 2].map((id) => `${username}@localhost/actor${id}`));
  expect(await ask("POST /actors", { username, password: "wrong" })).toMatchObject({ status: 409 });
  expect(await ask("POST /actors", { username })).toMatchObject({ status: 200 });
});

test("a wait that runs out tells what came instead, and leaves that queued", async ({ server, ask }) => {
  const [{ body: actor }, { body: link }] = [await ask("POST /actors"), await ask("POST /links", { trace: true })];
  await using client = await connect({
    service: link.endpoints.websocket,
    ca: server.ca,
    ...(await server.createAccount()),
  });
  await client.send(xml("message", { to: actor.jid, id: "other" }));
  await client.send(xml("message", { to: actor.jid, id: "last" }));

  for (const path of [`/actors/${actor.id}`, `/links/${link.id}/sent`]) {
    await ask(`POST ${path}/next`, { match: '<message id="last"/>' });
    const { status, body } = await ask(`POST ${path}/next`, { match: '<message id="absent"/>', timeout: 1 });
    expect([status, body.instead.at(-1)]).toEqual([408, expect.stringContaining('id="other"')]);
    expect((await ask(`POST ${path}/next`, { match: "<message/>" })).body.xml).toContain('id="other"');
  }
  expect((await ask(`POST /links/${link.id}/received/next`, { match: "<success/>" })).status).toBe(200);
});

test("it describes the server and itself", async ({ server, control, ask }) => {
  const { body: api } = await ask("GET /openapi.json");

  expect(await new Validator().validate(api)).toEqual({ valid: true });
  const { schema } = api.paths["/links/{id}/shape"].post.requestBody.content["application/json"];
  expect(schema).toMatchObject({ properties: { latency: { minimum: 0 } }, additionalProperties: false });
  expect((await ask("GET /")).body).toMatchObject({ id: server.id, controlUrl: control.url });
  expect((await ask("GET /log")).body.log).toMatch(/\w/);
});

test("a wrong request is refused with the reason", async ({ ask }) => {
  await ask("POST /links");
  await ask("POST /links", { trace: true });
  for (const [line, body, status, reason] of [
    ["POST /accounts", "{", 400, "not JSON"],
    ["POST /accounts", ["bot"], 400, "The body is not right"],
    ["POST /accounts", { user: "bot" }, 400, '"user"'],
    ["POST /accounts", { username: "a b" }, 400, "must not contain"],
    ["POST /preload", { acounts: {} }, 400, "acounts"],
    ["POST /links", { trace: true, bend: {} }, 400, '"bend"'],
    ["POST /links/2/inject", {}, 400, '"xml"'],
    ["POST /links/2/inject", "<message/>", 409, "No client is connected"],
    ["GET /links/1/transcript", "", 409, "not traced"],
    ["POST /links/3/cut", "", 404, 'no link "3"'],
    ["POST /links/1/close", "", 404, "Use one of"],
    ["GET /restart", "", 405, "Use POST /restart"],
    ["POST /restart", { signal: "SIGKILL" }, 400, '"signal" is unknown'],
    ["POST /database/restart", "", 409, "no database"],
    ["POST /pause?for=1", "", 400, "no query"],
    ["POST /links/1/cut", { after: 1 }, 400, "no options"],
    ["POST /links/1/stall", { direction: "up" }, 400, "toClient"],
    ["POST /links/1/shape", { latency: -1 }, 400, '"latency" is not right'],
    ["POST /links", { accounts: [{ username: "a", pasword: "c" }] }, 400, 'password" is missing'],
    ["POST /links/2/sent/next", { match: "<a>" }, 400, "not one XML element"],
    ["POST /links/1/sent/next", {}, 409, "not traced"],
    ["POST /actors/9/next", {}, 404, 'no actor "9"'],
    ["POST /accounts", { password: "a\u0007" }, 400, "SASLprep"],
    ["POST /accounts", Buffer.from('{"password":"\xe9"}', "latin1"), 400, "UTF-8"],
    ["POST /preload", { accounts: { fine: "x", odd: "a\u200eb\u05d0" } }, 400, "accounts.odd .* SASLprep"],
    ["POST /preload", { rooms: { r: { owner: "a", pasword: "x" } } }, 400, 'rooms.r.pasword.*Did you mean "password"'],
  ]) {
    expect(await ask(line, body)).toEqual({ status, body: { error: expect.stringMatching(new RegExp(reason, "i")) } });
  }
});

test("it needs its secret, takes no web page's request and limits a body", async ({ control, ask }) => {
  const large = " ".repeat(1024 * 1024 + 1);
  const answers = await Promise.all([
    asker(new URL(control.url).origin)("POST /links"),
    asker(`${control.url.slice(0, -1)}x`)("POST /links"),
    ask("POST /links", "", { origin: "null" }),
    ask("POST /links", "", { "sec-fetch-site": "cross-site" }),
    ask("POST /links", "", { host: "rebound.test" }),
    ask("POST /links", large),
    ask("POST /links", large, { "transfer-encoding": "chunked" }),
  ]);

  expect(answers.map(({ status }) => status)).toEqual([403, 403, 403, 403, 403, 413, 413]);
  expect(control.links.size).toBe(0);
  expect(control.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\w{48}$/);
});
