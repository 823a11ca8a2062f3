import { expect, test } from "vitest";
import { FixtureResolver, requestedNames } from "./fixture-resolver.ts";

test.each([
  ["async () => {}", []],
  ["async ({ a, b: c }) => { f({ d }) }", ["a", "b"]],
  ["async function named({ a: { x, y }, b = [1, 2], /* c, */ d, }) {}", ["a", "b", "d"]],
  ["({\n  a, // b,\n  c = f(1, { e: 2 })\n}) => a", ["a", "c"]],
])("%s asks for %j", (source, names) => {
  expect(requestedNames({ toString: () => source })).toEqual(names);
});

test.each(["(all) => all", "all => f({ a })", "({ a, ...rest }) => a"])("%s is refused, with the remedy", (source) => {
  expect(() => requestedNames({ toString: () => source })).toThrow(/name each by destructuring/);
});

test("only what is asked for is made, and once", async () => {
  const made = [];
  const resolver = new FixtureResolver([{ a: () => made.push("a"), b: ({ a }) => a + 1, c: () => made.push("c") }]);
  expect(await resolver.makeFor(({ a, b }) => [a, b])).toEqual({ a: 1, b: 2 });
  expect(made).toEqual(["a"]);
});

test.for([
  [false, ["quick", "slow"]],
  [true, ["slow", "quick"]],
] as const)("with inOrder %s, a slow fixture and a quick one are made as %j", async ([inOrder, order]) => {
  const made = [];
  const factories = {
    slow: () => new Promise(setImmediate).then(() => made.push("slow")),
    quick: () => made.push("quick"),
  };
  await new FixtureResolver([{}, factories], { inOrder }).makeFor(({ slow, quick }) => [slow, quick]);
  expect(made).toEqual(order);
});

test("an override gets the value that it replaces, and everyone else gets the override", async () => {
  const resolver = new FixtureResolver([{ a: () => 1, b: ({ a }) => a }, { a: ({ a }) => a + 10 }]);
  expect(await resolver.makeFor(({ b }) => b)).toEqual({ b: 11 });
});

test("added fixtures are disposed of, the latest first", async () => {
  const disposed = [];
  const disposable = (name) => ({ name, [Symbol.asyncDispose]: async () => disposed.push(name) });
  const added = { b: ({ a }) => disposable(`${a.name}b`), c: ({ b }) => disposable(`${b.name}c`), alias: ({ a }) => a };
  const resolver = new FixtureResolver([{ a: () => disposable("a") }, added]);
  await resolver.makeFor(({ c, alias }) => [c, alias]);
  await resolver.dispose();
  expect(disposed).toEqual(["abc", "ab"]);
});

test("an unknown fixture and a circle are named", async () => {
  const resolver = new FixtureResolver([{ a: ({ b }) => b, b: ({ a }) => a }]);
  await expect(resolver.makeFor(({ eve }) => eve)).rejects.toThrow('There is no fixture "eve". There are: a, b.');
  await expect(resolver.makeFor(({ a }) => a)).rejects.toThrow("The fixtures a, b need each other");
});
