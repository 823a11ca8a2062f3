// Fetches or builds the servers before the tests start. On a busy machine that takes longer than a test may, and the
// time would count against whichever test asked first. More servers can be named as arguments.
import { defaultServers, resolveServer, serversOfThisRun } from "../servers/index.ts";
import { install, type RuntimeChoice, runtimeChoice } from "../src/harness/runtimes/choose-runtime.ts";
import { settingsOf } from "../src/harness/server/launch.ts";

// Some tests name their server, and some ask for a process where `auto` would take a container.
const specs = new Set([...serversOfThisRun(), ...defaultServers, ...process.argv.slice(2)]);
const choices: RuntimeChoice[] = runtimeChoice() === "auto" ? ["auto", "process"] : [runtimeChoice()];

// A server that cannot be had is reported by the tests that need it, and the others can still run.
await Promise.allSettled(
  [...specs].flatMap((spec) =>
    choices.map(async (choice) => install(await resolveServer(spec), choice, settingsOf({}))),
  ),
);
