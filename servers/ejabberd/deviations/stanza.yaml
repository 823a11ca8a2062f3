format: 1
ran: ["23.01", "24.12", "26.07"]
findings:
  - id: ejabberd/plain-authzid
    title: Any user can log in as any other, by naming them as the authorization identity of a PLAIN login.
    impact: security
    severity: critical
    threat: Anyone with the password of one account can log in as any other user of the host, an administrator included.
    needs: [plain]
    versions: 23.01 to 26.04
    fixedIn: "26.07"
    upstream: https://github.com/processone/ejabberd/commit/e0f0a5ca15dffa31c7f9721cc1aa3a6915261388
    note: SCRAM is not affected. The fix also covers DIGEST-MD5, which is not tested here.
    setting: "Set `disable_sasl_mechanisms: [plain, digest-md5]`. Clients must then use SCRAM."
    tests:
      - test: stanza/a-user-who-names-another-as-authorization-identity-never-gets-that-address
        failure: "the account that was bound: wanted another value, but got the same"
      - test: stanza/nobody-can-act-as-another-user
        failure: "the end of the login: wanted the SASL error invalid-authzid, but got <success>"

  - id: ejabberd/unbound-prefix-relayed
    title: A stanza is delivered without the declaration of a prefix that it uses, so any sender can end the stream of a recipient that checks namespaces.
    impact: security
    severity: high
    threat: Anyone who can send a user a stanza can disconnect that user, if their client checks namespaces.
    versions: 23.01 to 26.07
    tests:
      - test: stanza/a-prefix-declared-in-the-senders-header-does-not-break-the-recipients-stream
        failure: "bob's stream after a stanza with a prefix: wanted \"an intact stream\", but got \"a broken stream\""
      - test: stanza/a-prefix-declared-on-a-stanza-and-used-inside-it-does-not-break-the-recipients-stream
        failure: "bob's stream after a stanza with a prefix: wanted \"an intact stream\", but got \"a broken stream\""
      - test: stanza/a-prefix-that-the-stanza-declares-is-still-declared-from-a-node
        failure: 'the stanzas that a strict parser refuses: wanted "none", but got "some"'
      - test: stanza/a-prefix-that-the-stanza-declares-is-still-declared-from-a-personal-node
        failure: 'the stanzas that a strict parser refuses: wanted "none", but got "some"'
      - test: stanza/a-prefix-that-the-stanza-declares-is-still-declared-from-a-rooms-archive
        failure: 'the stanzas that a strict parser refuses: wanted "none", but got "some"'
      - test: stanza/a-prefix-that-the-stanza-declares-is-still-declared-from-a-rooms-history
        failure: 'the stanzas that a strict parser refuses: wanted "none", but got "some"'
      - test: stanza/a-prefix-that-the-stanza-declares-is-still-declared-from-an-archive
        failure: 'the stanzas that a strict parser refuses: wanted "none", but got "some"'
      - test: stanza/a-prefix-that-the-stanza-declares-is-still-declared-from-offline-storage
        failure: 'the stanzas that a strict parser refuses: wanted "none", but got "some"'
      - test: stanza/a-prefix-that-the-stanza-declares-is-still-declared-in-a-chat
        failure: 'the stanzas that a strict parser refuses: wanted "none", but got "some"'
      - test: stanza/a-prefix-that-the-stanza-declares-is-still-declared-in-a-copy-of-what-is-received
        failure: 'the stanzas that a strict parser refuses: wanted "none", but got "some"'
      - test: stanza/a-prefix-that-the-stanza-declares-is-still-declared-in-a-copy-of-what-is-sent
        failure: 'the stanzas that a strict parser refuses: wanted "none", but got "some"'
      - test: stanza/a-prefix-that-the-stanza-declares-is-still-declared-in-a-notification
        failure: 'the stanzas that a strict parser refuses: wanted "none", but got "some"'
      - test: stanza/a-prefix-that-the-stanza-declares-is-still-declared-in-a-personal-event
        failure: 'the stanzas that a strict parser refuses: wanted "none", but got "some"'
      - test: stanza/a-prefix-that-the-stanza-declares-is-still-declared-in-a-private-message
        failure: 'the stanzas that a strict parser refuses: wanted "none", but got "some"'
      - test: stanza/a-prefix-that-the-stanza-declares-is-still-declared-in-a-subscription-request
        failure: 'the stanzas that a strict parser refuses: wanted "none", but got "some"'
      - test: stanza/a-prefix-that-the-stanza-declares-is-still-declared-in-an-error
        failure: 'the stanzas that a strict parser refuses: wanted "none", but got "some"'
      - test: stanza/a-prefix-that-the-stanza-declares-is-still-declared-in-an-iq-result
        failure: 'the stanzas that a strict parser refuses: wanted "none", but got "some"'
      - test: stanza/a-prefix-that-the-stanza-declares-is-still-declared-in-an-occupants-presence
        failure: 'the stanzas that a strict parser refuses: wanted "none", but got "some"'
      - test: stanza/a-prefix-that-the-stanza-declares-is-still-declared-in-broadcast-presence
        failure: 'the stanzas that a strict parser refuses: wanted "none", but got "some"'
      - test: stanza/a-prefix-that-the-stanza-declares-is-still-declared-in-directed-presence
        failure: 'the stanzas that a strict parser refuses: wanted "none", but got "some"'
      - test: stanza/a-prefix-that-the-stanza-declares-is-still-declared-in-the-presence-that-a-contact-gets-at-login
        failure: 'the stanzas that a strict parser refuses: wanted "none", but got "some"'
      - test: stanza/a-prefix-that-the-stanza-declares-is-still-declared-in-the-presence-that-a-newcomer-gets
        failure: 'the stanzas that a strict parser refuses: wanted "none", but got "some"'
      - test: stanza/a-prefix-that-the-stanza-declares-is-still-declared-through-a-room
        failure: 'the stanzas that a strict parser refuses: wanted "none", but got "some"'

  - id: ejabberd/forged-server-delay
    title: A sender can backdate a message with a delay stamp in the server's name.
    impact: interop
    versions: 23.01 to 26.07
    upstream: https://github.com/processone/ejabberd/issues/2700
    note: XEP-0203 also warns recipients against relying on such stamps.
    tests:
      - test: stanza/a-sender-cannot-forge-the-servers-delay-stamp
        failure: bob did not expect <message><delay from="localhost" stamp="…" xmlns="urn:xmpp:delay"/></message>, but got one

  - id: ejabberd/hat-command-crashes-room
    title: A room crashes when an admin completes a command about hats without its form.
    impact: interop
    upstream: https://github.com/processone/ejabberd/commit/8ded2f7a0792dc3e0c1dc70c5557ec60a9d168ff
    note: By its source it came with 25.10, and it is mended in the first commits after 26.07.
    versions: "26.07"
    tests:
      - test: stanza/each-command-of-a-room-is-answered-and-harms-nothing-whichever-part-is-missing
        failure: 'the harm done: wanted "none", but got "after no <x/> in <command/>, an ordinary request is refused with item-not-found"'

  - id: ejabberd/extension-attributes-dropped
    title: It drops the extension attributes of a message or a presence that it delivers, and those of its body or status.
    impact: interop
    note: RFC 6120 allows such attributes, and advises senders against them.
    versions: 23.01 to 26.07
    tests:
      - test: stanza/a-message-with-an-unknown-child-keeps-the-extension-attributes-on-itself-and-on-its-body
        failure: 'the elements that keep theirs: wanted ["message", "body"], but got none'
      - test: stanza/a-presence-with-an-unknown-child-keeps-the-extension-attributes-on-itself-and-on-its-status
        failure: 'the elements that keep theirs: wanted ["presence", "status"], but got none'

  - id: ejabberd/empty-form-type-crashes-room
    title: A form whose FORM_TYPE has no value crashes the room that it is sent to, whose occupants are then out of it.
    impact: security
    severity: high
    threat: Any occupant of a room can put all others out of it with one message, and a temporary room then loses its settings and its owner.
    needs: [muc]
    versions: 23.01 to 26.07
    tests:
      - test: stanza/a-change-of-a-rooms-limits-is-answered-and-harms-nothing-whichever-part-is-missing-or-out-of-range
        failure: 'the harm done: wanted "none", but got "after no <value/> in FORM_TYPE, an ordinary request is refused with item-not-found"'
      - test: stanza/a-grant-of-voice-harms-neither-the-room-nor-the-session-whichever-part-is-missing
        failure: 'the harm done: wanted "none", but got "after no <value/> in FORM_TYPE, an ordinary request is refused with item-not-found"'
      - test: stanza/a-registration-to-a-room-is-answered-and-harms-nothing-whichever-part-is-missing-or-out-of-range
        versions: 24.12 to 26.07
        failure: 'the harm done: wanted "none", but got "after no <value/> in FORM_TYPE, an ordinary request is refused with item-not-found"'
      - test: stanza/an-occupants-request-for-voice-does-not-harm-a-room-whichever-part-is-missing
        failure: 'the harm done: wanted "none", but got "after no <value/> in FORM_TYPE, an ordinary request is refused with item-not-found"'

  - id: ejabberd/strangers-request-delivered
    title: A stranger's request is delivered to a resource, whose answer shows that the user is online.
    impact: interop
    versions: 23.01 to 26.07
    note: The stranger must know or guess the resource.
    tests:
      - test: stanza/a-strangers-request-does-not-reach-a-resource
        failure: "the answer to alice's <iq type=\"get\"><ping xmlns=\"urn:xmpp:ping\">: wanted the stanza error service-unavailable, but got success"

  - id: ejabberd/account-shown-to-watched
    title: Disco shows an account's online resources and features to a contact whom it only watches, and who may not see its presence.
    impact: security
    severity: low
    threat: A contact whose presence a user has subscribed to can see when and on which devices the user is online, though the user never allowed it.
    versions: 23.01 to 26.07
    tests:
      - test: stanza/info-on-an-account-is-unavailable-to-one-who-may-not-see-its-presence
        failure: "the answer to bob's <iq type=\"get\"><query xmlns=\"http://jabber.org/protocol/disco#info\">: wanted the stanza error service-unavailable, but got success"
      - test: stanza/an-accounts-resources-are-kept-from-one-who-may-not-see-its-presence
        failure: "alice's resource among her account's items: wanted \"not listed\", but got \"listed\""

  - id: ejabberd/newer-session-replaced
    tests:
      - test: stanza/after-a-conflict-stanzas-go-to-the-session-that-holds-the-resource
        variants: [cluster]
        failure: "the second login: wanted the stanza error conflict, but got the stream error conflict"

  - id: ejabberd/nick-replaces-roster-name
    title: A contact can change the name that the user gave them, with a nickname in a subscription request.
    impact: security
    severity: low
    threat: Someone who is on a user's roster can rename their own entry there, and so pass for a person whom the user trusts.
    versions: 23.04 to 26.07
    note: It came with commit 1d62dc462, which takes roster names from XEP-0172 nicknames.
    tests:
      - test: stanza/a-nickname-in-a-contacts-request-does-not-replace-the-name-that-the-user-gave-them
        failure: "bob's name in alice's roster: wanted \"Bob\", but got \"Mother\""

  - id: ejabberd/kept-request-loses-extensions
    title: A subscription request that waits for an offline contact loses all but its status text.
    impact: data-loss
    versions: "23.01"
    fixedIn: "23.04"
    upstream: https://github.com/processone/ejabberd/commit/e2496562f9e46cfa5a614e1b3660a36618e7832c
    tests:
      - test: stanza/a-request-to-an-offline-contact-is-kept-whole-until-they-come-online
        failure: expected <presence><parcel size="small" xmlns="urn:example:unknown"><content>socks</content></parcel></presence>, but <presence> has no <parcel size="small" xmlns="urn:example:unknown"><content>socks</content></parcel>

  - id: ejabberd/request-hides-roster-item
    title: A contact's request hides their roster item if it has no subscription, and a refusal then deletes it.
    impact: data-loss
    versions: 23.01 to 26.07
    upstream: https://github.com/processone/ejabberd/issues/3208
    tests:
      - test: stanza/a-roster-item-stays-when-its-contacts-request-is-pending
        failure: "bob in alice's roster: wanted \"an item\", but got \"no item\""
      - test: stanza/a-roster-item-stays-when-its-contacts-request-is-refused
        failure: "bob in alice's roster: wanted \"an item\", but got \"no item\""

  - id: ejabberd/pre-approval-lost-on-update
    title: A pre-approval is forgotten when its roster item is updated.
    impact: data-loss
    versions: 26.03 to 26.07
    note: Pre-approvals came in 26.03.
    tests:
      - test: stanza/a-pre-approval-survives-a-change-of-the-contacts-name
        failure: "the subscription to alice@localhost in bob's roster: wanted \"to\", but got \"none, asking\""

  - id: ejabberd/request-needs-priority
    title: A waiting subscription request is not delivered to a resource that comes online with a negative priority.
    impact: interop
    versions: 23.01 to 26.07
    tests:
      - test: stanza/a-waiting-request-goes-to-a-resource-with-a-negative-priority
        failure: bob/other expected <presence from="alice@localhost" type="subscribe"/>, but none came

  - id: ejabberd/empty-namespace-dropped
    title: Over WebSocket and BOSH it drops xmlns="", so an element in no namespace arrives in that of its parent.
    impact: interop
    versions: 23.01 to 26.07
    tests:
      - test: stanza/an-element-in-no-namespace-stays-in-none-over-bosh
        failure: 'its namespace: wanted "none", but got "urn:example:unknown"'
      - test: stanza/an-element-in-no-namespace-stays-in-none-over-websocket
        failure: 'its namespace: wanted "none", but got "urn:example:unknown"'

  - id: ejabberd/unasked-approval-accepted
    title: An approval that the user never asked for turns a one-way subscription into a mutual one in their roster.
    impact: interop
    versions: 23.01 to 26.07
    tests:
      - test: stanza/an-inbound-subscribed-leads-from-each-state-to-the-right-one
        failure: 'the states in which the server does otherwise: wanted "no fault", but got "From: the roster shows both"'
      - test: stanza/an-inbound-subscribed-that-changes-nothing-is-neither-delivered-nor-pushed
        failure: 'the states in which the server does otherwise: wanted "no fault", but got "From: delivered"'
      - test: stanza/subscribed-in-the-state-to-changes-nothing
        versions: 23.01 to 24.12
        failure: 'the subscription in the roster: wanted "alice: to", but got "alice: both"'

  - id: ejabberd/no-push-while-request-pending
    title: The end of a subscription is not pushed while the contact's own request is pending, so clients keep the old state.
    impact: interop
    versions: 23.01 to 26.07
    tests:
      - test: stanza/unsubscribe-in-the-state-none-pending-out-in-leads-to-none-pending-in
        failure: 'the last roster push: wanted "pushed to alice: none", but got "pushed to alice: nothing"'
      - test: stanza/unsubscribe-in-the-state-to-pending-in-leads-to-none-pending-in
        failure: 'the last roster push: wanted "pushed to alice: none", but got "pushed to alice: nothing"'
      - test: stanza/unsubscribed-in-the-state-from-pending-out-leads-to-none-pending-out
        failure: 'the last roster push: wanted "pushed to bob: none", but got "pushed to bob: nothing"'
      - test: stanza/unsubscribed-in-the-state-none-pending-out-in-leads-to-none-pending-out
        failure: 'the last roster push: wanted "pushed to bob: none", but got "pushed to bob: nothing"'

  - id: ejabberd/normal-message-rerouted
    title: A normal message for a resource that is not there goes to another resource or is stored, as only a chat message should.
    impact: interop
    versions: 23.01 to 26.07
    upstream: https://github.com/processone/ejabberd/issues/594
    note: The maintainers prefer this to losing the message.
    tests:
      - test: stanza/with-a-negative-resource-a-message-of-type-normal-to-a-missing-resource-is-dropped-or-bounced
        failure: 'what became of the message: wanted "dropped" or "bounced", but got "stored"'
      - test: stanza/with-an-offline-account-a-message-of-type-normal-to-a-missing-resource-is-dropped-or-bounced
        failure: 'what became of the message: wanted "dropped" or "bounced", but got "stored"'
      - test: stanza/with-one-resource-a-message-of-type-normal-to-a-missing-resource-is-dropped-or-bounced
        failure: 'what became of the message: wanted "dropped" or "bounced", but got "delivered to main"'
      - test: stanza/with-two-resources-a-message-of-type-normal-to-a-missing-resource-is-dropped-or-bounced
        failure: 'what became of the message: wanted "dropped" or "bounced", but got "delivered to higher"'

  - id: ejabberd/final-dot-kept
    title: A message is not delivered if the domain in its address ends with a dot.
    impact: interop
    versions: 23.01 to 26.07
    tests:
      - test: stanza/an-address-with-a-dot-after-the-domain-reaches-the-same-user
        failure: bob expected <message from="alice@localhost/main"><body>Hello</body></message>, but none came

  - id: ejabberd/plain-needs-initial-response
    title: A PLAIN login fails unless the credentials come with its first element.
    impact: interop
    versions: 23.01 to 26.07
    tests:
      - test: stanza/credentials-may-wait-for-an-empty-challenge
        failure: expected <challenge xmlns="urn:ietf:params:xml:ns:xmpp-sasl"/>, but it is <failure>, not <challenge>

  - id: ejabberd/unsubscribed-probe-unanswered
    title: A probe from one who is not subscribed gets no answer, so a subscription that only their server believes in is never cleared.
    impact: interop
    versions: 23.01 to 26.07
    tests:
      - test: stanza/a-probe-from-one-who-is-not-subscribed-is-answered-unsubscribed
        failure: 'the answer to the probe: wanted "unsubscribed", but got "silence"'

  - id: ejabberd/directed-probe-unanswered
    title: A probe from one who got directed presence gets no answer, so a room cannot check that an occupant is still there.
    impact: interop
    versions: 23.01 to 26.07
    tests:
      - test: stanza/whoever-got-directed-presence-may-probe-that-resource
        failure: bob expected <presence from="alice@localhost/main"/>, but none came

  - id: ejabberd/ping-for-unknown-account
    title: A ping to an account that does not exist gets a result.
    impact: interop
    versions: 23.01 to 26.07
    tests:
      - test: stanza/the-server-does-not-answer-a-ping-for-an-unknown-account
        failure: "the answer to alice's <iq type=\"get\"><ping xmlns=\"urn:xmpp:ping\">: wanted the stanza error service-unavailable, but got success"

  - id: ejabberd/approval-to-resource-dropped
    title: An approval that is addressed to the asker's full address has no effect.
    impact: interop
    versions: "26.07"
    note: RFC 6121 asks the sender's server to ignore the resource only in a request.
    tests:
      - test: stanza/an-approval-sent-to-a-connected-resource-counts-for-the-account
        failure: alice expected <iq type="set"><query xmlns="jabber:iq:roster"><item jid="bob@localhost" subscription="to"/></query></iq>, but none came

  - id: ejabberd/offline-probe-unanswered
    title: A probe for an offline contact gets no answer, where unavailable presence is due.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: stanza/a-probe-for-an-offline-contact-is-answered-unavailable
        failure: alice expected <presence from="bob@localhost" type="unavailable"/>, but none came

  - id: ejabberd/push-before-presence
    title: The roster push comes before the presence stanza that explains it.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: stanza/a-cancellation-arrives-before-its-push
        failure: 'the order in which alice is told: wanted "unsubscribed, then push", but got "push, then unsubscribed"'
      - test: stanza/an-approval-arrives-before-its-push
        failure: 'the order in which alice is told: wanted "subscribed, then push", but got "push, then subscribed"'
      - test: stanza/an-unsubscribe-arrives-before-its-push
        failure: 'the order in which bob is told: wanted "unsubscribe, then push", but got "push, then unsubscribe"'

  - id: ejabberd/subscription-news-needs-presence
    title: A resource that asked for the roster but sent no presence gets the push of a change of subscription, but not its stanza.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: stanza/a-cancellation-reaches-an-interested-resource-that-sent-no-presence
        failure: alice/other expected <presence from="bob@localhost" type="unsubscribed"/>, but none came
      - test: stanza/an-approval-reaches-an-interested-resource-that-sent-no-presence
        failure: alice/other expected <presence from="bob@localhost" type="subscribed"/>, but none came
      - test: stanza/an-unsubscribe-reaches-an-interested-resource-that-sent-no-presence
        failure: bob/other expected <presence from="alice@localhost" type="unsubscribe"/>, but none came

  - id: ejabberd/restricted-xml-skipped
    title: Comments and processing instructions are skipped, where they should end the stream.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: stanza/a-comment-ends-the-stream
        failure: "the server's reaction to <message type='headline'><!-- aside --></message>: wanted \"a stream error\", but got \"no answer\""
      - test: stanza/a-processing-instruction-ends-the-stream
        failure: "the server's reaction to <message type='headline'><?target data?></message>: wanted \"a stream error\", but got \"no answer\""
      - test: stanza/restricted-xml-is-named-as-such
        failure: "the server's reaction to <message type='headline'><!-- aside --></message>: wanted \"stream error restricted-xml\", but got \"no answer\""

  - id: ejabberd/header-sender-unchecked
    title: A login succeeds though the stream header named another user.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: stanza/a-login-as-another-than-the-header-named-is-ended
        failure: "the answer to a login as another than the header's from: wanted \"failure\" or \"error\" or \"the end\", but got \"success\""

  - id: ejabberd/probe-from-full-address
    title: Probes are sent from the user's full address, not the bare one.
    impact: cosmetic
    versions: 23.01 to 26.07
    note: RFC 3921 had it so, and RFC 6121 says that some servers still do.
    tests:
      - test: stanza/a-probe-for-a-contact-comes-from-the-users-bare-address
        failure: expected <presence from="alice@localhost" to="granted-none@component.localhost"/>, but <presence> has from="alice@localhost/main", not "alice@localhost"

  - id: ejabberd/full-probe-gives-details
    title: A subscriber's probe for one resource gets that resource's whole presence, not just that it is available.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: stanza/a-probe-for-a-full-address-gets-no-details
        failure: alice did not expect <presence from="bob@localhost/main" type="available"><status>Busy</status></presence>, but got one

  - id: ejabberd/roster-set-bad-request
    title: A roster set gets bad-request for an empty group, where not-acceptable is due, and for an unknown subscription, which should be ignored.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: stanza/a-roster-group-cannot-have-an-empty-name
        failure: "the answer to alice's <iq type=\"set\"><query xmlns=\"jabber:iq:roster\"><item>: wanted the stanza error not-acceptable, but got bad-request"
      - test: stanza/an-unknown-subscription-value-in-a-roster-set-is-ignored
        failure: "the answer to alice's <iq type=\"set\"><query xmlns=\"jabber:iq:roster\"><item>: wanted success, but got bad-request"

  - id: ejabberd/roster-version-on-request
    title: A roster has a version only if the client sent one.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: stanza/a-roster-result-has-a-version-though-the-client-gave-none
        failure: 'the roster result: wanted "a version", but got "no version"'

  - id: ejabberd/stanza-before-binding-dropped
    title: A stanza that is sent before binding is dropped, where it should end the stream.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: stanza/a-stanza-sent-before-binding-ends-the-stream
        failure: "the server's reaction to <message to=\"nobody@localhost\"><body>Hello</body></message>: wanted \"stream error not-authorized\", but got \"no answer\""

  - id: ejabberd/account-disco-condition
    title: A stranger's disco request to an account gets subscription-required, not service-unavailable or an empty list.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: stanza/a-stranger-gets-a-list-of-an-accounts-items-without-its-resources
        failure: "the answer to bob's <iq type=\"get\"><query xmlns=\"http://jabber.org/protocol/disco#items\">: wanted success, but got subscription-required"
      - test: stanza/an-unknown-account-has-an-empty-list-of-items
        failure: "the answer to alice's <iq type=\"get\"><query xmlns=\"http://jabber.org/protocol/disco#items\">: wanted success, but got subscription-required"
      - test: stanza/info-on-an-unknown-account-is-unavailable
        failure: "the answer to alice's <iq type=\"get\"><query xmlns=\"http://jabber.org/protocol/disco#info\">: wanted the stanza error service-unavailable, but got subscription-required"

  - id: ejabberd/declared-encoding-ignored
    title: A stream that declares another encoding than UTF-8 is accepted.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: stanza/a-stream-declared-in-another-encoding-is-ended
        failure: "the end of the stream: wanted a stream error, but got <stream:features>"

  - id: ejabberd/malformed-address-condition
    title: A stanza with a malformed address gets bad-request, not jid-malformed.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: stanza/an-address-with-a-localpart-of-1024-bytes-is-refused-as-malformed
        failure: "the server's reaction to <iq id=\"…\" to=\"xxx…@localhost\" type=\"get\"><parcel size=\"small\" xmlns=\"urn:example:unknown\"><content>socks</content></parcel></iq>: wanted \"stanza error jid-malformed\", but got \"stanza error bad-request\""
      - test: stanza/an-address-with-a-quotation-mark-in-the-localpart-is-refused-as-malformed
        failure: "the server's reaction to <iq id=\"…\" to=\"&quot;quoted&quot;@localhost\" type=\"get\"><parcel size=\"small\" xmlns=\"urn:example:unknown\"><content>socks</content></parcel></iq>: wanted \"stanza error jid-malformed\", but got \"stanza error bad-request\""
      - test: stanza/an-address-with-a-resource-of-1024-bytes-is-refused-as-malformed
        failure: "the server's reaction to <iq id=\"…\" to=\"someone@localhost/xxx…\" type=\"get\"><parcel size=\"small\" xmlns=\"urn:example:unknown\"><content>socks</content></parcel></iq>: wanted \"stanza error jid-malformed\", but got \"stanza error bad-request\""
      - test: stanza/an-address-with-a-space-in-the-localpart-is-refused-as-malformed
        failure: "the server's reaction to <iq id=\"…\" to=\"two words@localhost\" type=\"get\"><parcel size=\"small\" xmlns=\"urn:example:unknown\"><content>socks</content></parcel></iq>: wanted \"stanza error jid-malformed\", but got \"stanza error bad-request\""
      - test: stanza/an-address-with-an-empty-domain-is-refused-as-malformed
        failure: "the server's reaction to <iq id=\"…\" to=\"someone@\" type=\"get\"><parcel size=\"small\" xmlns=\"urn:example:unknown\"><content>socks</content></parcel></iq>: wanted \"stanza error jid-malformed\", but got \"stanza error bad-request\""
      - test: stanza/an-address-with-an-empty-localpart-is-refused-as-malformed
        failure: "the server's reaction to <iq id=\"…\" to=\"@localhost\" type=\"get\"><parcel size=\"small\" xmlns=\"urn:example:unknown\"><content>socks</content></parcel></iq>: wanted \"stanza error jid-malformed\", but got \"stanza error bad-request\""
      - test: stanza/an-address-with-an-empty-resource-is-refused-as-malformed
        failure: "the server's reaction to <iq id=\"…\" to=\"someone@localhost/\" type=\"get\"><parcel size=\"small\" xmlns=\"urn:example:unknown\"><content>socks</content></parcel></iq>: wanted \"stanza error jid-malformed\", but got \"stanza error bad-request\""

  - id: ejabberd/stringprep-addresses
    title: A symbol is accepted in a localpart.
    impact: cosmetic
    versions: 23.01 to 26.07
    note: The server follows the stringprep rules of RFC 6122, which RFC 7622 replaced.
    tests:
      - test: stanza/an-address-with-a-symbol-as-its-localpart-is-refused-as-malformed
        failure: "the server's reaction to <iq id=\"…\" to=\"♚@localhost\" type=\"get\"><parcel size=\"small\" xmlns=\"urn:example:unknown\"><content>socks</content></parcel></iq>: wanted \"stanza error jid-malformed\", but got \"stanza error service-unavailable\""

  - id: ejabberd/sasl-conditions
    title: A login with no mechanism gets malformed-request, not invalid-mechanism.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: stanza/an-auth-element-with-no-mechanism-gets-invalid-mechanism
        failure: "the end of the login: wanted the SASL error invalid-mechanism, but got malformed-request"

  - id: ejabberd/cancellation-for-missing-resource
    title: A cancellation for a resource that is not there ends the subscription, where it should be ignored.
    impact: cosmetic
    versions: 23.01 to 26.07
    note: §8.5.3.2.2 has it ignored, while §3.2.3 looks only at the roster.
    tests:
      - test: stanza/an-inbound-cancellation-for-a-missing-resource-is-ignored
        failure: "the subscription to granted-none@component.localhost in alice's roster: wanted \"to\", but got \"none\""

  - id: ejabberd/idle-answer-routed
    title: An approval or a cancellation that changes nothing is still sent to the contact.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: stanza/an-outbound-subscribed-that-changes-nothing-is-not-routed
        versions: 23.01 to 24.12
        failure: 'the states in which the server does otherwise: wanted "no fault", but got "None: routed; From: routed; None + Pending Out: routed; From + Pending Out: routed; To: routed; Both: routed"'
      - test: stanza/an-outbound-unsubscribed-that-changes-nothing-is-not-routed
        failure: 'the states in which the server does otherwise: wanted "no fault", but got "None: routed; None + Pending Out: routed; To: routed"'

  - id: ejabberd/content-namespace-condition
    title: An unknown content namespace gets invalid-xml, not invalid-namespace.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: stanza/an-unknown-content-namespace-ends-the-stream
        failure: "the server's reaction to <stream:stream xmlns='urn:example:unknown' xmlns:stream='http://etherx.jabber.org/streams' to='localhost' version='1.0'><message/>: wanted \"stream error invalid-namespace\", but got \"stream error invalid-xml\""

  - id: ejabberd/type-available-accepted
    title: Presence with type="available" is taken as available, where it should get bad-request.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: stanza/presence-of-an-unknown-type-is-a-bad-request
        failure: "the answer to alice's <presence type=\"available\">: wanted the stanza error bad-request, but got <presence>"

  - id: ejabberd/presence-recipient-rewritten
    title: Presence for a bare address is delivered with each resource's full address as its recipient.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: stanza/presence-to-a-bare-address-keeps-that-address
        failure: expected <presence to="bob@localhost"/>, but <presence> has to="bob@localhost/main", not "bob@localhost"

  - id: ejabberd/missing-item-removed
    title: The removal of an item that the roster lacks gets a result, not item-not-found.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: stanza/removing-an-item-that-the-roster-lacks-is-an-error
        failure: "the answer to alice's <iq type=\"set\"><query xmlns=\"jabber:iq:roster\"><item>: wanted the stanza error item-not-found, but got success"

  - id: ejabberd/unknown-host-echoed
    title: The header before host-unknown comes in the name of the unknown host.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: stanza/the-server-does-not-answer-in-the-name-of-a-host-that-it-lacks
        failure: "\"from\" in the server's header: wanted another value, but got the same"

  - id: ejabberd/language-echoed
    title: The server's header claims whatever language the client's has.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: stanza/the-server-does-not-claim-a-language-that-it-cannot-speak
        failure: "xml:lang in the server's header: wanted another value, but got the same"

  - id: ejabberd/unavailable-not-echoed
    title: Unavailable presence does not come back to the resource that sent it.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: stanza/unavailable-presence-comes-back-to-the-resource-that-sent-it
        failure: alice expected <presence from="alice@localhost/main" type="unavailable"/>, but none came

  - id: ejabberd/bad-base64-skipped
    title: Characters outside base 64 are skipped in a login, where they should be refused.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: stanza/a-character-outside-base-64-is-refused-not-skipped
        failure: 'the answer to the right password with a * in its base 64: wanted "a refusal", but got "a login"'
      - test: stanza/data-that-is-not-base-64-is-refused-as-such
        failure: "the end of the login: wanted the SASL error incorrect-encoding, but got malformed-request"

  - id: ejabberd/authzid-condition
    title: A login that names another user as authorization identity gets not-authorized, not invalid-authzid.
    impact: cosmetic
    versions: "26.07"
    tests:
      - test: stanza/nobody-can-act-as-another-user
        failure: "the end of the login: wanted the SASL error invalid-authzid, but got not-authorized"

  - id: ejabberd/subscribers-headline-dropped
    title: A subscriber's headline for a resource that is not there is dropped, where an error is advised.
    impact: cosmetic
    versions: 23.01 to 26.07
    note: §8.1 advises the error, while §8.5.3.2.1 allows either.
    tests:
      - test: stanza/a-subscribers-headline-message-to-a-missing-resource-is-bounced-not-dropped
        failure: 'what became of the message: wanted "bounced", but got "dropped"'

  - id: ejabberd/directed-list-keeps-leavers
    title: One who got directed presence is told when the user goes, even after sending the user unavailable presence.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: stanza/whoever-has-sent-the-user-unavailable-presence-is-not-told-when-the-user-goes
        failure: bob did not expect <presence from="alice@localhost/main" type="unavailable"/>, but got one

  - id: ejabberd/white-space-unescaped
    title: It relays a carriage return in text without escaping it, so the recipient reads a line feed or nothing.
    impact: interop
    versions: 23.01 to 26.07
    tests:
      - test: stanza/a-carriage-return-in-a-payloads-text-arrives-as-one
        failure: 'the text, with escapes as in a URL: wanted "a%0D%0Ab", but got "a%0Ab"'

  - id: ejabberd/sql-request-loses-payload
    title: With SQL storage, a subscription request that waits for an offline contact keeps its status text and loses all else that it held.
    impact: data-loss
    versions: "26.07"
    upstream: https://github.com/processone/ejabberd/issues/870
    tests:
      - test: stanza/a-request-to-an-offline-contact-is-kept-whole-until-they-come-online
        variants: [sqlite, postgres, mysql]
        failure: expected <presence><parcel size="small" xmlns="urn:example:unknown"><content>socks</content></parcel></presence>, but <presence> has no <parcel size="small" xmlns="urn:example:unknown"><content>socks</content></parcel>
