// A program that starts a server as a process and stays, for tests of what is left when such a program ends.
// Usage: server-owner.ts NAME [starting]. It prints the config folder once the server is up, or has been launched.
import { resolveServer } from "../../servers/index.ts";
import { type LaunchContext, start } from "../../src/index.ts";

// Set late, so that tsx keeps its cache in the usual place.
process.env.TMPDIR = process.env.OWNER_TMPDIR;
const [name = "", moment] = process.argv.slice(2);
const definition = await resolveServer(name);
let folder = "";
const announce = (): void => console.log(folder);

await start(
  {
    ...definition,
    command(context: LaunchContext) {
      folder = context.configDir;
      return definition.command(context);
    },
    ready: moment === "starting" ? (): Promise<void> => new Promise(announce) : undefined,
  },
  { runtime: "process" },
);
announce();
process.stdin.once("data", () => process.exit(0));
