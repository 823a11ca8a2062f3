// The public entry `xmpp-integration`. Whatever is exported here is promised to every later release.
/// <reference types="node" preserve="true" />
export { type Certificate, type CertificateRequest, certificateAuthority, issueCertificate } from "../certs/index.ts";
export { type EjabberdOptions, ejabberd } from "../servers/ejabberd/index.ts";
export type { CommonOptions, Setting } from "../servers/options.ts";
export { type ProsodyOptions, prosody } from "../servers/prosody/index.ts";
export type { Account, AccountOptions } from "./harness/accounts.ts";
export {
  type Command,
  defineServer,
  type LaunchContext,
  type ReadinessTarget,
  type ServerDefinition,
  type ServerOptions,
  type Software,
} from "./harness/definition.ts";
export { DefinitionError, RuntimeUnavailableError, ServerStartError, UnsupportedError } from "./harness/errors.ts";
export type { Features } from "./harness/features.ts";
export { type Federation, federate } from "./harness/federation/federate.ts";
export type { Membership } from "./harness/federation/membership.ts";
export { type StartOptions, start } from "./harness/launch.ts";
export type { Link } from "./harness/link.ts";
export type { LoginOptions, RunningServer, Transport } from "./harness/running-server.ts";
export type { Endpoints, HostAndPort, Services } from "./harness/server-info.ts";
