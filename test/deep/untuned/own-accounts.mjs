import { mkdir, writeFile } from "node:fs/promises";
import { defineServer, prosody } from "xmpp-integration";

// Registration is closed and the loader is not used, so an account can come only from `createAccount`.
export default defineServer({
  ...prosody({ registration: false, settings: { authentication: "internal_plain" } }),
  closed: false,
  async createAccount({ configDir, domain, username, password }) {
    const escaped = (name) => name.replace(/[^a-z0-9]/gi, (one) => `%${one.charCodeAt(0).toString(16)}`);
    const folder = `${configDir}/data/${escaped(domain)}/accounts`;
    await mkdir(folder, { recursive: true });
    await writeFile(`${folder}/${escaped(username)}.dat`, `return { password = ${JSON.stringify(password)} }`);
  },
});
