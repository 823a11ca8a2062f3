import { expect, test } from "vitest";
import { scram } from "./scram.ts";

const user = { username: "user", password: "pencil", authzid: "" };
// The worked examples of RFC 5802 §5 and RFC 7677 §3.
const sha1 = {
  hash: "sha1",
  nonce: "fyko+d2lbbFgONRv9qkxdawL",
  challenge: "r=fyko+d2lbbFgONRv9qkxdawL3rfcNHYJY1ZVvWVs7j,s=QSXCR+Q6sek8bf92,i=4096",
  proof: "v0X8v3Bz2T0CJGbJQyF0X+HI4Ts=",
  signature: "v=rmF9pqV8S7suAoZWja4dJRkFsKQ=",
};
const sha256 = {
  hash: "sha256",
  nonce: "rOprNGfwEbeRWgbNEkqO",
  challenge: "r=rOprNGfwEbeRWgbNEkqO%hvYDpWUa2RaTCAfuxFIlj)hNlF$k0,s=W22ZaJ0SNY7soEsUEjb6gQ==,i=4096",
  proof: "dHzbZapWIk4jUhN+Ute9ytag9zjfMHgsqmmiz7AndVQ=",
  signature: "v=6rriTRBi23WpRR/wtup+mMhUZUn/dB5nLTJRsjl95G4=",
};

test.each([sha1, sha256])("$hash gives the published proof, and takes the published signature", async (vector) => {
  const exchange = await scram(vector.hash, user, vector.nonce);
  expect(exchange.initial).toBe(`n,,n=user,r=${vector.nonce}`);
  expect(await exchange.respond(vector.challenge)).toBe(`c=biws,${vector.challenge.split(",")[0]},p=${vector.proof}`);
  expect(() => exchange.finish(`${vector.signature},x=unknown`)).not.toThrow();
});

test("the signature may come as a challenge, but only once", async () => {
  const exchange = await scram("sha1", user, sha1.nonce);
  await exchange.respond(sha1.challenge);
  expect(await exchange.respond(sha1.signature)).toBe("");
  expect(() => exchange.finish("")).not.toThrow();
  await expect(exchange.respond(sha1.signature)).rejects.toThrow("after its signature");
});

test.each(["", "v=", sha256.signature, "v=AAF9pqV8S7suAoZWja4dJRkFsKQ="])(
  "success with %j is refused",
  async (data) => {
    const exchange = await scram("sha1", user, sha1.nonce);
    await exchange.respond(sha1.challenge);
    expect(() => exchange.finish(data)).toThrow("signature is missing or wrong");
  },
);

test.each([
  ["r=otherX,s=AAAA,i=1", "nonce"],
  ["r=ours,s=AAAA,i=1", "nonce"],
  ["r=oursX,i=1", "salt"],
  ["r=oursX,s=AAAA,i=0", "iteration count"],
  ["r=oursX,s=AAAA,i=1e3", "iteration count"],
  ["r=oursX,s=AAAA,i=1000001", "iteration count"],
  ["m=x,r=oursX,s=AAAA,i=1", "extension"],
])("the challenge %s is refused", async (challenge, reason) => {
  await expect((await scram("sha1", user, "ours")).respond(challenge)).rejects.toThrow(reason);
});

test("an unknown attribute is tolerated, and signed", async () => {
  const answer = await (await scram("sha1", user, sha1.nonce)).respond(`${sha1.challenge},d=abc=`);
  expect(answer).toMatch(/,p=.{28}$/);
  expect(answer).not.toContain(sha1.proof);
});

test("names are escaped, and passwords prepared", async () => {
  expect((await scram("sha1", { ...user, username: "a,b=", authzid: "c,d" }, "n")).initial).toBe(
    "n,a=c=2Cd,n=a=2Cb=3D,r=n",
  );
  const exchange = await scram("sha1", { ...user, password: "pen\u00adcil" }, sha1.nonce);
  expect(await exchange.respond(sha1.challenge)).toContain(sha1.proof);
  await expect(scram("sha1", { ...user, password: "\u0007" })).rejects.toThrow("cannot carry this password");
});
