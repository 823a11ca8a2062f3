format: 1
ran: ["0.12.3", "13.0.1", "13.0.8"]
findings:
  - id: prosody/stored-message-passes-block
    title: Delivers a message from offline storage though its sender has since been blocked.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: blocking/a-message-that-was-stored-before-the-block-is-not-delivered-after-it
        failure: alice/other did not expect from bob@localhost/*, but got one

  - id: prosody/block-presence-needs-bare-address
    title: Sends no unavailable presence to a subscriber who is blocked by a full address or a domain, so the user seems to stay online.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: blocking/a-subscriber-whose-one-resource-is-blocked-sees-the-user-go-offline-there
        failure: bob expected <presence from="alice@localhost/main" type="unavailable"/>, but none came

  - id: prosody/subscription-request-passes-block
    title: Routes a user's subscription request to someone whom the user has blocked.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: blocking/a-subscription-request-to-a-blocked-user-is-not-routed
        failure: bob did not expect from alice@localhost/*, but got one
      - test: blocking/a-subscription-request-to-a-blocked-user-is-refused-as-not-acceptable
        failure: alice expected id out, but none came

  - id: prosody/unblock-all-sends-no-presence
    title: Sends subscribers no presence when the whole blocklist is cleared, so the user seems to stay offline.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: blocking/after-an-empty-unblock-a-subscriber-gets-the-users-presence
        failure: bob expected <presence from="alice@localhost/main" type="available"/>, but none came

  - id: prosody/blocks-own-resources
    title: Refuses stanzas between a user's own resources if the user's address is on the blocklist.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: blocking/a-users-own-resources-reach-each-other-whatever-the-list-says
        failure: alice expected <message><body>A note</body></message>, but none came

  - id: prosody/blocked-message-not-bounced
    title: Drops a blocked user's message without an error.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    note: The setting bounce_blocked_messages makes it bounce one that is not for a connected resource, as 0.12 does by itself.
    tests:
      - test: blocking/a-blocked-users-message-bounces-with-service-unavailable
        failure: bob expected message of type error, but none came
      - test: blocking/a-blocked-users-message-to-the-bare-address-bounces-too
        failure: bob expected message of type error, but none came
        versions: 13.0.1 to 13.0.8
