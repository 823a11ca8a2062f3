import { posix } from "node:path";
import type { Command, LaunchContext } from "../../src/harness/definition/definition.ts";
import { atLeast } from "../../src/harness/definition/versions.ts";
import { OUR_CODE } from "../options.ts";
import { clusterBindings, clusterFlags } from "./cluster.ts";
import { RESOLVER_FILE } from "./federation.ts";
import { CREATE_TABLES } from "./memory-tables.ts";

/** The config's name in the config folder. */
export const CONFIG_FILE = "ejabberd.yml";

/** The log line with which ejabberd refuses a config. */
export const FATAL_LOG = /\[critical\]/;

// Erlang sizes this by the limit on open files, which some container engines set to a billion.
const PORT_TABLE = ["+Q", "65536"];
// Schedulers that spin while idle take the cores that the tests need.
const NO_BUSY_WAIT = ["+sbwt", "none", "+sbwtdcpu", "none", "+sbwtdio", "none"];
// With more, processes overtake each other at random: 23.01 and 24.12 then stall a BOSH session now and then.
const ONE_SCHEDULER = ["+S", "1"];
// From 25.10 ejabberd uses them, and Erlang 25 loads such code only when told to.
const MAYBE_EXPRESSIONS = ["-enable-feature", "maybe_expr"];
// We keep what it prints, and it would write each line to a file of its own too.
const NO_SECOND_LOG = "logger:remove_handler(ejabberd_log)";
// Erlang's os_mon gives its own path to a shell unescaped, so where a shell would misread it, it gets a plain one.
const RELATIVE_OS_MON =
  'file:make_symlink(code:lib_dir(os_mon), "data/os_mon"), code:replace_path(os_mon, "data/os_mon/ebin")';

/** What sets one launch apart. */
export interface LaunchOptions {
  readonly stock?: boolean;
  /** The modules that the config names. */
  readonly expected?: readonly string[];
}

/**
 * ejabberd in the foreground. Debian's ejabberdctl refuses ordinary users, so this runs Erlang itself; and with no
 * node name among its arguments, Erlang starts no epmd to leave behind.
 */
export function ejabberdCommand(
  context: LaunchContext,
  pluginFolders: readonly string[],
  { stock, expected }: LaunchOptions = {},
): Command {
  const { probed, configDir, dataDir, cluster, federation, ports, version } = context;
  const { erlexec, erl = "erl", libraries = "", release, boot, application, checkout } = probed;
  const plugins = pluginFolders.map((folder) => `${configDir}/${folder}`);
  return {
    command: erlexec ?? erl,
    args: [
      ...["+fnu", ...PORT_TABLE, ...(stock ? [] : [...NO_BUSY_WAIT, ...ONE_SCHEDULER])],
      ...(atLeast(version, "25.10") ? MAYBE_EXPRESSIONS : []),
      ...["-noinput", "-mnesia", "dir", erlangString(`${dataDir}/mnesia`)],
      // A self-contained release has no default boot file, or one that would start ejabberd before our plugins.
      ...(boot ? ["-boot", boot, "-boot_var", "RELEASE_LIB", `${release}/lib`] : []),
      ...(/["$`\\]/.test(libraries) ? ["-eval", RELATIVE_OS_MON] : []),
      ...(application ? ["-eval", useCheckout(application)] : []),
      ...plugins.flatMap((folder) => ["-pa", folder, "-eval", compilePlugins(context, folder)]),
      // After the plugins, which may replace modules of ejabberd's.
      ...(stock ? [] : ["-eval", `file:eval(${script(context, "load-code")})`]),
      ...(expected ? ["-eval", listMissing(expected)] : []),
      ...(cluster
        ? [
            ...clusterFlags(cluster),
            "-eval",
            `ok = file:eval(${script(context, "cluster")}, ${clusterBindings(cluster)})`,
          ]
        : []),
      ...(stock ? [] : ["-eval", CREATE_TABLES]),
      ...[...(ports.loader ? ["-eval", startLoader(context)] : []), "-s", "ejabberd"],
      ...(stock ? [] : ["-eval", NO_SECOND_LOG]),
    ],
    env: {
      HOME: dataDir,
      // Not among the arguments, which every user of the machine can read.
      LOADER_SECRET: context.componentSecret,
      ERL_LIBS: libraries,
      ERL_CRASH_DUMP_SECONDS: "0",
      EJABBERD_CONFIG_PATH: `${configDir}/${CONFIG_FILE}`,
      EJABBERD_MNESIA_SCHEMA: configDir,
      EJABBERD_LOG_PATH: `${dataDir}/ejabberd.log`,
      ...(checkout && { EJABBERD_SQL_PATH: `${checkout}/sql` }),
      ...(federation && { ERL_INETRC: `${configDir}/${RESOLVER_FILE}` }),
      // What the `erl` script would set, had it not the system's paths built in.
      ...(erlexec && {
        ROOTDIR: posix.join(erlexec, "../../.."),
        BINDIR: posix.dirname(erlexec),
        EMU: "beam",
        PROGNAME: "erl",
      }),
    },
  };
}

/**
 * ejabberd 23.01 and 24.12 read a certificate's path as a wildcard and crash on one that is not ASCII. The server runs
 * in its config folder, so on Linux that folder always has a plain name too.
 */
export function withPlainPaths(context: LaunchContext): LaunchContext {
  if (process.platform !== "linux" || /^[\w./-]+$/.test(context.configDir)) return context;
  const plain = (_key: string, value: unknown): unknown =>
    typeof value === "string" && `${value}/`.startsWith(`${context.configDir}/`)
      ? `/proc/self/cwd${value.slice(context.configDir.length)}`
      : value;
  return JSON.parse(JSON.stringify(context), plain);
}

/** Erlang that runs the loader's script, and exits if that fails. A definition with files of its own has none. */
function startLoader(context: LaunchContext): string {
  const { address, ports } = context;
  const given = `[{'Address', {${address.replaceAll(".", ",")}}}, {'Port', ${ports.loader}}, {'Secret', list_to_binary(os:getenv("LOADER_SECRET"))}]`;
  const loader = script(context, "loader");
  return `case filelib:is_file(${loader}) of true -> ok = file:eval(${loader}, ${given}); false -> ok end`;
}

/** The path of a script of ours, in Erlang. */
function script({ configDir }: LaunchContext, name: string): string {
  return erlangString(`${configDir}/${OUR_CODE}/${name}.script`);
}

/** Erlang that compiles a folder of plugins in place, and exits if a file does not compile. */
function compilePlugins(context: LaunchContext, folder: string): string {
  return `ok = file:eval(${script(context, "compile")}, [{'Dir', ${erlangString(folder)}}])`;
}

/** Erlang that takes ejabberd from a checkout. It knows an application by its folder's name, which there may be any. */
function useCheckout(application: string): string {
  return `file:make_symlink(${erlangString(application)}, "data/ejabberd"), true = code:replace_path(ejabberd, filename:absname("data/ejabberd/ebin"))`;
}

/** Erlang that logs all the modules that are not there. ejabberd itself stops at the first. */
function listMissing(modules: readonly string[]): string {
  const words = "These modules were not found: ~s. Name their folder in the option plugins, or take them out.~n";
  return `case [Name || Name <- [${modules.map(erlangString).join(",")}], code:which(list_to_atom(Name)) == non_existing] of
      [] -> ok;
      Missing -> io:format("${words}", [lists:join(", ", Missing)])
    end`;
}

function erlangString(text: string): string {
  return `"${text.replace(/[^\w/.-]/gu, (character) => `\\x{${character.codePointAt(0)?.toString(16)}}`)}"`;
}
