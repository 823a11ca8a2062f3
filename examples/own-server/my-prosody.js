import { defineServer, prosody } from "xmpp-integration";

// The programs, and the way to launch them, are borrowed so that this runs with nothing installed.
const stock = prosody();

export default defineServer({
  name: "my-prosody",
  domain: "chat.test",
  software: stock.software,
  command: stock.command,
  services: { muc: "rooms.chat.test" },
  files: async (context) => ({ ...(await stock.files(context)), "prosody.cfg.lua": config(context) }),
});

function config({ address, ports, dataDir, certificates }) {
  const quote = JSON.stringify;
  return `
run_as_root = true
data_path = ${quote(dataDir)}
log = { info = "*console" }
interfaces = { ${quote(address)} }
c2s_ports = { ${ports.c2s} }
ssl = { certificate = ${quote(certificates.server.cert)}, key = ${quote(certificates.server.key)} }
modules_enabled = { "tls", "saslauth", "register", "roster", "disco", "ping", "version" }
modules_disabled = { "s2s" }
allow_registration = true

VirtualHost "chat.test"
Component "rooms.chat.test" "muc"
`;
}
