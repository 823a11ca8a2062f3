import { clash, type Settings } from "../settings.ts";
import { switches } from "./modules.ts";
import type { ProsodyOptions } from "./options.ts";

/** Prosody's setting for each of our ports. */
export const PORT_SETTINGS: Readonly<Record<string, string>> = {
  c2s: "c2s_ports",
  directTls: "c2s_direct_tls_ports",
  component: "component_ports",
  https: "https_ports",
  http: "http_ports",
  loader: "harness_loader_ports",
  shortcut: "harness_shortcut_ports",
};

const NEEDS_TLS = "the server is ready only once it gives a TLS handshake";
const PLAINTEXT = "To make TLS optional, use `plaintext: true`";

/** Throws for a setting with which a server that listens on these ports could never get ready. */
export function refuseClashes({ settings = {}, modules }: ProsodyOptions, ports: readonly string[]): void {
  for (const name of ports) {
    const setting = PORT_SETTINGS[name] ?? "";
    if (!(setting in settings)) continue;
    const [number = 5222] = [settings[setting] ?? []].flat();
    throw clash(`settings.${setting}`, "the harness must know each port", `Use \`ports: { ${name}: ${number} }\``);
  }
  if ("ssl" in settings && !settings.ssl) throw clash("settings.ssl", NEEDS_TLS, PLAINTEXT);

  const has = (list: unknown, name: string): boolean => [list].flat().includes(name);
  const chosen = switches(modules);
  if ("modules_enabled" in settings && !has(settings.modules_enabled, "tls")) {
    throw clash("settings.modules_enabled", "it replaces our list, and lacks tls", "Use `modules: { NAME: true }`");
  }
  for (const name of ["tls", "c2s"]) {
    if (name in chosen && !chosen[name]) throw clash(`modules.${name}`, NEEDS_TLS, PLAINTEXT);
    if (has(settings.modules_disabled, name)) throw clash("settings.modules_disabled", NEEDS_TLS, PLAINTEXT);
  }
}

/** Throws for interfaces that leave out the address at which the runtime reaches the server. */
export function refuseInterfaces(settings: Settings | undefined, address: string): void {
  for (const [name, value] of Object.entries(settings ?? {})) {
    if (!/^((local|c2s|c2s_direct_tls|component|https)_)?interfaces?$/.test(name) || value === undefined) continue;
    if (["*", "::", "0.0.0.0", address].some((wanted) => [value].flat().includes(wanted))) continue;
    throw clash(`settings.${name}`, `the server must listen on ${address}`, "Leave it out; `ports` fixes the ports");
  }
}
