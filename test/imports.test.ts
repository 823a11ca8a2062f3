import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

const CLIENT = ["src/jid", "src/xml", "src/client"];
const HARNESS = [...CLIENT, "src/extensions", "src/verdict", "certs", "src/harness"];
const ROOMS = ["definition", "runtimes", "wire", "server", "stage"].map((room) => `src/harness/${room}`);
const BELOW_HARNESS = HARNESS.filter((part) => part !== "src/harness");
const RUNNER = [...HARNESS, "servers", "src/index.ts", "src/repro", "src/runner"];
const SUITES = readdirSync("suites", { withFileTypes: true }).filter((entry) => entry.isDirectory());

/** What each part may import, besides itself. */
const ALLOWED = {
  certs: [],
  "src/jid": [],
  "src/xml": [],
  "src/client": CLIENT,
  "src/extensions": CLIENT,
  "src/verdict": CLIENT,
  "src/report": ["src/verdict"],
  "src/repro": ["src/xml", "src/verdict"],
  ...Object.fromEntries(ROOMS.map((room, index) => [room, [...BELOW_HARNESS, ...ROOMS.slice(0, index)]])),
  servers: HARNESS,
  "src/index.ts": [...HARNESS, "servers"],
  "src/runner": RUNNER,
  "src/vitest": [...RUNNER, "src/report"],
  "src/control": HARNESS,
  "src/client-check": [...RUNNER, "src/report"],
  "src/explore": [...RUNNER, "src/report"],
  "src/cli": [...RUNNER, "src/report", "src/vitest", "src/control", "src/client-check", "src/explore"],
  ...Object.fromEntries(SUITES.map(({ name }) => [`suites/${name}`, ["suites/kit"]])),
};
const PACKAGES = {
  // The runner's fixtures name the type of `expect`, and load nothing of it.
  vitest: ["src/vitest", "src/cli", "suites", "src/runner/fixtures.ts"],
  // So a suite can be copied into another project as it is.
  "xmpp-integration": ["suites"],
  testcontainers: ["src/harness/runtimes/container"],
  // These are ES modules only, so the CommonJS build of the harness could not load them under Jest.
  execa: ["src/vitest", "src/cli"],
  birpc: ["src/runner"],
};

const within = (path, parts) => parts.some((part) => path === part || path.startsWith(`${part}/`));
const sources = ["certs", "servers", "src", "suites"]
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
  .filter(
    (file) => /\.[jt]s$/.test(file) && (file.startsWith("suites") || !/\.(test|fixture)\.ts$|\/testing\//.test(file)),
  )
  .map((file) => {
    const text = readFileSync(file, "utf8");
    const found = text.matchAll(/(?:^(?:import|export|\}).* from |^import |\bimport\()"([^"]+)"/gm);
    return { file, text, imports: [...found].map(([, name]) => name) };
  });

test("imports run one way", () => {
  const wrong = sources.flatMap(({ file, imports }) => {
    const part = Object.keys(ALLOWED).find((candidate) => within(file, [candidate]));
    if (!part) return `${file} is in no part of the table`;
    const isAllowed = (name) =>
      name.startsWith(".")
        ? within(join(dirname(file), name), [part, ...ALLOWED[part]])
        : within(file, PACKAGES[name.split("/")[0]] ?? [file]);
    return imports.filter((name) => !isAllowed(name)).map((name) => `${file} imports ${name}`);
  });
  expect(sources.length).toBeGreaterThan(100);
  expect(wrong).toEqual([]);
});

test("no files import each other, directly or in a ring, types included", () => {
  const graph = new Map(sources.map(({ file, imports }) => [file, imports.map((name) => join(dirname(file), name))]));
  const cleared = new Set();
  const ringsFrom = (file, path) => {
    if (path.includes(file)) return [[...path.slice(path.indexOf(file)), file].join(" -> ")];
    if (cleared.has(file)) return [];
    cleared.add(file);
    return (graph.get(file) ?? []).flatMap((next) => ringsFrom(next, [...path, file]));
  };
  expect([...graph.keys()].flatMap((file) => ringsFrom(file, []))).toEqual([]);
});

test("the harness and the suites know no server by name", () => {
  const names = sources.flatMap(({ file }) => /^servers\/(\w+)\/entry\.ts$/.exec(file)?.[1] ?? []);
  const anyName = new RegExp(`(${names.join("|")})(?!\\(\\))`, "i");
  const code = (text) => text.replace(/\/\*.*?\*\/|\/\/ .*?$/gms, "");
  const naming = sources.filter(
    ({ file, text }) => within(file, ["src/harness", "suites"]) && anyName.test(code(text)),
  );
  expect(naming.map(({ file }) => file)).toEqual([]);
});
