/** Where a server's programs come from. Plain data: each runtime takes what it can use. */
export interface Software {
  /**
   * A `sh` script, run where the server will run, that prints `key=value` lines (`version=…` above all) and exits
   * non-zero if the server is not there. `$ROOT` is the folder that fetched packages were unpacked into, or empty.
   */
  readonly probe?: string;
  /** The Debian packages to fetch when the probe finds nothing on this machine. */
  readonly debianPackages?: readonly string[];
  /** The path of a Dockerfile, built on first use. */
  readonly dockerfile?: string;
  /** Build arguments for the Dockerfile. */
  readonly buildArgs?: Readonly<Record<string, string>>;
  /** An image to run instead of building one. */
  readonly image?: string;
}

/** The paths of one named certificate, as the server sees them. */
export interface CertificatePaths {
  /** The leaf certificate, PEM. */
  readonly cert: string;
  /** Its private key, PEM. */
  readonly key: string;
}

/** All that is known just before a server starts. Paths and ports are as the server sees them. */
export interface LaunchContext {
  /** The folder that holds the rendered files. */
  readonly configDir: string;
  /** An empty, writable folder that outlives a restart. */
  readonly dataDir: string;
  /** The IP address to listen on. */
  readonly address: string;
  /** The port to listen on, for each of the definition's port names. */
  readonly ports: Readonly<Record<string, number>>;
  /** The test CA's certificate. */
  readonly caFile: string;
  /** The definition's certificates, by name. */
  readonly certificates: Readonly<Record<string, CertificatePaths>>;
  /** The version that will run, as the probe reported it; empty if it did not. */
  readonly version: string;
  /** All that the probe printed. */
  readonly probed: Readonly<Record<string, string>>;
}

/** A program to run, with no shell in between. It must stay in the foreground and log to its standard streams. */
export interface Command {
  /** The executable: a path, or a name on PATH. */
  readonly command: string;
  /** Its arguments. */
  readonly args?: readonly string[];
  /** Variables to add to its environment. */
  readonly env?: Readonly<Record<string, string>>;
}
