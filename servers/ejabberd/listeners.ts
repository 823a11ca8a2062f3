import type { LaunchContext } from "../../src/harness/definition/definition.ts";
import { type CommonOptions, hasShortcut } from "../options.ts";
import { merge, type Settings } from "../settings.ts";

/** The paths of WebSocket and BOSH. */
export const HTTP_PATHS = { websocket: "/ws", bosh: "/bosh" };

/** Where the modules that answer HTTP requests do so. */
const HANDLERS = {
  [HTTP_PATHS.bosh]: "mod_bosh",
  "/upload": "mod_http_upload",
  "/api": "mod_http_api",
  "/register": "mod_register_web",
  "/conversejs": "mod_conversejs",
  "/files": "mod_http_fileserver",
  "/invites": "mod_invites",
  "/mqtt": "mod_mqtt",
  "/.well-known/host-meta": "mod_host_meta",
  "/.well-known/host-meta.json": "mod_host_meta",
};

/** The names of the ports that a server with these modules listens on. */
export function portNames(modules: Settings, options: CommonOptions): string[] {
  const ofModules = ["mqtt", "proxy65"].filter((name) => modules[`mod_${name}`]);
  const ofOptions = [options.plaintext ? "http" : [], hasShortcut(options) ? "shortcut" : []].flat();
  return ["c2s", "directTls", "component", "https", "loader", ...ofOptions, ...ofModules];
}

/** The listeners on the launch's ports, each with the settings given under its port's name. */
export function listeners(modules: Settings, own: Record<string, Settings>, context: LaunchContext): Settings[] {
  const request_handlers = {
    [HTTP_PATHS.websocket]: "ejabberd_http_ws",
    ...Object.fromEntries(Object.entries(HANDLERS).filter(([, module]) => modules[module])),
  };
  const kinds: Record<string, Settings> = {
    c2s: { module: "ejabberd_c2s" },
    directTls: { module: "ejabberd_c2s", tls: true },
    shortcut: { module: "ejabberd_c2s" },
    component: { module: "ejabberd_service" },
    https: { module: "ejabberd_http", tls: true, request_handlers },
    http: { module: "ejabberd_http", request_handlers },
    mqtt: { module: "mod_mqtt" },
  };
  return Object.entries(kinds)
    .filter(([name]) => context.ports[name])
    .map(([name, kind]) => merge(own[name], { port: context.ports[name], ip: context.address, ...kind }));
}
