import { expect, test } from "vitest";
import { readCoverage } from "../../scripts/coverage-notes.ts";
import { resolveServer, shippedServers } from "../../servers/index.ts";
import { start } from "../../src/index.ts";
import { SET_UPS } from "../../src/runner/set-ups.ts";
import { PROTOCOLS } from "../../suites/accounts/protocols.ts";
import { NODE_FEATURES } from "../../suites/kit/pubsub/features.ts";
import { features } from "../../suites/kit/pubsub/requests.ts";
import { NODE_SETTINGS } from "../../suites/kit/pubsub/settings.ts";
import { shortName } from "../../suites/kit/settings.ts";
import { ROOM_SETTINGS } from "../../suites/muc/settings.ts";

const protocols = Object.keys(PROTOCOLS);
const ofNodes = [...protocols, ...features(...Object.keys(NODE_FEATURES))];
/** What the suites' tables try out. */
const TABLES = {
  "room fields": Object.keys(ROOM_SETTINGS),
  "node fields": Object.keys(NODE_SETTINGS),
  "personal node fields": Object.keys(NODE_SETTINGS),
  "server features": protocols,
  "account features": ofNodes,
  "room service features": protocols,
  "room features": protocols,
  "pubsub service features": ofNodes,
  "upload service features": protocols,
};

async function offersOf(spec) {
  const definition = await resolveServer(spec, SET_UPS.modern);
  await using server = await start(definition, { runtime: "container", onProgress() {} });
  const client = await server.connect();
  const { muc, pubsub, upload } = server.services;
  const room = await client.muc.join(`room@${muc}`);
  const fieldsOf = async (owned) =>
    (await owned.getConfig()).fields.flatMap(({ name }) => (name && name !== "FORM_TYPE" ? [shortName(name)] : []));
  const featuresOf = async (address) => (await client.disco.info(address)).features;
  const lists = {
    "room fields": await fieldsOf(room),
    "node fields": await fieldsOf(await client.pubsub.create(pubsub, { name: "node" })),
    "personal node fields": await fieldsOf(await client.pubsub.create(client.jid.bare, { name: "node" })),
    "server features": await featuresOf(server.domain),
    "account features": await featuresOf(client.jid.bare),
    "room service features": await featuresOf(muc),
    "room features": await featuresOf(room.address),
    "pubsub service features": await featuresOf(pubsub),
    "upload service features": await featuresOf(upload),
  };
  return Object.entries(lists).flatMap(([list, names]) => names.map((name) => ({ list, name })));
}

// `npm run docs` checks that the tests which the notes name exist.
test("each field and feature of a shipped version has a test or a note in a coverage.yaml, and no note is idle", {
  timeout: 420_000,
}, async () => {
  const specs = shippedServers.flatMap(({ name, versions }) =>
    versions.map((version) => `${name}@${version === versions.at(-1) ? "latest" : version}`),
  );
  const offers = [];
  for (const spec of specs) offers.push(...(await offersOf(spec)));
  const notes = readCoverage().offers;
  const isAbout = (note, { list, name }) =>
    note.list === list && (note.name.endsWith("*") ? name.startsWith(note.name.slice(0, -1)) : name === note.name);
  const named = (some) => [...new Set(some.map(({ list, name }) => `${list}: ${name}`))];

  expect({
    unaccounted: named(
      offers.filter((offer) => !TABLES[offer.list].includes(offer.name) && !notes.some((note) => isAbout(note, offer))),
    ),
    offeredByNone: named(notes.filter((note) => !offers.some((offer) => isAbout(note, offer)))),
  }).toEqual({ unaccounted: [], offeredByNone: [] });
});
