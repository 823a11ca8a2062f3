import { type Actor, integration } from "xmpp-integration/vitest";

export const CARBONS = "urn:xmpp:carbons:2";

/** Without this feature, a test is `unsupported`. */
export const requires = { server: CARBONS };

export const test = integration().extend({
  /** Alice's second device, which has asked for copies. */
  async phone({ alice }): Promise<Actor> {
    const phone = await alice.login({ resource: "phone" });
    await phone.carbons.enable();
    return phone;
  },
});
