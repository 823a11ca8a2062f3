format: 1
ran: ["0.12.3", "13.0.1", "13.0.8"]
findings:
  - id: prosody/forged-server-delay
    title: A sender can backdate a message with a delay stamp in the server's name.
    impact: interop
    versions: 0.12.3 to 13.0.8
    note: XEP-0203 also warns recipients against relying on such stamps.
    tests:
      - test: stanza/a-sender-cannot-forge-the-servers-delay-stamp
        failure: bob did not expect <message><delay from="localhost" stamp="…" xmlns="urn:xmpp:delay"/></message>, but got one

  - id: prosody/strangers-request-delivered
    title: A stranger's request is delivered to a resource, whose answer shows that the user is online.
    impact: interop
    versions: 0.12.3 to 13.0.8
    note: The stranger must know or guess the resource.
    tests:
      - test: stanza/a-strangers-request-does-not-reach-a-resource
        failure: "the answer to alice's <iq type=\"get\"><ping xmlns=\"urn:xmpp:ping\">: wanted the stanza error service-unavailable, but got success"

  - id: prosody/pre-approval-irrevocable
    title: A pre-approval cannot be taken back, so the contact's later request gets them the user's presence.
    impact: interop
    versions: 0.12.3 to 13.0.6
    note: Removing the contact from the roster does end it. The source of 13.0.6 still has the fault.
    tests:
      - test: stanza/a-pre-approval-can-be-taken-back
        failure: "the subscription to alice@localhost in bob's roster: wanted \"none, asking\", but got \"to\""

  - id: prosody/room-registration-unanswered
    tests:
      - test: stanza/a-registration-to-a-room-is-answered-and-harms-nothing-whichever-part-is-missing-or-out-of-range
        versions: 0.12.3 to 13.0.1
        failure: 'the forms that get no answer: wanted "none", but got "nothing as the value of muc#register_roomnick; no <value/> in muc#register_roomnick; no var in muc#register_roomnick; no muc#register_roomnick; no <value/> in FORM_TYPE"'

  - id: prosody/pubsub-partial-options-unanswered
    tests:
      - test: stanza/a-change-of-options-to-a-personal-service-is-answered-and-harms-nothing-whichever-part-is-missing-or-out-of-range
        failure: 'the forms that get no answer: wanted "none", but got "no var in pubsub#include_body; no pubsub#include_body; no var in FORM_TYPE; no FORM_TYPE; no <x/> in <options/>"'
      - test: stanza/a-change-of-options-to-the-pubsub-service-is-answered-and-harms-nothing-whichever-part-is-missing-or-out-of-range
        failure: 'the forms that get no answer: wanted "none", but got "no var in pubsub#include_body; no pubsub#include_body; no var in FORM_TYPE; no FORM_TYPE; no <x/> in <options/>"'

  - id: prosody/pubsub-malformed-affiliate-unanswered
    tests:
      - test: stanza/a-change-of-affiliates-to-a-personal-service-is-answered-and-harms-nothing-whichever-part-is-missing-or-out-of-range
        failure: 'the forms that get no answer: wanted "none", but got "no jid in <affiliation/>"'
      - test: stanza/a-change-of-affiliates-to-the-pubsub-service-is-answered-and-harms-nothing-whichever-part-is-missing-or-out-of-range
        failure: 'the forms that get no answer: wanted "none", but got "no jid in <affiliation/>"'

  - id: prosody/pubsub-incomplete-request-unanswered
    title: Options or preconditions without a form, and an owner's subscription without an address, raise an error in the server and get no reply.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: stanza/a-change-of-subscribers-to-the-pubsub-service-is-answered-and-harms-nothing-whichever-part-is-missing-or-out-of-range
        failure: 'the forms that get no answer: wanted "none", but got "no jid in <subscription/>"'
      - test: stanza/a-publication-with-preconditions-to-a-personal-service-is-answered-and-harms-nothing-whichever-part-is-missing-or-out-of-range
        failure: 'the forms that get no answer: wanted "none", but got "no <x/> in <publish-options/>"'
      - test: stanza/a-subscription-to-a-personal-service-is-answered-and-harms-nothing-whichever-part-is-missing-or-out-of-range
        failure: 'the forms that get no answer: wanted "none", but got "no <x/> in <options/>"'
      - test: stanza/a-subscription-to-the-pubsub-service-is-answered-and-harms-nothing-whichever-part-is-missing-or-out-of-range
        failure: 'the forms that get no answer: wanted "none", but got "no <x/> in <options/>"'

  - id: prosody/command-without-form-unanswered
    title: A command that has begun and is completed without its form raises an error in the server and gets no reply.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: stanza/the-second-step-of-a-command-to-the-domain-is-answered-and-harms-nothing-whichever-part-is-missing-or-out-of-range
        failure: 'the forms that get no answer: wanted "none", but got "no <x/> in <command/>"'

  - id: prosody/odd-port-unanswered
    title: A request for the credentials of a service whose port is no integer raises an error in the server and gets no reply.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: stanza/a-request-for-credentials-to-the-domain-is-answered-and-harms-nothing-whichever-part-is-missing-or-out-of-range
        failure: 'the forms that get no answer: wanted "none", but got "10^30 as port; 1.5 as port"'

  - id: prosody/negative-history-length-freezes
    title: A room accepts a negative length for its history, and its next message sends the whole server into an endless loop.
    impact: security
    severity: high
    threat: Anyone who may create or configure a room can stop the server for all its users until it is killed.
    needs: [muc]
    versions: 0.12.3 to 13.0.8
    tests:
      - test: stanza/a-change-of-a-rooms-limits-is-answered-and-harms-nothing-whichever-part-is-missing-or-out-of-range
        failure: 'the harm done: wanted "none", but got "after -1 as the value of muc#roomconfig_historylength, an ordinary request gets no answer"'

  - id: prosody/empty-form-type-unanswered
    title: An archive query or a room registration whose FORM_TYPE has no value raises an error in the server and gets no reply.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: stanza/a-query-by-address-and-time-to-a-room-is-answered-and-harms-nothing-whichever-part-is-missing-or-out-of-range
        failure: 'the forms that get no answer: wanted "none", but got "no <value/> in FORM_TYPE"'
      - test: stanza/a-query-by-address-and-time-to-an-account-is-answered-and-harms-nothing-whichever-part-is-missing-or-out-of-range
        failure: 'the forms that get no answer: wanted "none", but got "no <value/> in FORM_TYPE"'
      - test: stanza/a-registration-to-a-room-is-answered-and-harms-nothing-whichever-part-is-missing-or-out-of-range
        versions: 13.0.8
        failure: 'the forms that get no answer: wanted "none", but got "no <value/> in FORM_TYPE"'

  - id: prosody/removal-misdirects-unavailable
    title: Removing a contact sends unavailable presence to one whom the user only watches, which shows them the user's resources, and none to a subscriber.
    impact: interop
    versions: 0.12.3 to 13.0.6
    note: The source of 13.0.6 still has the fault.
    tests:
      - test: stanza/removing-a-contact-whom-the-user-only-watches-reveals-no-resource
        failure: 'what the contact gets, <presence from="alice@localhost/main" to="granted-none@component.localhost" type="unavailable" xmlns="jabber:component:accept"/> among it: wanted "unsubscribe", but got "unavailable, unsubscribe"'
      - test: stanza/a-subscriber-who-is-removed-from-the-roster-sees-the-user-go-offline
        failure: bob expected <presence from="alice@localhost/main" type="unavailable"/>, but none came

  - id: prosody/own-headline-dropped
    title: A headline to the sender's own account is dropped.
    impact: data-loss
    versions: 0.12.3 to 13.0.8
    tests:
      - test: stanza/a-headline-to-the-senders-own-account-is-delivered
        failure: alice expected <message type="headline"><body>News</body></message>, but none came

  - id: prosody/pre-approval-lost-on-update
    title: A pre-approval is forgotten when its roster item is updated.
    impact: data-loss
    versions: 0.12.3 to 13.0.6
    note: The source of 13.0.6 still has the fault.
    tests:
      - test: stanza/a-pre-approval-survives-a-change-of-the-contacts-name
        failure: "the subscription to alice@localhost in bob's roster: wanted \"to\", but got \"none, asking\""

  - id: prosody/normal-message-rerouted
    title: A normal message for a resource that is not there goes to another resource or is stored, as only a chat message should.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: stanza/with-a-negative-resource-a-message-of-type-normal-to-a-missing-resource-is-dropped-or-bounced
        failure: 'what became of the message: wanted "dropped" or "bounced", but got "stored"'
      - test: stanza/with-an-offline-account-a-message-of-type-normal-to-a-missing-resource-is-dropped-or-bounced
        failure: 'what became of the message: wanted "dropped" or "bounced", but got "stored"'
      - test: stanza/with-one-resource-a-message-of-type-normal-to-a-missing-resource-is-dropped-or-bounced
        failure: 'what became of the message: wanted "dropped" or "bounced", but got "delivered to main"'
      - test: stanza/with-two-resources-a-message-of-type-normal-to-a-missing-resource-is-dropped-or-bounced
        failure: 'what became of the message: wanted "dropped" or "bounced", but got "delivered to higher"'

  - id: prosody/plain-needs-initial-response
    title: A PLAIN login fails unless the credentials come with its first element.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: stanza/credentials-may-wait-for-an-empty-challenge
        failure: expected <challenge xmlns="urn:ietf:params:xml:ns:xmpp-sasl"/>, but it is <failure>, not <challenge>

  - id: prosody/unsubscribed-probe-unanswered
    title: A probe from one who is not subscribed gets no answer, so a subscription that only their server believes in is never cleared.
    impact: interop
    versions: 0.12.3 to 13.0.6
    note: The source of 13.0.6 still has the fault.
    tests:
      - test: stanza/a-probe-from-one-who-is-not-subscribed-is-answered-unsubscribed
        failure: 'the answer to the probe: wanted "unsubscribed", but got "silence"'

  - id: prosody/directed-probe-unanswered
    title: A probe from one who got directed presence gets no answer, so a room cannot check that an occupant is still there.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: stanza/whoever-got-directed-presence-may-probe-that-resource
        failure: bob expected <presence from="alice@localhost/main"/>, but none came

  - id: prosody/ping-for-unknown-account
    title: A ping to an account that does not exist gets a result.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: stanza/the-server-does-not-answer-a-ping-for-an-unknown-account
        failure: "the answer to alice's <iq type=\"get\"><ping xmlns=\"urn:xmpp:ping\">: wanted the stanza error service-unavailable, but got success"

  - id: prosody/pre-approval-not-shown
    title: Neither pushes nor the roster show a pre-approval.
    impact: interop
    versions: 0.12.3 to 13.0.6
    note: The source of 13.0.6 still has the fault.
    tests:
      - test: stanza/a-pre-approval-is-pushed-with-its-flag
        failure: 'approved on the pushed item: wanted "flagged", but got "not flagged"'
      - test: stanza/a-pre-approval-shows-in-the-roster
        failure: 'approved on the roster item: wanted "flagged", but got "not flagged"'

  - id: prosody/stored-messages-need-initial-presence
    title: Stored messages are not delivered when a negative priority rises, but wait for the next presence session.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: stanza/a-stored-message-is-delivered-when-a-priority-rises-to-zero
        failure: bob expected <message from="alice@localhost/main"/>, but none came

  - id: prosody/unsubscribe-unanswered
    title: One who unsubscribes gets neither an acknowledgement nor unavailable presence, so the contact seems to stay online.
    impact: interop
    versions: 0.12.3 to 13.0.6
    note: The source of 13.0.6 still has the fault.
    tests:
      - test: stanza/whoever-unsubscribes-sees-the-contact-go-offline
        failure: alice expected <presence from="bob@localhost/main" type="unavailable"/>, but none came
      - test: stanza/an-unsubscribe-is-acknowledged-with-unsubscribed
        failure: 'the answer to an unsubscribe: wanted "acknowledged", but got "silence"'

  - id: prosody/chat-state-stored
    title: A message with nothing but a chat state is stored, and delivered at the next login.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: stanza/a-message-with-nothing-but-a-chat-state-is-not-stored
        failure: 'what became of the message: wanted "dropped" or "bounced", but got "stored"'

  - id: prosody/header-sender-unchecked
    title: A login succeeds though the stream header named another user.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: stanza/a-login-as-another-than-the-header-named-is-ended
        failure: "the answer to a login as another than the header's from: wanted \"failure\" or \"error\" or \"the end\", but got \"success\""

  - id: prosody/probe-from-full-address
    title: Probes are sent from the user's full address, not the bare one.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    note: RFC 3921 had it so, and RFC 6121 says that some servers still do.
    tests:
      - test: stanza/a-probe-for-a-contact-comes-from-the-users-bare-address
        failure: expected <presence from="alice@localhost" to="granted-none@component.localhost"/>, but <presence> has from="alice@localhost/main", not "alice@localhost"

  - id: prosody/full-probe-taken-as-bare
    title: A subscriber's probe for one resource gets the whole presence of every resource.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: stanza/a-probe-for-a-full-address-gets-no-details
        failure: alice did not expect <presence from="bob@localhost/main" type="available"><status>Busy</status></presence>, but got one
      - test: stanza/a-probe-for-a-full-address-reveals-no-other-resource
        failure: alice did not expect <presence from="bob@localhost/other"/>, but got one

  - id: prosody/stringprep-addresses
    title: A symbol is accepted in a localpart.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    note: The server follows the stringprep rules of RFC 6122, which RFC 7622 replaced.
    tests:
      - test: stanza/an-address-with-a-symbol-as-its-localpart-is-refused-as-malformed
        failure: "the server's reaction to <iq id=\"…\" to=\"♚@localhost\" type=\"get\"><parcel size=\"small\" xmlns=\"urn:example:unknown\"><content>socks</content></parcel></iq>: wanted \"stanza error jid-malformed\", but got \"stanza error service-unavailable\""

  - id: prosody/cancellation-for-missing-resource
    title: A cancellation for a resource that is not there ends the subscription, where it should be ignored.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    note: §8.5.3.2.2 has it ignored, while §3.2.3 looks only at the roster.
    tests:
      - test: stanza/an-inbound-cancellation-for-a-missing-resource-is-ignored
        failure: "the subscription to granted-none@component.localhost in alice's roster: wanted \"to\", but got \"none\""

  - id: prosody/unknown-host-echoed
    title: The header before host-unknown comes in the name of the unknown host.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: stanza/the-server-does-not-answer-in-the-name-of-a-host-that-it-lacks
        failure: "\"from\" in the server's header: wanted another value, but got the same"

  - id: prosody/own-recipient-removed
    title: A message to the sender's own account is delivered with no recipient.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: stanza/a-message-to-the-senders-own-account-keeps-its-recipient
        failure: expected <message to="alice@localhost"/>, but <message> has no to

  - id: prosody/roster-groups-unchecked
    title: A roster set with an empty or a repeated group is accepted.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: stanza/a-roster-group-cannot-have-an-empty-name
        failure: "the answer to alice's <iq type=\"set\"><query xmlns=\"jabber:iq:roster\"><item>: wanted the stanza error not-acceptable, but got success"
      - test: stanza/a-roster-item-cannot-be-in-one-group-twice
        failure: "the answer to alice's <iq type=\"set\"><query xmlns=\"jabber:iq:roster\"><item>: wanted the stanza error bad-request, but got success"

  - id: prosody/foreign-roster-condition
    title: A roster set for another account gets service-unavailable, not forbidden.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: stanza/a-roster-set-for-another-account-is-forbidden
        failure: "the answer to alice's <iq type=\"set\"><query xmlns=\"jabber:iq:roster\"><item>: wanted the stanza error forbidden, but got service-unavailable"

  - id: prosody/limits-before-tls
    title: Stream limits are advertised before TLS, though TLS is required.
    impact: cosmetic
    versions: 13.0.1 to 13.0.8
    note: The limits are those of XEP-0478, which is newer than RFC 6120's advice.
    tests:
      - test: stanza/a-server-that-requires-tls-offers-nothing-else-before-it
        failure: 'the features beside STARTTLS before TLS: wanted none, but got ["urn:xmpp:stream-limits:0"]'

  - id: prosody/early-stanza-bounced
    title: A stanza that is sent before authentication or binding gets service-unavailable, where it should end the stream.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: stanza/a-stanza-sent-before-authentication-ends-the-stream
        failure: "the server's reaction to <message to=\"nobody@localhost\"><body>Hello</body></message>: wanted \"stream error not-authorized\", but got \"stanza error service-unavailable\""
      - test: stanza/a-stanza-sent-before-binding-ends-the-stream
        failure: "the server's reaction to <message to=\"nobody@localhost\"><body>Hello</body></message>: wanted \"stream error not-authorized\", but got \"stanza error service-unavailable\""

  - id: prosody/account-items-refused
    title: A stranger's request for an account's items gets service-unavailable, not an empty list.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: stanza/a-stranger-gets-a-list-of-an-accounts-items-without-its-resources
        failure: "the answer to bob's <iq type=\"get\"><query xmlns=\"http://jabber.org/protocol/disco#items\">: wanted success, but got service-unavailable"
      - test: stanza/an-unknown-account-has-an-empty-list-of-items
        failure: "the answer to alice's <iq type=\"get\"><query xmlns=\"http://jabber.org/protocol/disco#items\">: wanted success, but got service-unavailable"

  - id: prosody/account-lacks-info-feature
    title: An account does not list disco#info among its features.
    impact: cosmetic
    versions: 0.12.3 to 0.12.4
    fixedIn: 0.12.5
    upstream: https://issues.prosody.im/1664
    tests:
      - test: stanza/an-account-lists-the-info-feature
        failure: "disco#info among the account's features: wanted \"listed\", but got \"not listed\""

  - id: prosody/account-items-lack-resources
    title: An account's items do not show its resources to a subscriber.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: stanza/an-accounts-items-show-its-resources-to-a-subscriber
        failure: "the account's items: wanted \"alice@localhost/main\" in it, but got none"

  - id: prosody/approval-routed-again
    title: An approval is sent again to a contact who is already subscribed.
    impact: cosmetic
    versions: 0.12.3 to 13.0.6
    note: The source of 13.0.6 still has the fault.
    tests:
      - test: stanza/an-outbound-subscribed-that-changes-nothing-is-not-routed
        failure: 'the states in which the server does otherwise: wanted "no fault", but got "From: routed; From + Pending Out: routed; Both: routed"'

  - id: prosody/content-namespace-condition
    title: An unknown content namespace gets unsupported-stanza-type, not invalid-namespace.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: stanza/an-unknown-content-namespace-ends-the-stream
        failure: "the server's reaction to <stream:stream xmlns='urn:example:unknown' xmlns:stream='http://etherx.jabber.org/streams' to='localhost' version='1.0'><message/>: wanted \"stream error invalid-namespace\", but got \"stream error unsupported-stanza-type\""

  - id: prosody/authzid-ignored
    title: A login that names another user as authorization identity succeeds as the user who gave the password, where it should get invalid-authzid.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: stanza/nobody-can-act-as-another-user
        failure: "the end of the login: wanted the SASL error invalid-authzid, but got <success>"

  - id: prosody/restricted-xml-condition
    title: Restricted XML ends the stream with not-well-formed, not restricted-xml.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: stanza/restricted-xml-is-named-as-such
        failure: "the server's reaction to <message type='headline'><!-- aside --></message>: wanted \"stream error restricted-xml\", but got \"stream error not-well-formed\""

  - id: prosody/cancellation-before-unavailable
    title: A cancellation comes before the unavailable presence that should go ahead of it.
    impact: cosmetic
    versions: 0.12.3 to 13.0.6
    note: The source of 13.0.6 still has the fault.
    tests:
      - test: stanza/unavailable-presence-goes-ahead-of-a-cancellation
        failure: 'the order in which alice is told: wanted "unavailable, then unsubscribed", but got "unsubscribed, then unavailable"'

  - id: prosody/removal-from-full-address
    title: What the removal of a contact sends them comes from the user's full address, not the bare one.
    impact: cosmetic
    versions: 0.12.3 to 13.0.6
    note: The source of 13.0.6 still has the fault.
    tests:
      - test: stanza/what-a-removal-sends-comes-from-the-bare-address
        failure: 'the senders of unsubscribe and unsubscribed: wanted ["alice@localhost", "alice@localhost"], but got ["alice@localhost/main", "alice@localhost/main"]'

  - id: prosody/withdrawal-pushes-removal
    title: A withdrawn request pushes the removal of an item that the contact's roster never had.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: stanza/withdrawing-a-request-leaves-the-contacts-roster-alone
        failure: bob did not expect <iq type="set"><query xmlns="jabber:iq:roster"><item/></query></iq>, but got one

  - id: prosody/subscribers-headline-dropped
    title: A subscriber's headline for a resource that is not there is dropped, where an error is advised.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    note: §8.1 advises the error, while §8.5.3.2.1 allows either.
    tests:
      - test: stanza/a-subscribers-headline-message-to-a-missing-resource-is-bounced-not-dropped
        failure: 'what became of the message: wanted "bounced", but got "dropped"'

  - id: prosody/directed-list-keeps-leavers
    title: One who got directed presence is told when the user goes, even after sending the user unavailable presence.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: stanza/whoever-has-sent-the-user-unavailable-presence-is-not-told-when-the-user-goes
        failure: bob did not expect <presence from="alice@localhost/main" type="unavailable"/>, but got one

  - id: prosody/probe-answer-lacks-id
    title: An answer to a probe that the server makes up itself lacks the probe's id.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: stanza/the-answer-for-an-offline-contact-has-the-probes-id
        failure: "the id of the answer: wanted \"the probe's\", but got \"not the probe's\""
      - test: stanza/the-answer-unsubscribed-has-the-probes-id
        versions: 13.0.8
        failure: "the id of the answer: wanted \"the probe's\", but got \"not the probe's\""

  - id: prosody/offline-answer-lacks-stamp
    title: The answer to a probe for an offline contact does not say when they left.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: stanza/the-answer-for-an-offline-contact-says-when-they-left
        failure: 'the answer to the probe: wanted "a stamp", but got "no stamp"'

  - id: prosody/white-space-unescaped
    title: It relays carriage returns, and tabs and line feeds in attributes, without escaping them, so the recipient reads other characters.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: stanza/a-carriage-return-in-a-payloads-text-arrives-as-one
        failure: 'the text, with escapes as in a URL: wanted "a%0D%0Ab", but got "a%0Ab"'
      - test: stanza/a-tab-and-a-line-feed-in-a-payloads-attribute-arrive-as-they-are
        failure: 'the attribute, with escapes as in a URL: wanted "a%09b%0Ac", but got "a%20b%20c"'
