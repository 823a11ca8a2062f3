// The public entry `xmpp-integration`. Whatever is exported here is promised to every later release.
/// <reference types="node" preserve="true" />
export { type Certificate, type CertificateRequest, certificateAuthority, issueCertificate } from "../certs/index.ts";
export { ejabberd } from "../servers/ejabberd/index.ts";
export type { EjabberdOptions } from "../servers/ejabberd/options.ts";
export { openfire } from "../servers/openfire/index.ts";
export type { OpenfireOptions } from "../servers/openfire/options.ts";
export type { CommonOptions } from "../servers/options.ts";
export { prosody } from "../servers/prosody/index.ts";
export type { ProsodyOptions } from "../servers/prosody/options.ts";
export type { Setting } from "../servers/settings.ts";
export {
  type Command,
  defineServer,
  type LaunchContext,
  type ReadinessTarget,
  type ServerDefinition,
  type ServerOptions,
  type Software,
} from "./harness/definition/definition.ts";
export type { Endpoints, HostAndPort, Transport } from "./harness/definition/endpoints.ts";
export {
  DefinitionError,
  RuntimeUnavailableError,
  ServerStartError,
  UnsupportedError,
} from "./harness/definition/errors.ts";
export type { Features } from "./harness/definition/features.ts";
export type { Membership } from "./harness/definition/membership.ts";
export type { Account, AccountOptions } from "./harness/server/accounts.ts";
export { type Federation, federate } from "./harness/server/federation/federate.ts";
export { type StartOptions, start } from "./harness/server/launch.ts";
export type { Preload, PreloadedItem, PreloadedMessage, PreloadedRoom } from "./harness/server/preload/input.ts";
export type { Preloaded } from "./harness/server/preload/preload.ts";
export type {
  ClusterNode,
  Link,
  LoginOptions,
  RunningServer,
  ServerDatabase,
  TracedLink,
} from "./harness/server/running-server.ts";
export type { Services } from "./harness/server/server-info.ts";
export type { LinkOptions } from "./harness/wire/open-link.ts";
export type { LinkDirection } from "./harness/wire/relay.ts";
export type { LinkShape } from "./harness/wire/shaper.ts";
export type { TracedElements } from "./harness/wire/trace/queue.ts";
export type { TranscriptEntry } from "./verdict/results.ts";
