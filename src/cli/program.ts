import { createRequire } from "node:module";
import { Command, CommanderError, Option } from "commander";
import {
  foldCase,
  parseConcurrency,
  parseImpact,
  parseNames,
  parsePath,
  parsePattern,
  parsePort,
  parseRepeated,
  parseRuntime,
  parseShard,
  parseUser,
  parseWhole,
} from "./arguments.ts";
import { explain, say } from "./messages.ts";
import { Status } from "./status.ts";

const SERVER_HELP = `
A server is NAME[@VERSION][+VARIANT] (see "list"), a prosody.cfg.lua or ejabberd.yml,
the folder of a built checkout, or a module whose default export is a definition.
The default is XMPP_SERVERS, or else Prosody and ejabberd.`;

const STATUS_HELP = `
Exit status: 0, nothing failed; 1, something failed; 2, the run could not be made.`;

/** Does what a command line asks, and gives the exit status. */
export async function runProgram(args: readonly string[]): Promise<number> {
  let status: number = Status.ok;
  const end = async (outcome: number | Promise<number>): Promise<void> => {
    status = await outcome;
  };
  try {
    await createProgram(end).parseAsync(foldCase(args), { from: "user" });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? Status.ok : Status.couldNotRun;
    say(explain(error));
    return Status.couldNotRun;
  }
}

/** Each command is imported only when it is called, so that help is instant. */
function createProgram(end: (status: number | Promise<number>) => Promise<void>): Command {
  const { version } = createRequire(import.meta.url)("xmpp-integration/package.json");
  const program = new Command("xmpp-integration")
    .description("Test against real XMPP servers, with nothing to set up.")
    .version(version)
    .exitOverride()
    .enablePositionalOptions()
    .showHelpAfterError("(add --help for usage)")
    .addHelpText("after", examples("run", "up prosody", "exec -- pytest", "help run") + STATUS_HELP);

  program
    .command("run")
    .description("run the interop suites and write a report")
    .option("--server <server>", "a server to test; repeatable", parseNames)
    .option("--suite <name|path>", "run only this suite, or a folder of your own tests; repeatable", parseNames)
    .option("--grep <regexp>", "run only tests whose id, title or spec matches", parsePattern)
    .option("--upgrade-from <version>", 'have the suite "restart" store on this version, and read on the server\'s')
    .addOption(runtimeOption())
    .option("--report <dir>", "the folder for results.json and its views", parsePath, "report")
    .option("--shard <i/n>", 'run one part of n, to be joined by "merge"', parseShard)
    .option("--concurrency <n>", "run at most n tests at once, for a small or shared server", parseConcurrency)
    .option("--known <file>", "your own list of deviations, which do not fail the run", parsePath)
    .option("--update-known", "bring that list in line with this run")
    .option("--strict", "fail if a recorded deviation no longer occurs")
    .option("--record", 'keep the exchange of every test, for "diff --wire"')
    .addOption(failOnOption())
    .addOption(ignoreUnfixedOption())
    .addOption(serverErrorsOption())
    .option("--ca <file>", "the CA to trust for a server that is already up", parsePath)
    .option("--admin <jid>", "make its accounts as this administrator, whose password is in XMPP_ADMIN_PASSWORD")
    .option("--accounts <file>", "or use these accounts: a JID and its password on each line", parsePath)
    .addHelpText("after", `${SERVER_HELP}\nOne that is already up is xmpp://HOST:PORT/DOMAIN.`)
    .addHelpText(
      "after",
      examples(
        "run --server prosody --suite muc",
        'run --server ejabberd@24.12 --grep "XEP-0313"',
        "run --suite restart --server ejabberd@latest --upgrade-from 23.01",
        "run --server xmpp://127.0.0.1:5222/example.test --ca ca.pem",
        "run --suite ./my-suite --known known.yaml --update-known",
      ) + STATUS_HELP,
    )
    .action(async (options) => end((await import("./commands/run.ts")).run(options)));

  program
    .command("up")
    .description("start a server, print how to reach it, and stay until Ctrl-C")
    .argument("<server>", "the server to start")
    .option("--user <name[:password]>", "an account to make; repeatable (default: alice and bob)", parseUser)
    .addOption(preloadOption())
    .addOption(portOption())
    .addOption(runtimeOption())
    .option("--json", "print one line of JSON instead")
    .option("--until-eof", "also stop when standard input ends, as it does when the program that started this dies")
    .addHelpText(
      "after",
      examples("up prosody --port 5222", "up ejabberd@24.12 --user bot:secret --json", "up ./my-server.mjs"),
    )
    .action(async (server, options) => end((await import("./commands/up.ts")).up(server, options)));

  program
    .command("exec")
    .description("run any command once per server")
    .usage("[options] -- <command...>")
    .argument("<command...>", "the program and its arguments; no shell is involved")
    .option("--server <server>", "a server to run it against; repeatable", parseNames)
    .option("--user <name[:password]>", "an account to give it; repeatable (default: two fresh ones)", parseUser)
    .addOption(preloadOption())
    .addOption(portOption())
    .option("--trace", "record the XML that it sends and receives, and write a report")
    .option("--report <dir>", 'the folder for a report (default with --trace: "report")', parsePath)
    .addOption(serverErrorsOption())
    .option("--known <file>", "your own list of the servers' errors that do not fail the run", parsePath)
    .option("--update-known", "with --fail-on-server-errors, add this run's to that list")
    .addOption(runtimeOption())
    .passThroughOptions()
    .addHelpText(
      "after",
      `${SERVER_HELP}

The command gets XMPP_SERVER, XMPP_DOMAIN, XMPP_HOST, XMPP_PORT, XMPP_DIRECT_TLS_PORT,
XMPP_WEBSOCKET_URL, XMPP_BOSH_URL, XMPP_MUC, XMPP_PUBSUB, XMPP_UPLOAD, XMPP_ANONYMOUS,
XMPP_COMPONENT_DOMAIN, XMPP_COMPONENT_PORT, XMPP_COMPONENT_SECRET, XMPP_CA_FILE and two
accounts: XMPP_JID, XMPP_PASSWORD, XMPP_JID_2, XMPP_PASSWORD_2. Through XMPP_CONTROL_URL
it can make accounts, cut links and restart the server. Node and OpenSSL programs trust
the test CA.`,
    )
    .addHelpText(
      "after",
      examples("exec -- pytest", "exec --server prosody --user bot --trace -- go test ./...") + STATUS_HELP,
    )
    .action(async (command, options) => end((await import("./commands/exec.ts")).exec(command, options)));

  program
    .command("check-client")
    .description("check any client against the specs, by bending what a real server tells it")
    .usage("[options] -- <command...>")
    .argument("<command...>", "a program that logs in and stays online; no shell is involved")
    .option("--grep <regexp>", "run only checks whose id, title or spec matches", parsePattern)
    .option("--known <file>", "your own list of deviations, which do not fail the run", parsePath)
    .option("--update-known", "bring that list in line with this run")
    .option("--report <dir>", "the folder for results.json and its views", parsePath, "report")
    .addOption(serverErrorsOption())
    .option("--name <name[@version]>", "the client's name in the report (default: the command's last file)")
    .option("--concurrency <n>", "how many copies of the command may run at once", parseConcurrency, 6)
    .addOption(runtimeOption())
    .passThroughOptions()
    .addHelpText(
      "after",
      `
The command gets the variables of "exec", with one account: XMPP_JID and XMPP_PASSWORD.
It is started many times, and always ended. If it sends the body of each chat message
that it accepts back to the sender, it is also checked for believing forgeries.`,
    )
    .addHelpText(
      "after",
      examples("check-client -- python3 online.py", 'check-client --grep "RFC 5802" -- ./bot') + STATUS_HELP,
    )
    .action(async (command, options) =>
      end((await import("./commands/check-client.ts")).checkClient(command, options)),
    );

  program
    .command("ca")
    .description("print the path of the test CA's certificate")
    .option("--chromium", "print the path of a new Chromium profile that trusts it")
    .addHelpText(
      "after",
      `\nExamples:
  NODE_EXTRA_CA_CERTS="$(xmpp-integration ca)" node --test
  chromium --user-data-dir="$(xmpp-integration ca --chromium)"`,
    )
    .action(async (options) => end((await import("./commands/ca.ts")).ca(options)));

  program
    .command("explore")
    .description("play generated stories on servers, to find bugs that no test looks for")
    .option("--server <server>", "a server to explore; repeatable", parseNames)
    .option(
      "--model <name>",
      "rooms, contacts, pubsub, payloads, paging or delivery; repeatable (default: all)",
      parseNames,
    )
    .option("--seed <n>", "the seed of the first story (default: a random one)", parseWhole)
    .option("--seconds <n>", "begin no story after this long; with 0, each model plays one", parseWhole, 60)
    .option("--known <file>", "your own list of deviations, which do not fail the run", parsePath)
    .option("--update-known", "add this run's failures to that list")
    .addOption(serverErrorsOption())
    .addOption(runtimeOption())
    .option("--report <dir>", "the folder for results.json and its views", parsePath, "report")
    .addHelpText("after", SERVER_HELP)
    .addHelpText(
      "after",
      examples("explore --server prosody@latest --seconds 600", "explore --model rooms --seed 7 --seconds 0") +
        STATUS_HELP,
    )
    .action(async (options) => end((await import("./commands/explore.ts")).explore(options)));

  program
    .command("repro")
    .description("write a Python file that shows a finding, or a test's failure, with no other tool")
    .argument("<finding|test>", "its id, as a report gives it")
    .option("--server <server>", "the server that has the fault (default: one on which it was seen)", parseNames)
    .requiredOption("--out <file>", "the file to write", parsePath)
    .addOption(runtimeOption())
    .addHelpText(
      "after",
      `${examples("repro prosody/first-admin-item-only --out bug.py", "exec --server ejabberd -- python3 bug.py")}
The file exits with 1 if a server shows the fault, 0 if it does not, and 2 if it could not tell.
This command exits with 2 if it wrote none, and says why.`,
    )
    .action(async (id, options) => end((await import("./commands/repro.ts")).repro(id, options)));

  program
    .command("merge")
    .description("join the reports of shards and CI jobs")
    .argument("<dir...>", "report folders, or their results.json")
    .option("--report <dir>", "the folder for the merged report", parsePath, "report")
    .addOption(failOnOption())
    .addOption(ignoreUnfixedOption())
    .addOption(serverErrorsOption())
    .addHelpText(
      "after",
      `${examples("merge shards/* --report report")}\nIt exits as the whole run would have, and with 2 if a shard is missing.`,
    )
    .action(async (folders, options) => end((await import("./commands/merge.ts")).mergeReports(folders, options)));

  program
    .command("diff")
    .description("show what broke and what was mended between two reports, or two servers")
    .argument("<old>", "a report's folder or results.json, or a server to run the suites on")
    .argument("<new>", "the same")
    .option("--wire", "also list what a client sees differently; a report must come from run --record")
    .option("--suite <name|path>", "on a server, run only this suite; repeatable", parseNames)
    .option("--grep <regexp>", "on a server, run only tests whose id, title or spec matches", parsePattern)
    .addOption(runtimeOption())
    .option("--report <dir>", "the folder for the servers' reports, as old and new", parsePath, "report")
    .addHelpText(
      "after",
      examples("diff last-week report", "diff --wire ./prosody-main ./prosody-patched --suite muc") + STATUS_HELP,
    )
    .action(async (old, current, options) =>
      end((await import("./commands/diff.ts")).diffReports(old, current, options)),
    );

  program
    .command("list")
    .description("list the servers and the suites")
    .option("--json", "print JSON instead")
    .action(async (options) => end((await import("./commands/list.ts")).list(options)));

  program
    .command("doctor")
    .description("say which runtimes work here, and how to mend the others")
    .action(async () => end((await import("./commands/doctor.ts")).doctor()));

  for (const command of program.commands.filter(({ options }) => options.some(({ long }) => long === "--runtime")))
    addServerOptions(command);
  return program;
}

/** Every command that starts a server takes its options. */
function addServerOptions(command: Command): void {
  command
    .option("--set <name=value>", "an option of the servers, as in ports.c2s=5222; repeatable", parseRepeated)
    .option("--options <file>", "the servers' options, as YAML or JSON", parsePath)
    .hook("preAction", async () => (await import("../../servers/given-options.ts")).useOptionFlags(command.opts()));
}

function portOption(): Option {
  const help = "a fixed port for clients; or NAME=PORT for directTls, component or https";
  return new Option("--port <port>", help).argParser(parsePort);
}

function preloadOption(): Option {
  return new Option("--preload <file>", "accounts, contacts, rooms and old messages, as YAML or JSON").argParser(
    parsePath,
  );
}

function runtimeOption(): Option {
  return new Option("--runtime <runtime>", "auto, container or process (default: XMPP_RUNTIME, or auto)").argParser(
    parseRuntime,
  );
}

function failOnOption(): Option {
  const help = "also fail on known findings of this impact or worse: security, data-loss, interop or cosmetic";
  return new Option("--fail-on <impact>", help).argParser(parseImpact);
}

function ignoreUnfixedOption(): Option {
  return new Option("--ignore-unfixed", "with --fail-on, count only the findings that an upgrade or a setting mends");
}

function serverErrorsOption(): Option {
  return new Option(
    "--fail-on-server-errors",
    "also fail on a traceback or crash in a server's log that is on no record",
  );
}

function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  xmpp-integration ${line}\n`).join("")}`;
}
