import { randomBytes } from "node:crypto";
import { expect } from "vitest";
import { setUp } from "xmpp-integration/vitest";
import { verdictOn } from "../kit/http.ts";
import { about, FILE, TYPE, test } from "./fixtures.ts";

const MUST = about("7", "MUST");
const MAY = about("7", "MAY");

const WRONG_SIZES = { shorter: FILE.subarray(1), longer: Buffer.concat([FILE, Buffer.from("!")]) };

test("an upload is answered with 201, and can be fetched at once", MUST, async ({ slot, put, expectServed }) => {
  expect((await put(slot)).status, "the status of the upload").toBe(201);

  await expectServed(slot, "the file");
});

test("a large file comes back whole", MUST, async ({ slotFor, put, limit, expectServed }) => {
  const file = randomBytes(Math.min(limit, 1_000_000));
  const slot = await slotFor({ size: file.length });

  expect((await put(slot, { body: file })).status, "the status of the upload").toBeLessThan(300);

  await expectServed(slot, "the file", file);
});

test("a slot outlasts the session that asked for it", MUST, async ({ alice, slot, put, expectServed }) => {
  await alice.close();

  await put(slot);

  await expectServed(slot, "the file");
});

test("an empty slot serves nothing", MAY, async ({ slot, expectServed }) => {
  await expectServed(slot, "nothing");
});

for (const [what, body] of Object.entries(WRONG_SIZES)) {
  test(`a file that is ${what} than was said is rejected`, MUST, async ({ slot, put, expectServed }) => {
    expect(await verdictOn(put(slot, { body })), "the upload").toBe("refused");

    await expectServed(slot, "nothing");
  });

  test(
    `a file that is ${what} than was said is not taken in chunks either`,
    MUST,
    async ({ slot, put, expectServed }) => {
      expect(await verdictOn(put(slot, { body, headers: { "transfer-encoding": "chunked" } })), "the upload").toBe(
        "refused",
      );

      await expectServed(slot, "nothing");
    },
  );
}

test("a file of another type than was said is rejected", about("7", "SHOULD"), async ({ slotFor, put }) => {
  const slot = await slotFor({ filename: "photo.png", contentType: "image/png" });

  expect(await verdictOn(put(slot, { headers: { "content-type": "text/html" } })), "the upload").toBe("refused");
});

test("a slot that has been used cannot replace its file", MAY, async ({ filled, put, expectServed }) => {
  await verdictOn(put(filled, { body: Buffer.from(FILE).reverse() }));

  await expectServed(filled, "the file");
});

test("whoever can download a file can neither replace nor remove it", MAY, async ({ filled, http, expectServed }) => {
  await verdictOn(
    http(filled.getUrl, { method: "PUT", body: Buffer.from(FILE).reverse(), headers: { "content-type": TYPE } }),
  );
  await verdictOn(http(filled.getUrl, { method: "DELETE" }));

  await expectServed(filled, "the file");
});

test("a slot that has headers takes no file without its own", MAY, async ({ slot, slotFor, put, expectServed }) => {
  await setUp("a slot has headers", () => expect(slot.headers, "the slot's headers").not.toEqual([]), {
    optional: true,
  });

  for (const headers of [[], (await slotFor()).headers]) await verdictOn(put({ ...slot, headers }));

  await expectServed(slot, "nothing");
});
