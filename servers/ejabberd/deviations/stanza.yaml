format: 1
deviations:
  - test: stanza/a-cancellation-arrives-before-its-push
    versions: ["23.01", "24.12"]
    failure: expected "unsubscribed, then push", but got "push, then unsubscribed"
    instead: Sends the roster push first, and the presence stanza that explains it afterwards.

  - test: stanza/a-cancellation-reaches-an-interested-resource-that-sent-no-presence
    versions: ["23.01", "24.12"]
    failure: alice/other expected <presence from="bob@localhost" type="unsubscribed"/>, but none came
    instead: Delivers the stanza to available resources only. A resource that asked for the roster but sent no presence gets just the push.

  - test: stanza/a-comment-ends-the-stream
    versions: ["23.01", "24.12"]
    failure: expected "a stream error", but got "no answer"
    instead: Skips it, and handles the stanza as usual.

  - test: stanza/a-login-as-another-than-the-header-named-is-ended
    versions: ["23.01", "24.12"]
    failure: expected "failure" or "error" or "the end", but got "success"
    instead: Does not compare the authenticated user with the "from" of the stream header.

  - test: stanza/a-prefix-declared-in-the-senders-header-does-not-break-the-recipients-stream
    versions: ["23.01", "24.12"]
    failure: expected "an intact stream", but got "a broken stream"
    instead: Delivers the stanza with the prefix undeclared, so a recipient that checks namespaces must end its stream.

  - test: stanza/a-probe-for-a-contact-comes-from-the-users-bare-address
    versions: ["23.01", "24.12"]
    failure: expected <presence from="alice@localhost" to="granted-none@component.localhost"/>, but <presence> has from="alice@localhost/main", not "alice@localhost"
    instead: Sends the probe from the full address, as RFC 3921 had it.

  - test: stanza/a-probe-for-a-full-address-gets-no-details
    versions: ["23.01", "24.12"]
    failure: alice did not expect <presence from="bob@localhost/main" type="available"><status>Busy</status></presence>, but got one
    instead: Answers with the resource's whole last presence.

  - test: stanza/a-probe-for-an-offline-contact-is-answered-unavailable
    versions: ["23.01", "24.12"]
    failure: alice expected <presence from="bob@localhost" type="unavailable"/>, but none came
    instead: Does not answer.

  - test: stanza/a-probe-from-one-who-is-not-subscribed-is-answered-unsubscribed
    versions: ["23.01", "24.12"]
    failure: expected "unsubscribed", but got "silence"
    instead: Does not answer, so a subscription that only the prober's server believes in is never cleared.

  - test: stanza/a-processing-instruction-ends-the-stream
    versions: ["23.01", "24.12"]
    failure: expected "a stream error", but got "no answer"
    instead: Skips it, and handles the stanza as usual.

  - test: stanza/a-request-to-an-offline-contact-is-kept-whole-until-they-come-online
    versions: ["23.01"]
    failure: expected <presence><parcel size="small" xmlns="urn:example:unknown"><content>socks</content></parcel></presence>, but <presence> has no <parcel size="small" xmlns="urn:example:unknown"><content>socks</content></parcel>
    instead: Keeps only the status text of a request, and drops its extension elements.

  - test: stanza/a-roster-group-cannot-have-an-empty-name
    versions: ["23.01", "24.12"]
    failure: expected the stanza error not-acceptable, but got bad-request
    instead: Refuses the set with bad-request.

  - test: stanza/a-roster-result-has-a-version-though-the-client-gave-none
    versions: ["23.01", "24.12"]
    failure: expected "a version", but got "no version"
    instead: Gives a version only when the request has a ver attribute.

  - test: stanza/a-sender-cannot-forge-the-servers-delay-stamp
    versions: ["23.01", "24.12"]
    failure: bob did not expect <message><delay from="localhost" stamp="…" xmlns="urn:xmpp:delay"/></message>, but got one
    instead: Delivers the message with the sender's delay element, which names the server.

  - test: stanza/a-stanza-sent-before-binding-ends-the-stream
    versions: ["23.01", "24.12"]
    failure: expected "stream error not-authorized", but got "no answer"
    instead: Drops the stanza, and keeps the stream open.

  - test: stanza/a-stranger-gets-a-list-of-an-accounts-items-without-its-resources
    versions: ["23.01", "24.12"]
    failure: refused with subscription-required
    instead: Refuses with subscription-required.

  - test: stanza/a-strangers-request-does-not-reach-a-resource
    versions: ["23.01", "24.12"]
    failure: expected a refusal, but it succeeded
    instead: Delivers the request, whose answer shows that the resource is online.

  - test: stanza/a-stream-declared-in-another-encoding-is-ended
    versions: ["23.01", "24.12"]
    failure: expected a stream error, but got <stream:features>
    instead: Ignores the declared encoding, and offers its features.

  - test: stanza/a-user-who-names-another-as-authorization-identity-never-gets-that-address
    versions: ["23.01", "24.12"]
    failure: expected 'victim@localhost' not to be 'victim@localhost'
    instead: Accepts a PLAIN login whose authorization identity is another user's bare JID, and binds that user's address. Upstream commit e0f0a5ca1 adds a check of the identity.

  - test: stanza/an-address-with-a-dot-after-the-domain-reaches-the-same-user
    versions: ["23.01", "24.12"]
    failure: bob expected <message from="alice@localhost/main"><body>Hello</body></message>, but none came
    instead: Keeps the dot, and so does not take the domain for its own.

  - test: stanza/an-address-with-a-localpart-of-1024-bytes-is-refused-as-malformed
    versions: ["23.01", "24.12"]
    failure: expected "stanza error jid-malformed", but got "stanza error bad-request"
    instead: Refuses the stanza with bad-request.

  - test: stanza/an-address-with-a-quotation-mark-in-the-localpart-is-refused-as-malformed
    versions: ["23.01", "24.12"]
    failure: expected "stanza error jid-malformed", but got "stanza error bad-request"
    instead: Refuses the stanza with bad-request.

  - test: stanza/an-address-with-a-resource-of-1024-bytes-is-refused-as-malformed
    versions: ["23.01", "24.12"]
    failure: expected "stanza error jid-malformed", but got "stanza error bad-request"
    instead: Refuses the stanza with bad-request.

  - test: stanza/an-address-with-a-space-in-the-localpart-is-refused-as-malformed
    versions: ["23.01", "24.12"]
    failure: expected "stanza error jid-malformed", but got "stanza error bad-request"
    instead: Refuses the stanza with bad-request.

  - test: stanza/an-address-with-a-symbol-as-its-localpart-is-refused-as-malformed
    versions: ["23.01", "24.12"]
    failure: expected "stanza error jid-malformed", but got "stanza error service-unavailable"
    instead: Takes the address as valid, as the older stringprep rules of RFC 6122 do.

  - test: stanza/an-address-with-an-empty-domain-is-refused-as-malformed
    versions: ["23.01", "24.12"]
    failure: expected "stanza error jid-malformed", but got "stanza error bad-request"
    instead: Refuses the stanza with bad-request.

  - test: stanza/an-address-with-an-empty-localpart-is-refused-as-malformed
    versions: ["23.01", "24.12"]
    failure: expected "stanza error jid-malformed", but got "stanza error bad-request"
    instead: Refuses the stanza with bad-request.

  - test: stanza/an-address-with-an-empty-resource-is-refused-as-malformed
    versions: ["23.01", "24.12"]
    failure: expected "stanza error jid-malformed", but got "stanza error bad-request"
    instead: Refuses the stanza with bad-request.

  - test: stanza/an-approval-arrives-before-its-push
    versions: ["23.01", "24.12"]
    failure: expected "subscribed, then push", but got "push, then subscribed"
    instead: Sends the roster push first, and the presence stanza that explains it afterwards.

  - test: stanza/an-approval-reaches-an-interested-resource-that-sent-no-presence
    versions: ["23.01", "24.12"]
    failure: alice/other expected <presence from="bob@localhost" type="subscribed"/>, but none came
    instead: Delivers the stanza to available resources only. A resource that asked for the roster but sent no presence gets just the push.

  - test: stanza/an-auth-element-with-no-mechanism-gets-invalid-mechanism
    versions: ["23.01", "24.12"]
    failure: expected the SASL error invalid-mechanism, but got malformed-request
    instead: Fails with malformed-request.

  - test: stanza/an-inbound-cancellation-for-a-missing-resource-is-ignored
    versions: ["23.01", "24.12"]
    failure: expected "to", but got "none"
    instead: Ignores the resource, and ends the subscription.

  - test: stanza/an-inbound-subscribed-leads-from-each-state-to-the-right-one
    versions: ["23.01", "24.12"]
    failure: 'expected "no fault", but got "From: the roster shows both"'
    instead: In the state From, accepts and delivers an approval that the user never asked for, and moves to Both.

  - test: stanza/an-inbound-subscribed-that-changes-nothing-is-neither-delivered-nor-pushed
    versions: ["23.01", "24.12"]
    failure: 'expected "no fault", but got "From: delivered"'
    instead: In the state From, accepts and delivers an approval that the user never asked for, and moves to Both.

  - test: stanza/an-outbound-subscribed-that-changes-nothing-is-not-routed
    versions: ["23.01", "24.12"]
    failure: 'expected "no fault", but got "None: routed; From: routed; None + Pending Out: routed; From + Pending Out: routed; To: routed; Both: routed"'
    instead: Routes the stanza in every state.

  - test: stanza/an-outbound-unsubscribed-that-changes-nothing-is-not-routed
    versions: ["23.01", "24.12"]
    failure: 'expected "no fault", but got "None: routed; None + Pending Out: routed; To: routed"'
    instead: Routes the stanza in every state.

  - test: stanza/an-unknown-account-has-an-empty-list-of-items
    versions: ["23.01", "24.12"]
    failure: refused with subscription-required
    instead: Refuses with subscription-required.

  - test: stanza/an-unknown-content-namespace-ends-the-stream
    versions: ["23.01", "24.12"]
    failure: expected "stream error invalid-namespace", but got "stream error invalid-xml"
    instead: Ends the stream with invalid-xml.

  - test: stanza/an-unknown-subscription-value-in-a-roster-set-is-ignored
    versions: ["23.01", "24.12"]
    failure: refused with bad-request
    instead: Refuses the set with bad-request.

  - test: stanza/an-unsubscribe-arrives-before-its-push
    versions: ["23.01", "24.12"]
    failure: expected "unsubscribe, then push", but got "push, then unsubscribe"
    instead: Sends the roster push first, and the presence stanza that explains it afterwards.

  - test: stanza/an-unsubscribe-reaches-an-interested-resource-that-sent-no-presence
    versions: ["23.01", "24.12"]
    failure: bob/other expected <presence from="alice@localhost" type="unsubscribe"/>, but none came
    instead: Delivers the stanza to available resources only. A resource that asked for the roster but sent no presence gets just the push.

  - test: stanza/credentials-may-wait-for-an-empty-challenge
    versions: ["23.01", "24.12"]
    failure: expected <challenge xmlns="urn:ietf:params:xml:ns:xmpp-sasl"/>, but it is <failure>, not <challenge>
    instead: Fails with not-authorized when PLAIN comes with no initial response.

  - test: stanza/data-that-is-not-base-64-is-refused-as-such
    versions: ["23.01", "24.12"]
    failure: expected the SASL error incorrect-encoding, but got malformed-request
    instead: Fails with malformed-request.

  - test: stanza/info-on-an-account-is-unavailable-to-one-who-may-not-see-its-presence
    versions: ["23.01", "24.12"]
    failure: expected a refusal, but it succeeded
    instead: Answers anyone with whom the account has a subscription in either direction, even one whom it only watches.

  - test: stanza/info-on-an-unknown-account-is-unavailable
    versions: ["23.01", "24.12"]
    failure: expected the stanza error service-unavailable, but got subscription-required
    instead: Refuses with subscription-required.

  - test: stanza/nobody-can-act-as-another-user
    versions: ["23.01", "24.12"]
    failure: expected the SASL error invalid-authzid, but got <success>
    instead: Accepts a PLAIN login whose authorization identity is another user's bare JID, and binds that user's address. Upstream commit e0f0a5ca1 adds a check of the identity.

  - test: stanza/presence-of-an-unknown-type-is-a-bad-request
    versions: ["23.01", "24.12"]
    failure: expected the stanza error bad-request, but got <presence>
    instead: Takes type="available" as available presence.

  - test: stanza/presence-to-a-bare-address-keeps-that-address
    versions: ["23.01", "24.12"]
    failure: expected <presence to="bob@localhost"/>, but <presence> has to="bob@localhost/main", not "bob@localhost"
    instead: Rewrites "to" to the full address of each resource.

  - test: stanza/removing-an-item-that-the-roster-lacks-is-an-error
    versions: ["23.01", "24.12"]
    failure: expected a refusal, but it succeeded
    instead: Answers with a result.

  - test: stanza/restricted-xml-is-named-as-such
    versions: ["23.01", "24.12"]
    failure: expected "stream error restricted-xml", but got "no answer"
    instead: Skips the comment, and handles the stanza as usual.

  - test: stanza/subscribed-in-the-state-to-changes-nothing
    versions: ["23.01", "24.12"]
    failure: 'expected "alice: to", but got "alice: both"'
    instead: "Takes an approval that nobody asked for as a subscription: the user's item goes from \"to\" to \"both\", while the contact's stays \"from\"."

  - test: stanza/the-server-does-not-answer-a-ping-for-an-unknown-account
    versions: ["23.01", "24.12"]
    failure: expected a refusal, but it succeeded
    instead: Answers a ping to any bare address on its domain with a result.

  - test: stanza/the-server-does-not-answer-in-the-name-of-a-host-that-it-lacks
    versions: ["23.01", "24.12"]
    failure: expected 'unknown.invalid' not to be 'unknown.invalid'
    instead: Puts the unknown host that the client asked for in the "from" of its header.

  - test: stanza/the-server-does-not-claim-a-language-that-it-cannot-speak
    versions: ["23.01", "24.12"]
    failure: expected 'qaa' not to be 'qaa'
    instead: Echoes whatever language the client's header has.

  - test: stanza/unavailable-presence-comes-back-to-the-resource-that-sent-it
    versions: ["23.01", "24.12"]
    failure: alice expected <presence from="alice@localhost/main" type="unavailable"/>, but none came
    instead: Does not send it back to the resource that sent it.

  - test: stanza/unsubscribe-in-the-state-none-pending-out-in-leads-to-none-pending-in
    versions: ["23.01", "24.12"]
    failure: 'expected "pushed to alice: none", but got "pushed to alice: nothing"'
    instead: Changes the item but sends no push when the contact's own request is still pending, so clients keep showing the old state.

  - test: stanza/unsubscribe-in-the-state-to-pending-in-leads-to-none-pending-in
    versions: ["23.01", "24.12"]
    failure: 'expected "pushed to alice: none", but got "pushed to alice: nothing"'
    instead: Changes the item but sends no push when the contact's own request is still pending, so clients keep showing the old state.

  - test: stanza/unsubscribed-in-the-state-from-pending-out-leads-to-none-pending-out
    versions: ["23.01", "24.12"]
    failure: 'expected "pushed to bob: none", but got "pushed to bob: nothing"'
    instead: Changes the item but sends no push when the contact's own request is still pending, so clients keep showing the old state.

  - test: stanza/unsubscribed-in-the-state-none-pending-out-in-leads-to-none-pending-out
    versions: ["23.01", "24.12"]
    failure: 'expected "pushed to bob: none", but got "pushed to bob: nothing"'
    instead: Changes the item but sends no push when the contact's own request is still pending, so clients keep showing the old state.

  - test: stanza/whoever-got-directed-presence-may-probe-that-resource
    versions: ["23.01", "24.12"]
    failure: bob expected <presence from="alice@localhost/main"/>, but none came
    instead: Does not answer the probe.

  - test: stanza/with-a-negative-resource-a-message-of-type-normal-to-a-missing-resource-is-dropped-or-bounced
    versions: ["23.01", "24.12"]
    failure: expected "dropped" or "bounced", but got "stored"
    instead: Treats the message as one to the bare address, and stores it.

  - test: stanza/with-an-offline-account-a-message-of-type-normal-to-a-missing-resource-is-dropped-or-bounced
    versions: ["23.01", "24.12"]
    failure: expected "dropped" or "bounced", but got "stored"
    instead: Treats the message as one to the bare address, and stores it.

  - test: stanza/with-one-resource-a-message-of-type-normal-to-a-missing-resource-is-dropped-or-bounced
    versions: ["23.01", "24.12"]
    failure: expected "dropped" or "bounced", but got "delivered to main"
    instead: Treats the message as one to the bare address, and delivers it to another resource.

  - test: stanza/with-two-resources-a-message-of-type-normal-to-a-missing-resource-is-dropped-or-bounced
    versions: ["23.01", "24.12"]
    failure: expected "dropped" or "bounced", but got "delivered to higher"
    instead: Treats the message as one to the bare address, and delivers it to another resource.
