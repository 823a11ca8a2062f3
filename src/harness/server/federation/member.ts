import type { CertificateRequest } from "../../../../certs/index.ts";
import type { LaunchContext, ServerDefinition } from "../../definition/definition.ts";
import type { Membership } from "../../definition/membership.ts";

/** The definition as one of a federation: on other domains, with certificates for them, and told of its peers. */
export function asMember(definition: ServerDefinition, federation: Membership): ServerDefinition {
  const { domain, muc, anonymous, component, pubsub, upload } = federation;
  const { services, files, command, unfederated = [] } = definition;
  const told = (context: LaunchContext): LaunchContext => ({ ...context, federation });
  // One that is for another name on purpose stays so.
  const widened = (request: CertificateRequest): CertificateRequest =>
    request.names.includes(definition.domain)
      ? { ...request, names: [domain, muc, anonymous, component, pubsub ?? [], upload ?? [], request.names].flat() }
      : request;
  return {
    ...definition,
    domain,
    services: {
      muc: services?.muc && muc,
      pubsub: services?.pubsub && pubsub,
      upload: services?.upload && upload,
      anonymous: services?.anonymous && anonymous,
      component: services?.component && component,
      ...Object.fromEntries(unfederated.map((name) => [name, undefined])),
    },
    certificates: Object.fromEntries(
      Object.entries(definition.certificates).map(([name, request]) => [name, widened(request)]),
    ),
    files: files && ((context) => files(told(context))),
    command: (context) => command(told(context)),
  };
}
