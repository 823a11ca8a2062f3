format: 1
deviations:
  - test: stanza/a-headline-to-the-senders-own-account-is-delivered
    versions: ["0.12", "13.0"]
    failure: alice expected <message type="headline"><body>News</body></message>, but none came
    instead: "Drops the headline: the router removes a \"to\" that names the sender's own account, and the test for a bare address then fails."

  - test: stanza/a-login-as-another-than-the-header-named-is-ended
    versions: ["0.12", "13.0"]
    failure: expected "failure" or "error" or "the end", but got "success"
    instead: Does not compare the authenticated user with the "from" of the stream header.

  - test: stanza/a-message-to-the-senders-own-account-keeps-its-recipient
    versions: ["0.12", "13.0"]
    failure: expected <message to="alice@localhost"/>, but <message> has no to
    instead: Removes the "to" attribute.

  - test: stanza/a-message-with-nothing-but-a-chat-state-is-not-stored
    versions: ["0.12", "13.0"]
    failure: expected "dropped" or "bounced", but got "stored"
    instead: Stores the chat state, and delivers it at the next login.

  - test: stanza/a-pre-approval-can-be-taken-back
    versions: ["0.12", "13.0"]
    failure: expected "none, asking", but got "to"
    instead: Leaves the pre-approval in place on "unsubscribed", so the contact's later request is approved against the user's wish.

  - test: stanza/a-pre-approval-is-pushed-with-its-flag
    versions: ["0.12", "13.0"]
    failure: expected "flagged", but got "not flagged"
    instead: Stores the pre-approval, but leaves the approved attribute out of the push.

  - test: stanza/a-pre-approval-shows-in-the-roster
    versions: ["0.12", "13.0"]
    failure: expected "flagged", but got "not flagged"
    instead: Stores the pre-approval, but leaves the approved attribute out of roster results.

  - test: stanza/a-pre-approval-survives-a-change-of-the-contacts-name
    versions: ["0.12", "13.0"]
    failure: expected "to", but got "none, asking"
    instead: Forgets the pre-approval when a roster set updates the item.

  - test: stanza/a-probe-for-a-contact-comes-from-the-users-bare-address
    versions: ["0.12", "13.0"]
    failure: expected <presence from="alice@localhost" to="granted-none@component.localhost"/>, but <presence> has from="alice@localhost/main", not "alice@localhost"
    instead: Sends the probe from the full address, as RFC 3921 had it.

  - test: stanza/a-probe-for-a-full-address-gets-no-details
    versions: ["0.12", "13.0"]
    failure: alice did not expect <presence from="bob@localhost/main" type="available"><status>Busy</status></presence>, but got one
    instead: Answers with the resource's whole last presence.

  - test: stanza/a-probe-for-a-full-address-reveals-no-other-resource
    versions: ["0.12", "13.0"]
    failure: alice did not expect <presence from="bob@localhost/other"/>, but got one
    instead: Answers with the presence of every available resource.

  - test: stanza/a-probe-from-one-who-is-not-subscribed-is-answered-unsubscribed
    versions: ["0.12", "13.0"]
    failure: expected "unsubscribed", but got "silence"
    instead: Does not answer, so a subscription that only the prober's server believes in is never cleared.

  - test: stanza/a-roster-group-cannot-have-an-empty-name
    versions: ["0.12", "13.0"]
    failure: expected a refusal, but it succeeded
    instead: Accepts the set.

  - test: stanza/a-roster-item-cannot-be-in-one-group-twice
    versions: ["0.12", "13.0"]
    failure: expected a refusal, but it succeeded
    instead: Accepts the set, and stores the group once.

  - test: stanza/a-roster-set-for-another-account-is-forbidden
    versions: ["0.12", "13.0"]
    failure: expected the stanza error forbidden, but got service-unavailable
    instead: Refuses the set with service-unavailable.

  - test: stanza/a-sender-cannot-forge-the-servers-delay-stamp
    versions: ["0.12", "13.0"]
    failure: bob did not expect <message><delay from="localhost" stamp="…" xmlns="urn:xmpp:delay"/></message>, but got one
    instead: Delivers the message with the sender's delay element, which names the server.

  - test: stanza/a-server-that-requires-tls-offers-nothing-else-before-it
    versions: ["13.0"]
    failure: expected [ 'urn:xmpp:stream-limits:0' ] to deeply equal []
    instead: Also offers its stream limits before TLS.

  - test: stanza/a-stanza-sent-before-authentication-ends-the-stream
    versions: ["0.12", "13.0"]
    failure: expected "stream error not-authorized", but got "stanza error service-unavailable"
    instead: Bounces the stanza with service-unavailable, and keeps the stream open.

  - test: stanza/a-stanza-sent-before-binding-ends-the-stream
    versions: ["0.12", "13.0"]
    failure: expected "stream error not-authorized", but got "stanza error service-unavailable"
    instead: Bounces the stanza with service-unavailable, and keeps the stream open.

  - test: stanza/a-stored-message-is-delivered-when-a-priority-rises-to-zero
    versions: ["0.12", "13.0"]
    failure: bob expected <message from="alice@localhost/main"/>, but none came
    instead: Delivers stored messages on initial presence only, so they wait for the next presence session.

  - test: stanza/a-stranger-gets-a-list-of-an-accounts-items-without-its-resources
    versions: ["0.12", "13.0"]
    failure: refused with service-unavailable
    instead: Refuses with service-unavailable.

  - test: stanza/a-strangers-request-does-not-reach-a-resource
    versions: ["0.12", "13.0"]
    failure: expected a refusal, but it succeeded
    instead: Delivers the request, whose answer shows that the resource is online.

  - test: stanza/a-subscriber-who-is-removed-from-the-roster-sees-the-user-go-offline
    versions: ["0.12", "13.0"]
    failure: bob expected <presence from="alice@localhost/main" type="unavailable"/>, but none came
    instead: Sends no unavailable presence to a removed contact whose subscription was "from", so the user seems to stay online.

  - test: stanza/an-account-lists-the-info-feature
    versions: ["0.12"]
    failure: expected "listed", but got "not listed"
    instead: Leaves the disco#info feature out of an account's features.

  - test: stanza/an-accounts-items-show-its-resources-to-a-subscriber
    versions: ["0.12", "13.0"]
    failure: expected [] to include 'alice@localhost/main'
    instead: Lists no resources.

  - test: stanza/an-address-with-a-symbol-as-its-localpart-is-refused-as-malformed
    versions: ["0.12", "13.0"]
    failure: expected "stanza error jid-malformed", but got "stanza error service-unavailable"
    instead: Takes the address as valid, as the older stringprep rules of RFC 6122 do.

  - test: stanza/an-inbound-cancellation-for-a-missing-resource-is-ignored
    versions: ["0.12", "13.0"]
    failure: expected "to", but got "none"
    instead: Ignores the resource, and ends the subscription.

  - test: stanza/an-outbound-subscribed-that-changes-nothing-is-not-routed
    versions: ["0.12", "13.0"]
    failure: 'expected "no fault", but got "From: routed; From + Pending Out: routed; Both: routed"'
    instead: Routes the stanza again to a contact who is already subscribed.

  - test: stanza/an-unknown-account-has-an-empty-list-of-items
    versions: ["0.12", "13.0"]
    failure: refused with service-unavailable
    instead: Refuses with service-unavailable.

  - test: stanza/an-unknown-content-namespace-ends-the-stream
    versions: ["0.12", "13.0"]
    failure: expected "stream error invalid-namespace", but got "stream error unsupported-stanza-type"
    instead: Accepts the header, and ends the stream with unsupported-stanza-type at the first stanza.

  - test: stanza/an-unsubscribe-is-acknowledged-with-unsubscribed
    versions: ["0.12", "13.0"]
    failure: expected "acknowledged", but got "silence"
    instead: Sends no acknowledgement.

  - test: stanza/credentials-may-wait-for-an-empty-challenge
    versions: ["0.12", "13.0"]
    failure: expected <challenge xmlns="urn:ietf:params:xml:ns:xmpp-sasl"/>, but it is <failure>, not <challenge>
    instead: Fails with malformed-request when PLAIN comes with no initial response.

  - test: stanza/nobody-can-act-as-another-user
    versions: ["0.12", "13.0"]
    failure: expected the SASL error invalid-authzid, but got <success>
    instead: Ignores the authorization identity, and logs the user in as themselves.

  - test: stanza/removing-a-contact-whom-the-user-only-watches-reveals-no-resource
    versions: ["0.12", "13.0"]
    failure: expected "unsubscribe", but got "unavailable, unsubscribe"
    instead: Sends unavailable presence from each of the user's online resources to a contact who was never allowed to see them.

  - test: stanza/restricted-xml-is-named-as-such
    versions: ["0.12", "13.0"]
    failure: expected "stream error restricted-xml", but got "stream error not-well-formed"
    instead: Ends the stream with not-well-formed.

  - test: stanza/the-server-does-not-answer-a-ping-for-an-unknown-account
    versions: ["0.12", "13.0"]
    failure: expected a refusal, but it succeeded
    instead: Answers a ping to any bare address on its domain with a result.

  - test: stanza/the-server-does-not-answer-in-the-name-of-a-host-that-it-lacks
    versions: ["0.12", "13.0"]
    failure: expected 'unknown.invalid' not to be 'unknown.invalid'
    instead: Puts the unknown host that the client asked for in the "from" of its header.

  - test: stanza/unavailable-presence-goes-ahead-of-a-cancellation
    versions: ["0.12", "13.0"]
    failure: expected "unavailable, then unsubscribed", but got "unsubscribed, then unavailable"
    instead: Sends "unsubscribed" first, and the unavailable presence afterwards.

  - test: stanza/what-a-removal-sends-comes-from-the-bare-address
    versions: ["0.12", "13.0"]
    failure: expected [ 'alice@localhost/main', 'alice@localhost/main' ] to deeply equal [ 'alice@localhost', 'alice@localhost' ]
    instead: Sends "unsubscribe" and "unsubscribed" from the full address of the resource that removed the item.

  - test: stanza/whoever-got-directed-presence-may-probe-that-resource
    versions: ["0.12", "13.0"]
    failure: bob expected <presence from="alice@localhost/main"/>, but none came
    instead: Does not answer the probe.

  - test: stanza/whoever-unsubscribes-sees-the-contact-go-offline
    versions: ["0.12", "13.0"]
    failure: alice expected <presence from="bob@localhost/main" type="unavailable"/>, but none came
    instead: Sends no unavailable presence, so the contact seems to stay online.

  - test: stanza/with-a-negative-resource-a-message-of-type-normal-to-a-missing-resource-is-dropped-or-bounced
    versions: ["0.12", "13.0"]
    failure: expected "dropped" or "bounced", but got "stored"
    instead: Treats the message as one to the bare address, and stores it.

  - test: stanza/with-an-offline-account-a-message-of-type-normal-to-a-missing-resource-is-dropped-or-bounced
    versions: ["0.12", "13.0"]
    failure: expected "dropped" or "bounced", but got "stored"
    instead: Treats the message as one to the bare address, and stores it.

  - test: stanza/with-one-resource-a-message-of-type-normal-to-a-missing-resource-is-dropped-or-bounced
    versions: ["0.12", "13.0"]
    failure: expected "dropped" or "bounced", but got "delivered to main"
    instead: Treats the message as one to the bare address, and delivers it to another resource.

  - test: stanza/with-two-resources-a-message-of-type-normal-to-a-missing-resource-is-dropped-or-bounced
    versions: ["0.12", "13.0"]
    failure: expected "dropped" or "bounced", but got "delivered to higher"
    instead: Treats the message as one to the bare address, and delivers it to another resource.

  - test: stanza/withdrawing-a-request-leaves-the-contacts-roster-alone
    versions: ["0.12", "13.0"]
    failure: bob did not expect <iq type="set"><query xmlns="jabber:iq:roster"><item/></query></iq>, but got one
    instead: Pushes the removal of an item that the contact's roster never had.
