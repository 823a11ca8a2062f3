import { defineServer, ejabberd } from "xmpp-integration";

// The programs, and the way to launch them, are borrowed so that this runs with nothing installed.
const stock = ejabberd();

export default defineServer({
  name: "my-ejabberd",
  domain: "chat.test",
  software: stock.software,
  command: stock.command,
  services: { muc: "rooms.chat.test" },
  files: (context) => ({ "ejabberd.yml": JSON.stringify(config(context)) }),
});

function config({ address, ports, certificates }) {
  return {
    hosts: ["chat.test"],
    certfiles: [certificates.server.cert, certificates.server.key],
    acme: { auto: false },
    listen: [{ module: "ejabberd_c2s", ip: address, port: ports.c2s, starttls_required: true }],
    s2s_access: "none",
    registration_timeout: "infinity",
    modules: {
      mod_register: {},
      mod_roster: {},
      mod_disco: {},
      mod_ping: {},
      mod_version: {},
      mod_muc: { hosts: ["rooms.chat.test"] },
    },
  };
}
