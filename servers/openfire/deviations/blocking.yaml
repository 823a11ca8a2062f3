format: 1
ran: ["5.1.1"]
findings:
  - id: openfire/first-block-waits-for-login
    title: An account's first block does not apply to the sessions that are already open.
    impact: security
    severity: low
    threat: The first user whom someone blocks can still write to them and see their presence, until the blocker logs in again.
    needs:
      - blocking
    versions: 5.1.1
    note: IQBlockingHandler makes the default privacy list and does not give it to the open sessions. With that one line mended, 27 of these tests in the blocking suite passed, and the rest of them met other faults.
    tests:
      - test: blocking/a-block-holds-for-a-session-that-was-open-before-it
        failure: alice/phone did not expect from bob@localhost/*, but got one
      - test: blocking/a-block-of-one-resource-lets-the-users-others-through
        failure: alice did not expect <message><body>blocked</body></message>, but got one
      - test: blocking/a-blocked-contacts-change-of-presence-is-not-delivered
        failure: alice did not expect <presence><status>Back</status></presence>, but got one
      - test: blocking/a-blocked-contacts-presence-of-type-unsubscribe-is-neither-delivered-nor-answered
        failure: alice did not expect from bob@localhost/*, but got one
      - test: blocking/a-blocked-contacts-presence-of-type-unsubscribed-is-neither-delivered-nor-answered
        failure: alice did not expect from bob@localhost/*, but got one
      - test: blocking/a-blocked-occupants-private-message-is-not-delivered
        failure: alice did not expect <message><body>Hello</body></message>, but got one
      - test: blocking/a-blocked-strangers-presence-of-type-available-is-neither-delivered-nor-answered
        failure: alice did not expect from bob@localhost/*, but got one
      - test: blocking/a-blocked-strangers-presence-of-type-subscribe-is-neither-delivered-nor-answered
        failure: alice did not expect from bob@localhost/*, but got one
      - test: blocking/a-blocked-strangers-presence-of-type-unavailable-is-neither-delivered-nor-answered
        failure: alice did not expect from bob@localhost/*, but got one
      - test: blocking/a-blocked-subscriber-who-logs-in-learns-nothing-of-the-users-presence
        failure: bob/other did not expect (presence of type available and from alice@localhost/*), but got one
      - test: blocking/a-blocked-users-iq-of-type-error-is-dropped-in-silence
        failure: alice did not expect id stray, but got one
      - test: blocking/a-blocked-users-iq-of-type-result-is-dropped-in-silence
        failure: alice did not expect id stray, but got one
      - test: blocking/a-blocked-users-message-bounces-with-service-unavailable
        failure: bob expected message of type error, but none came
      - test: blocking/a-blocked-users-message-is-not-copied-to-another-resource
        failure: alice/phone did not expect message, but got one
      - test: blocking/a-blocked-users-presence-to-a-resource-is-not-delivered
        failure: alice did not expect from bob@localhost/*, but got one
      - test: blocking/a-blocked-users-request-is-refused-with-service-unavailable
        failure: "the answer to bob's <iq type=\"get\"><ping xmlns=\"urn:xmpp:ping\">: wanted the stanza error service-unavailable, but got success"
      - test: blocking/a-blocked-users-request-of-type-get-gets-an-error-and-is-not-delivered
        failure: "the answer to bob's <iq type=\"get\"><ping xmlns=\"urn:xmpp:ping\">: wanted a stanza error, but got success"
      - test: blocking/a-blocked-users-request-of-type-set-gets-an-error-and-is-not-delivered
        failure: alice did not expect from bob@localhost/*, but got one
      - test: blocking/a-contact-who-is-removed-from-the-roster-stays-blocked
        failure: 'the messages that alice got: wanted none, but got ["<message from="bob@localhost/main" to="alice@localhost/main" type="chat" xmlns="jabber:client"><body>Hello</body></message>"]'
      - test: blocking/a-message-error-to-a-blocked-user-is-not-routed
        failure: bob did not expect from alice@localhost/*, but got one
      - test: blocking/a-message-to-a-blocked-user-is-not-routed
        failure: bob did not expect from alice@localhost/*, but got one
      - test: blocking/a-message-to-a-blocked-user-is-refused-as-not-acceptable
        failure: alice expected id out, but none came
      - test: blocking/a-request-to-a-blocked-user-is-not-routed
        failure: bob did not expect from alice@localhost/*, but got one
      - test: blocking/a-request-to-a-blocked-user-is-refused-as-not-acceptable
        failure: alice expected id out, but none came
      - test: blocking/a-subscriber-whom-another-entry-still-blocks-gets-no-presence
        failure: bob did not expect <presence from="alice@localhost/main" type="available"/>, but got one
      - test: blocking/a-subscription-request-from-before-the-block-does-not-come-again
        failure: alice did not expect from bob@localhost/*, but got one
      - test: blocking/an-entry-matches-however-it-is-capitalised
        failure: alice did not expect <message><body>Hello</body></message>, but got one
      - test: blocking/an-entry-of-the-form-domain-matches-what-it-should-and-no-more
        failure: 'the addresses that are blocked: wanted ["user@domain/one", "user@domain/two", "user@domain", "other@domain", "domain/one", "domain/two", "domain"], but got none'
      - test: blocking/an-entry-of-the-form-domain-one-matches-what-it-should-and-no-more
        failure: 'the addresses that are blocked: wanted ["domain/one"], but got none'
      - test: blocking/an-entry-of-the-form-user-domain-matches-what-it-should-and-no-more
        failure: 'the addresses that are blocked: wanted ["user@domain/one", "user@domain/two", "user@domain"], but got none'
      - test: blocking/an-entry-of-the-form-user-domain-one-matches-what-it-should-and-no-more
        failure: 'the addresses that are blocked: wanted ["user@domain/one"], but got none'
      - test: blocking/an-invitation-from-a-blocked-room-is-not-delivered
        failure: alice did not expect from room@conference.localhost/*, but got one
      - test: blocking/an-iq-error-to-a-blocked-user-is-not-routed
        failure: bob did not expect from alice@localhost/*, but got one
      - test: blocking/an-iq-result-to-a-blocked-user-is-not-routed
        failure: bob did not expect from alice@localhost/*, but got one
      - test: blocking/no-message-from-a-blocked-user-to-a-bare-address-is-delivered
        failure: 'the types that were delivered: wanted none, but got ["chat", "normal", "headline"]'
      - test: blocking/no-message-from-a-blocked-user-to-a-full-address-is-delivered
        failure: 'the types that were delivered: wanted none, but got ["chat", "normal", "headline", "groupchat", "error"]'
      - test: blocking/the-refusal-says-that-the-recipient-is-blocked
        failure: alice expected message of type error, but none came
      - test: blocking/what-a-blocked-occupant-says-to-the-room-is-not-delivered
        failure: alice did not expect <message><body>Hello</body></message>, but got one

  - id: openfire/blocked-probe-answered
    title: Answers a blocked stranger's probe.
    impact: cosmetic
    versions: 5.1.1
    note: It gives the answer that any stranger gets.
    tests:
      - test: blocking/a-blocked-strangers-presence-of-type-probe-is-neither-delivered-nor-answered
        failure: bob did not expect from alice@localhost/*, but got one

  - id: openfire/stored-message-passes-block
    title: Delivers a message from offline storage though its sender has since been blocked.
    impact: interop
    versions: 5.1.1
    tests:
      - test: blocking/a-message-that-was-stored-before-the-block-is-not-delivered-after-it
        failure: alice/other did not expect from bob@localhost/*, but got one

  - id: openfire/blocking-sends-no-presence
    title: Sends no unavailable presence to a subscriber who is blocked, so the user seems to stay online.
    impact: interop
    versions: 5.1.1
    tests:
      - test: blocking/a-subscriber-who-is-blocked-sees-the-user-go-offline
        failure: bob expected (presence of type unavailable and from alice@localhost/*), but none came
      - test: blocking/a-subscriber-who-is-blocked-sees-the-users-other-resources-go-offline-too
        failure: bob expected (presence of type unavailable and (from alice@localhost/phone or from alice@localhost)), but none came
      - test: blocking/a-subscriber-whose-one-resource-is-blocked-sees-the-user-go-offline-there
        failure: bob expected <presence from="alice@localhost/main" type="unavailable"/>, but none came

  - id: openfire/outbound-presence-passes-block
    title: Routes a user's directed presence and subscription requests to an address that the user has blocked.
    impact: interop
    versions: 5.1.1
    note: PresenceRouter does not consult the sender's list.
    tests:
      - test: blocking/a-subscription-request-to-a-blocked-user-is-not-routed
        failure: bob did not expect from alice@localhost/*, but got one
      - test: blocking/a-subscription-request-to-a-blocked-user-is-refused-as-not-acceptable
        failure: alice expected id out, but none came
      - test: blocking/a-user-cannot-enter-a-room-that-they-block
        failure: bob did not expect from room@conference.localhost/alice, but got one
      - test: blocking/directed-presence-to-a-blocked-user-is-not-routed
        failure: bob did not expect from alice@localhost/*, but got one
      - test: blocking/directed-presence-to-a-blocked-user-is-refused-as-not-acceptable
        failure: alice expected id out, but none came

  - id: openfire/unblock-all-pushed-as-items
    title: Pushes the clearing of the blocklist as a list of the addresses that were on it.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: blocking/an-empty-unblock-is-pushed-as-such
        failure: 'the addresses in the push: wanted none, but got [<item jid="bob@localhost" xmlns="urn:xmpp:blocking"/>]'

  - id: openfire/partial-rule-shown-as-block
    title: Lists an address as blocked where a privacy rule denies it only one kind of stanza.
    impact: interop
    versions: 5.1.1
    tests:
      - test: blocking/other-privacy-rules-do-not-show-in-the-blocklist
        failure: 'the blocklist: wanted none, but got ["eve@two.example"]'
