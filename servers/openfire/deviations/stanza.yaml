format: 1
ran: ["5.1.1"]
findings:
  - id: openfire/login-before-required-tls
    title: Offers SASL before TLS and accepts a password in the clear, though it says that TLS is required.
    impact: security
    severity: low
    threat: Someone on the network path can read the password of a client that takes the offer of PLAIN before TLS.
    needs:
      - plain
    versions: 5.1.1
    note: StanzaHandler checks for TLS only once a stanza comes.
    tests:
      - test: stanza/a-server-that-requires-tls-lets-nobody-log-in-without-it
        failure: 'PLAIN before TLS: wanted "a refusal", but got "a login in the clear"'
      - test: stanza/a-server-that-requires-tls-lists-no-mechanism-before-it
        failure: 'the mechanism before TLS: wanted nothing, but got "PLAIN"'
      - test: stanza/a-server-that-requires-tls-offers-nothing-else-before-it
        failure: 'the features beside STARTTLS before TLS: wanted none, but got ["urn:xmpp:stream-limits:0", "urn:xmpp:sasl-cb:0", "urn:ietf:params:xml:ns:xmpp-sasl"]'

  - id: openfire/cancellation-reveals-resources
    title: Sends unavailable presence from each of a user's resources to whomever the user sends unsubscribed, even one who never had a subscription.
    impact: interop
    versions: 5.1.1
    tests:
      - test: stanza/a-cancellation-sent-to-a-stranger-reveals-no-resource
        failure: alice did not expect <presence from="bob@localhost/main"/>, but got one

  - id: openfire/strangers-request-delivered
    tests:
      - test: stanza/a-strangers-request-does-not-reach-a-resource
        failure: "the answer to alice's <iq type=\"get\"><ping xmlns=\"urn:xmpp:ping\">: wanted the stanza error service-unavailable, but got success"

  - id: openfire/ill-formed-xml-is-internal-error
    title: Ends the stream with internal-server-error for XML that is not well formed.
    impact: cosmetic
    versions: 5.1.1
    note: NettyConnectionHandler has that one condition for whatever its parser throws.
    tests:
      - test: stanza/a-bare-ampersand-ends-the-stream-as-not-well-formed
        failure: "the server's reaction to <message><body>this & that</body></message>: wanted \"stream error not-well-formed\", but got \"stream error internal-server-error\""
      - test: stanza/a-character-that-xml-forbids-ends-the-stream-as-not-well-formed
        failure: "the server's reaction to <message><body>&#1;</body></message>: wanted \"stream error not-well-formed\", but got \"stream error internal-server-error\""
      - test: stanza/a-prefix-that-was-never-declared-is-refused
        failure: "the server's reaction to <message to='user@localhost/raw'><x:parcel/></message>: wanted \"stream error not-well-formed\" or \"stanza error not-acceptable\", but got \"stream error internal-server-error\""
      - test: stanza/an-attribute-given-twice-ends-the-stream-as-not-well-formed
        failure: "the server's reaction to <message id='1' id='2'/>: wanted \"stream error not-well-formed\", but got \"stream error internal-server-error\""
      - test: stanza/an-attribute-without-quotes-ends-the-stream-as-not-well-formed
        failure: "the server's reaction to <message id=1/>: wanted \"stream error not-well-formed\", but got \"stream error internal-server-error\""

  - id: openfire/framer-waits-on-bad-xml
    title: Falls silent, and keeps the stream open, after a closing tag that does not match, a document type, a processing instruction or bytes that are not UTF-8.
    impact: interop
    versions: 5.1.1
    note: XMLLightweightParser finds the ends of stanzas without checking them, and waits for more.
    tests:
      - test: stanza/a-closing-tag-that-does-not-match-ends-the-stream-as-not-well-formed
        failure: Timed out waiting for a stanza
      - test: stanza/a-stream-error-names-a-defined-condition-and-the-stream-then-closes
        failure: Timed out waiting for a stanza that matches a stream error
      - test: stanza/a-document-type-declaration-ends-the-stream
        failure: Timed out waiting for a stanza
      - test: stanza/a-processing-instruction-ends-the-stream
        failure: Timed out waiting for a stanza
      - test: stanza/bytes-that-are-not-utf-8-end-the-stream
        failure: "the server's reaction to <message><body>caf� au lait</body></message>: wanted \"a stream error\", but got \"no answer\""

  - id: openfire/comments-accepted
    title: Does not end the stream for an XML comment.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: stanza/a-comment-ends-the-stream
        failure: "the server's reaction to <message type='headline'><!-- aside --></message>: wanted \"a stream error\", but got \"no answer\""
      - test: stanza/restricted-xml-is-named-as-such
        failure: "the server's reaction to <message type='headline'><!-- aside --></message>: wanted \"stream error restricted-xml\", but got \"no answer\""

  - id: openfire/unknown-type-ends-stream
    title: Ends the stream with internal-server-error for a message or a request of an unknown type.
    impact: interop
    versions: 5.1.1
    tests:
      - test: stanza/a-message-with-an-unknown-type-is-delivered-as-a-normal-one
        failure: "the stream: wanted it to go on, but got the stream error internal-server-error"
      - test: stanza/an-iq-with-an-unknown-type-is-a-bad-request
        failure: "the server's reaction to <iq id=\"…\" to=\"localhost\" type=\"subscribe\"><ping xmlns=\"urn:xmpp:ping\"/></iq>: wanted \"stanza error bad-request\", but got \"stream error internal-server-error\""

  - id: openfire/unknown-presence-type-is-available
    title: Takes presence of an unknown type as available, where it should refuse it.
    impact: interop
    versions: 5.1.1
    tests:
      - test: stanza/directed-presence-of-an-unknown-type-is-a-bad-request
        failure: alice expected <presence id="…"/>, but none came
      - test: stanza/presence-of-an-unknown-type-is-a-bad-request
        failure: "the answer to alice's <presence type=\"available\">: wanted the stanza error bad-request, but got <presence>"

  - id: openfire/malformed-request-unanswered
    title: Does not answer a request that has no payload or no type.
    impact: interop
    versions: 5.1.1
    tests:
      - test: stanza/a-request-with-no-payload-is-refused
        failure: "the server's reaction to a request with no payload: wanted \"a reply\" or \"an error\", but got \"no answer\""
      - test: stanza/a-set-with-no-payload-is-refused
        failure: "the server's reaction to a set with no payload: wanted \"a reply\" or \"an error\", but got \"no answer\""
      - test: stanza/an-iq-with-no-type-is-a-bad-request
        failure: "the server's reaction to <iq id=\"…\" to=\"localhost\"><ping xmlns=\"urn:xmpp:ping\"/></iq>: wanted \"stanza error bad-request\", but got \"no answer\""

  - id: openfire/malformed-address-always-bounced
    title: Answers an error or a result with an error, if its address is malformed.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: stanza/an-error-message-is-never-answered-with-an-error
        failure: alice did not expect <message type="error"/>, but got one
      - test: stanza/an-error-presence-is-never-answered-with-an-error
        failure: alice did not expect <presence type="error"/>, but got one
      - test: stanza/an-iq-error-is-never-answered
        failure: alice did not expect <iq id="…"/>, but got one
      - test: stanza/an-iq-result-is-never-answered
        failure: alice did not expect <iq id="…"/>, but got one

  - id: openfire/unknown-request-not-implemented
    title: Answers a request that it does not know with feature-not-implemented, not service-unavailable.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: stanza/a-request-that-the-server-does-not-understand-gets-service-unavailable
        failure: "the answer to alice's <iq type=\"get\"><parcel xmlns=\"urn:example:unknown\"><content>: wanted the stanza error service-unavailable, but got feature-not-implemented"

  - id: openfire/character-reference-truncated
    title: Turns a reference to a character beyond U+FFFF into another character.
    impact: interop
    versions: 5.1.1
    tests:
      - test: stanza/predefined-entities-character-references-and-cdata-are-understood
        failure: expected <message><body>&lt;&gt;&amp;'"A🙂&lt;b&gt;&amp;amp;</body></message>, but <body> says "<>&'"A<b>&amp;", not "<>&'"A🙂<b>&amp;"

  - id: openfire/whitespace-not-escaped
    title: Passes on a carriage return in text, and a tab or a line feed in an attribute, unescaped, so that the recipient reads other characters.
    impact: interop
    versions: 5.1.1
    tests:
      - test: stanza/a-carriage-return-in-a-payloads-text-arrives-as-one
        failure: 'the text, with escapes as in a URL: wanted "a%0D%0Ab", but got "a%0Ab"'
      - test: stanza/a-tab-and-a-line-feed-in-a-payloads-attribute-arrive-as-they-are
        failure: 'the attribute, with escapes as in a URL: wanted "a%09b%0Ac", but got "a%20b%20c"'

  - id: openfire/stream-id-reused
    title: Keeps one stream id across the restarts after TLS and SASL.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: stanza/each-restart-brings-a-new-stream-id
        failure: "the number of different stream ids at the start, after TLS and after SASL: wanted 3, but got 1"

  - id: openfire/header-has-no-to
    title: Does not address its stream header to a client that named itself.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: stanza/the-servers-header-is-addressed-to-the-client-that-named-itself
        failure: "\"to\" in the server's header: wanted \"nobody@localhost\", but got nothing"

  - id: openfire/stream-language-not-added
    title: Does not give a stanza the language of its stream.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: stanza/a-stanza-with-no-language-takes-that-of-its-stream
        failure: expected <message xml:lang="cs"/>, but <message> has no xml:lang

  - id: openfire/stream-host-unchecked
    title: Opens a stream to any domain.
    impact: cosmetic
    versions: 5.1.1
    note: The property xmpp.client.validate.host turns the check on.
    tests:
      - test: stanza/a-stream-to-a-host-that-the-server-lacks-gets-host-unknown
        failure: "the end of the stream: wanted the stream error host-unknown, but got success"

  - id: openfire/domain-dot-kept
    title: Does not strip the final dot from a domain before it routes.
    impact: interop
    versions: 5.1.1
    tests:
      - test: stanza/an-address-with-a-dot-after-the-domain-reaches-the-same-user
        failure: bob expected <message from="alice@localhost/main"><body>Hello</body></message>, but none came

  - id: openfire/pending-request-hides-item
    title: Leaves a contact out of the roster and its pushes while there is no subscription and the contact's request is pending, even if the user added or asked that contact.
    impact: interop
    versions: 5.1.1
    note: Roster.getReset takes every such item for one that only the request made.
    tests:
      - test: stanza/a-probe-gets-presence-in-just-those-states-in-which-the-prober-is-subscribed
        failure: "the subscription to pending-pending@external.localhost in alice's roster: wanted \"none, asking\", but got \"none\""
      - test: stanza/a-request-from-anyone-else-is-not-approved-and-reveals-no-resource
        failure: "the subscription to pending-pending@external.localhost in alice's roster: wanted \"none, asking\", but got \"none\""
      - test: stanza/a-roster-item-stays-when-its-contacts-request-is-pending
        failure: "bob in alice's roster: wanted \"an item\", but got \"no item\""
      - test: stanza/an-inbound-subscribe-leads-from-each-state-to-the-right-one
        failure: "the subscription to pending-pending@external.localhost in alice's roster: wanted \"none, asking\", but got \"none\""
      - test: stanza/an-inbound-subscribe-that-changes-nothing-is-neither-delivered-nor-pushed
        failure: "the subscription to pending-pending@external.localhost in alice's roster: wanted \"none, asking\", but got \"none\""
      - test: stanza/an-inbound-subscribed-leads-from-each-state-to-the-right-one
        failure: "the subscription to pending-pending@external.localhost in alice's roster: wanted \"none, asking\", but got \"none\""
      - test: stanza/an-inbound-unsubscribe-leads-from-each-state-to-the-right-one
        failure: "the subscription to pending-pending@external.localhost in alice's roster: wanted \"none, asking\", but got \"none\""
      - test: stanza/an-inbound-unsubscribed-leads-from-each-state-to-the-right-one
        failure: "the subscription to pending-pending@external.localhost in alice's roster: wanted \"none, asking\", but got \"none\""
      - test: stanza/an-outbound-subscribe-is-routed-from-the-bare-address-in-each-state-that-calls-for-it
        failure: "the subscription to pending-pending@external.localhost in alice's roster: wanted \"none, asking\", but got \"none\""
      - test: stanza/an-outbound-subscribed-is-routed-from-the-bare-address-in-each-state-that-calls-for-it
        failure: "the subscription to pending-pending@external.localhost in alice's roster: wanted \"none, asking\", but got \"none\""
      - test: stanza/an-outbound-unsubscribe-is-routed-from-the-bare-address-in-each-state-that-calls-for-it
        failure: "the subscription to pending-pending@external.localhost in alice's roster: wanted \"none, asking\", but got \"none\""
      - test: stanza/an-outbound-unsubscribed-is-routed-from-the-bare-address-in-each-state-that-calls-for-it
        failure: "the subscription to pending-pending@external.localhost in alice's roster: wanted \"none, asking\", but got \"none\""
      - test: stanza/initial-presence-goes-to-the-subscribers-and-probes-to-the-contacts-whom-the-user-watches
        failure: "the subscription to pending-pending@external.localhost in alice's roster: wanted \"none, asking\", but got \"none\""
      - test: stanza/subscribe-in-the-state-none-pending-in-leads-to-none-pending-out-in
        failure: 'the subscription in the roster: wanted "alice: none, asking", but got "alice: none"'
      - test: stanza/subscribe-in-the-state-none-pending-out-in-changes-nothing
        failure: "the subscription to alice@localhost in bob's roster: wanted \"none, asking\" or \"from, asking\", but got \"none\""
      - test: stanza/subscribed-in-the-state-none-pending-out-in-leads-to-from-pending-out
        failure: "the subscription to alice@localhost in bob's roster: wanted \"none, asking\" or \"from, asking\", but got \"none\""
      - test: stanza/unsubscribe-in-the-state-none-pending-out-in-leads-to-none-pending-in
        failure: "the subscription to alice@localhost in bob's roster: wanted \"none, asking\" or \"from, asking\", but got \"none\""
      - test: stanza/unsubscribe-in-the-state-to-pending-in-leads-to-none-pending-in
        failure: 'the last roster push: wanted "pushed to alice: none", but got "pushed to alice: nothing"'
      - test: stanza/unsubscribed-in-the-state-from-pending-out-leads-to-none-pending-out
        failure: 'the last roster push: wanted "pushed to bob: none", but got "pushed to bob: nothing"'
      - test: stanza/unsubscribed-in-the-state-none-pending-out-in-leads-to-none-pending-out
        failure: "the subscription to alice@localhost in bob's roster: wanted \"none, asking\" or \"from, asking\", but got \"none\""

  - id: openfire/idle-subscription-stanzas-passed-on
    title: Routes and delivers subscription stanzas that change nothing.
    impact: interop
    versions: 5.1.1
    tests:
      - test: stanza/an-inbound-subscribed-that-changes-nothing-is-neither-delivered-nor-pushed
        failure: 'the states in which the server does otherwise: wanted "no fault", but got "None + Pending In: delivered; From: delivered"'
      - test: stanza/an-inbound-unsubscribe-that-changes-nothing-is-neither-delivered-nor-pushed
        failure: 'the states in which the server does otherwise: wanted "no fault", but got "None: delivered; None + Pending Out: delivered; To: delivered"'
      - test: stanza/an-inbound-unsubscribed-that-changes-nothing-is-neither-delivered-nor-pushed
        failure: 'the states in which the server does otherwise: wanted "no fault", but got "None: delivered; None + Pending In: delivered; From: delivered"'
      - test: stanza/an-outbound-subscribed-that-changes-nothing-is-not-routed
        failure: 'the states in which the server does otherwise: wanted "no fault", but got "None: routed; From: routed; None + Pending Out: routed; From + Pending Out: routed; To: routed; Both: routed"'
      - test: stanza/an-outbound-unsubscribed-that-changes-nothing-is-not-routed
        failure: 'the states in which the server does otherwise: wanted "no fault", but got "None: routed; None + Pending Out: routed; To: routed"'
      - test: stanza/unsubscribe-in-the-state-none-changes-nothing
        failure: bob did not expect <presence type="unsubscribe"/>, but got one
      - test: stanza/unsubscribe-in-the-state-none-pending-in-changes-nothing
        failure: bob did not expect <presence type="unsubscribe"/>, but got one
      - test: stanza/unsubscribed-in-the-state-none-changes-nothing
        failure: bob did not expect <presence type="unsubscribed"/>, but got one
      - test: stanza/unsubscribed-in-the-state-none-pending-out-changes-nothing
        failure: bob did not expect <presence type="unsubscribed"/>, but got one
      - test: stanza/unsubscribed-in-the-state-to-changes-nothing
        failure: bob did not expect <presence type="unsubscribed"/>, but got one

  - id: openfire/approval-needs-no-request
    title: Subscribes a contact who never asked, as soon as the user sends an approval.
    impact: interop
    versions: 5.1.1
    tests:
      - test: stanza/subscribed-in-the-state-none-pending-out-changes-nothing
        failure: 'the subscription in the roster: wanted "alice: none, asking", but got "alice: from, asking"'
      - test: stanza/subscribed-in-the-state-to-changes-nothing
        failure: 'the subscription in the roster: wanted "alice: to", but got "alice: both"'

  - id: openfire/unsubscribe-misread
    title: An unsubscribe does not withdraw a pending request, and where only the contact is subscribed it ends the contact's subscription.
    impact: interop
    versions: 5.1.1
    note: PresenceSubscribeHandler's table of states has those rows wrong.
    tests:
      - test: stanza/a-request-that-is-withdrawn-never-reaches-an-offline-contact
        failure: user/other did not expect <presence type="subscribe"/>, but got one
      - test: stanza/unsubscribe-in-the-state-from-changes-nothing
        failure: 'the subscription in the roster: wanted "alice: from", but got "alice: none"'
      - test: stanza/unsubscribe-in-the-state-from-pending-out-leads-to-from
        failure: 'the subscription in the roster: wanted "alice: from", but got "alice: none, asking"'
      - test: stanza/unsubscribe-in-the-state-none-pending-out-leads-to-none
        failure: 'the subscription in the roster: wanted "alice: none", but got "alice: none, asking"'

  - id: openfire/push-before-presence
    title: Sends the roster push before the presence stanza that explains it.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: stanza/a-cancellation-arrives-before-its-push
        failure: 'the order in which alice is told: wanted "unsubscribed, then push", but got "push, then unsubscribed"'
      - test: stanza/an-approval-arrives-before-its-push
        failure: 'the order in which alice is told: wanted "subscribed, then push", but got "push, then subscribed"'
      - test: stanza/an-unsubscribe-arrives-before-its-push
        failure: 'the order in which bob is told: wanted "unsubscribe, then push", but got "push, then unsubscribe"'

  - id: openfire/subscription-news-needs-presence
    title: Delivers approvals, cancellations and unsubscribes only to resources that are available, not to all that asked for the roster.
    impact: interop
    versions: 5.1.1
    tests:
      - test: stanza/a-cancellation-reaches-an-interested-resource-that-sent-no-presence
        failure: alice/other expected <presence from="bob@localhost" type="unsubscribed"/>, but none came
      - test: stanza/an-approval-reaches-an-interested-resource-that-sent-no-presence
        failure: alice/other expected <presence from="bob@localhost" type="subscribed"/>, but none came
      - test: stanza/an-unsubscribe-reaches-an-interested-resource-that-sent-no-presence
        failure: bob/other expected <presence from="alice@localhost" type="unsubscribe"/>, but none came

  - id: openfire/unsubscribe-leaves-contact-online
    title: Sends no unavailable presence to a user who unsubscribes, so the contact seems to stay online.
    impact: interop
    versions: 5.1.1
    tests:
      - test: stanza/whoever-unsubscribes-sees-the-contact-go-offline
        failure: alice expected <presence from="bob@localhost/main" type="unavailable"/>, but none came

  - id: openfire/unavailable-after-cancellation
    title: Sends unavailable presence after a cancellation, not before it.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: stanza/unavailable-presence-goes-ahead-of-a-cancellation
        failure: 'the order in which alice is told: wanted "unavailable, then unsubscribed", but got "unsubscribed, then unavailable"'

  - id: openfire/probe-for-resource-is-for-account
    title: Answers a subscriber's probe for one resource with the whole presence of every resource.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: stanza/a-probe-for-a-full-address-gets-no-details
        failure: alice did not expect <presence from="bob@localhost/main" type="available"><status>Busy</status></presence>, but got one
      - test: stanza/a-probe-for-a-full-address-reveals-no-other-resource
        failure: alice did not expect <presence from="bob@localhost/other"/>, but got one

  - id: openfire/probe-refusal-misshapen
    title: Refuses a probe with an error where the prober is in the roster, and otherwise from whatever full address was probed.
    impact: cosmetic
    versions: 5.1.1
    note: It names that address whether or not the resource exists, so nothing leaks.
    tests:
      - test: stanza/a-probe-from-one-who-is-not-subscribed-is-answered-unsubscribed
        failure: 'the answer to the probe: wanted "unsubscribed", but got "error"'
      - test: stanza/a-strangers-probe-reveals-nothing
        failure: alice did not expect <presence from="bob@localhost/main"/>, but got one

  - id: openfire/offline-probe-unanswered
    title: Does not answer a probe for a contact who is offline, unless it has stored a last presence.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: stanza/a-probe-for-an-offline-contact-is-answered-unavailable
        failure: alice expected <presence from="bob@localhost" type="unavailable"/>, but none came

  - id: openfire/probe-from-full-address
    title: Probes contacts from the user's full address, as RFC 3921 had it.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: stanza/a-probe-for-a-contact-comes-from-the-users-bare-address
        failure: expected <presence from="alice@localhost" to="granted-none@external.localhost"/>, but <presence> has from="alice@localhost/main", not "alice@localhost"

  - id: openfire/missing-resource-drops-message
    title: Drops a subscriber's groupchat or headline message to a resource that is gone, with no error.
    impact: interop
    versions: 5.1.1
    tests:
      - test: stanza/a-subscribers-groupchat-message-to-a-missing-resource-is-bounced-not-dropped
        failure: 'what became of the message: wanted "bounced", but got "dropped"'
      - test: stanza/a-subscribers-headline-message-to-a-missing-resource-is-bounced-not-dropped
        failure: 'what became of the message: wanted "bounced", but got "dropped"'

  - id: openfire/login-differs-from-header
    title: Lets a client log in as another than its stream header named.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: stanza/a-login-as-another-than-the-header-named-is-ended
        failure: "the answer to a login as another than the header's from: wanted \"failure\" or \"error\" or \"the end\", but got \"success\""

  - id: openfire/presence-skips-connected-resource
    title: Drops presence that is sent to a resource that is connected and not available.
    impact: interop
    versions: 5.1.1
    tests:
      - test: stanza/a-resource-that-is-only-connected-gets-what-is-sent-to-its-full-address-and-no-other-does
        failure: bob/other expected <presence from="alice@localhost/main" type="available"/>, but none came

  - id: openfire/forged-server-delay
    title: A sender can backdate a message with a delay stamp in the server's name.
    impact: interop
    versions: 5.1.1
    note: XEP-0203 also warns recipients against relying on such stamps.
    tests:
      - test: stanza/a-sender-cannot-forge-the-servers-delay-stamp
        failure: bob did not expect <message><delay from="localhost" stamp="…" xmlns="urn:xmpp:delay"/></message>, but got one

  - id: openfire/content-prefix-passed-on
    title: Passes on a stanza with a prefix on the content namespace as it came.
    impact: interop
    versions: 5.1.1
    tests:
      - test: stanza/a-stanza-with-a-prefix-on-the-content-namespace-is-not-passed-on-with-it
        failure: 'the prefixed names that reached bob: wanted none, but got ["c:message", "c:body"]'

  - id: openfire/declared-encoding-ignored
    title: Opens a stream that is declared in another encoding than UTF-8.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: stanza/a-stream-declared-in-another-encoding-is-ended
        failure: "the end of the stream: wanted a stream error, but got <stream:features>"

  - id: openfire/cancellation-spares-directed
    title: Sends no unavailable presence with a cancellation to a contact who had directed presence before subscribing.
    impact: interop
    versions: 5.1.1
    tests:
      - test: stanza/a-subscription-overrides-earlier-directed-presence
        failure: bob expected <presence from="alice@localhost/main" type="unavailable"/>, but none came

  - id: openfire/symbol-in-localpart
    title: Does not refuse a symbol in a localpart as malformed.
    impact: cosmetic
    versions: 5.1.1
    note: It prepares addresses as RFC 6122 had it.
    tests:
      - test: stanza/an-address-with-a-symbol-as-its-localpart-is-refused-as-malformed
        failure: "the server's reaction to <iq id=\"…\" to=\"♚@localhost\" type=\"get\"><parcel size=\"small\" xmlns=\"urn:example:unknown\"><content>socks</content></parcel></iq>: wanted \"stanza error jid-malformed\", but got \"stanza error service-unavailable\""

  - id: openfire/subscription-resource-ignored
    title: Takes a cancellation that is sent to a missing resource as one for the account.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: stanza/an-inbound-cancellation-for-a-missing-resource-is-ignored
        failure: "the subscription to granted-none@external.localhost in alice's roster: wanted \"to\", but got \"none\""

  - id: openfire/unknown-element-closes-silently
    title: Closes the stream with no error for an unknown first-level element.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: stanza/an-unknown-first-level-element-is-ignored-or-ends-the-stream-and-is-not-routed
        failure: "the server's reaction to <parcel to=\"bob@localhost/main\" xmlns=\"urn:example:unknown\"/>: wanted \"no answer\" or \"a stream error\", but got \"closed without an error\""

  - id: openfire/unsubscribe-not-acknowledged
    title: Does not answer an unsubscribe with unsubscribed.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: stanza/an-unsubscribe-is-acknowledged-with-unsubscribed
        failure: 'the answer to an unsubscribe: wanted "acknowledged", but got "silence"'

  - id: openfire/other-stream-prefix-unanswered
    title: Never answers a stream header that has another prefix than stream.
    impact: interop
    versions: 5.1.1
    note: StanzaHandler knows a header by the text <stream:stream.
    tests:
      - test: stanza/another-prefix-for-the-stream-namespace-works-or-ends-the-stream
        failure: Timed out waiting for a stanza

  - id: openfire/directed-presence-makes-available
    title: Gives a resource that is not available the presence that is sent to its account, if it has sent directed presence to the sender.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: stanza/directed-presence-does-not-make-a-resource-available
        failure: alice did not expect <presence from="bob@localhost/main" type="available"/>, but got one

  - id: openfire/authzid-refusal-condition
    title: Refuses a login in another user's name with not-authorized, not invalid-authzid.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: stanza/nobody-can-act-as-another-user
        failure: "the end of the login: wanted the SASL error invalid-authzid, but got not-authorized"

  - id: openfire/removal-forwarded-to-component
    title: When a user removes a contact at a component, sends that contact a roster set from the user's full address.
    impact: interop
    versions: 5.1.1
    tests:
      - test: stanza/removing-a-contact-whom-the-user-only-watches-reveals-no-resource
        failure: 'what the contact gets, <iq from="alice@localhost/main" id="…" to="granted-none@external.localhost" type="set" xmlns="jabber:component:accept"><query xmlns="jabber:iq:roster"><item jid="alice@localhost" subscription="remove"/></query></iq> among it: wanted "unsubscribe", but got "unsubscribe, set"'

  - id: openfire/stream-language-echoed
    title: Claims whatever language the client's stream header names.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: stanza/the-server-does-not-claim-a-language-that-it-cannot-speak
        failure: "xml:lang in the server's header: wanted another value, but got the same"

  - id: openfire/directed-probe-refused
    title: Answers a probe with unsubscribed though the prober has the user's directed presence.
    impact: interop
    versions: 5.1.1
    tests:
      - test: stanza/whoever-got-directed-presence-may-probe-that-resource
        failure: expected <presence from="alice@localhost/main" type="available"/>, but <presence> has type="unsubscribed", not "available"

  - id: openfire/directed-list-not-pruned
    title: Sends a user's unavailable presence to one who had directed presence and has since gone offline.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: stanza/whoever-has-sent-the-user-unavailable-presence-is-not-told-when-the-user-goes
        failure: bob did not expect <presence from="alice@localhost/main" type="unavailable"/>, but got one
