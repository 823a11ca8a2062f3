import type { ServerDefinition } from "../src/harness/definition/definition.ts";
import type { LogFormat } from "./log-format.ts";
import type { CommonOptions, ShippedServer } from "./options.ts";

/** All that the rest of the project takes from a server's folder. */
export interface ServerEntry extends ShippedServer {
  /** Its public function, such as `prosody`. */
  define(options: CommonOptions): ServerDefinition;
  /** How it writes its log. */
  readonly log: LogFormat;
  /** How its maintainers take a private report, and how we know. */
  readonly securityRoute: string;
  /** Set if it can run a copy of an operator's config. */
  readonly ownConfig?: {
    /** What the name of such a file ends in, after the dot. */
    readonly extensions: readonly string[];
    /** The definition that runs a copy of the file at `path`. */
    define(path: string, options: CommonOptions): Promise<ServerDefinition>;
  };
}
