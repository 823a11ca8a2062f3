import { federateSubtests } from "xmpp-integration/vitest";

await federateSubtests(import.meta.url, {
  "../stanza/6120-8-4-passing-on.test": ["in a chat", "in broadcast presence", "through a room"].map(
    (words) => `unknown elements, attributes and prefixes keep their meaning ${words}`,
  ),
});
