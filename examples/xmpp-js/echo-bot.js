import { client, xml } from "@xmpp/client";

/** The code under test: a bot that repeats what it is told. Resolves once it is online. */
export async function startEchoBot(options) {
  const bot = client(options);
  bot.on("stanza", async (stanza) => {
    const body = stanza.is("message") && stanza.attrs.type === "chat" && stanza.getChildText("body");
    if (body) await bot.send(xml("message", { to: stanza.attrs.from, type: "chat" }, xml("body", {}, body)));
  });
  await bot.start();
  await bot.send(xml("presence"));
  return bot;
}
