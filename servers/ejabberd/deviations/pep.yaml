format: 1
ran: ["23.01", "24.12", "26.07"]
findings:
  - id: ejabberd/pep-ignores-blocking
    title: A blocked contact or subscriber is still sent the user's personal events.
    impact: security
    severity: medium
    threat: A contact whom a user has blocked, and who still has a subscription, goes on getting what the user publishes, such as a location.
    needs: [pep, blocking]
    versions: 23.01 to 26.07
    upstream: https://github.com/processone/ejabberd/issues/1573
    tests:
      - test: pep/a-blocked-contact-is-not-told
        failure: bob did not expect <message><event xmlns="http://jabber.org/protocol/pubsub#event"><items node="urn:xmpp-integration:topic"/></event></message>, but got one
      - test: pep/a-blocked-subscriber-is-not-told
        failure: bob did not expect <message><event xmlns="http://jabber.org/protocol/pubsub#event"><items node="urn:xmpp-integration:topic"/></event></message>, but got one

  - id: ejabberd/pep-former-contact-told
    title: A contact who loses the presence subscription is still sent personal events, for as long as both sessions last.
    impact: security
    severity: low
    threat: A former contact goes on getting what a user publishes for contacts only, until one of the two goes offline.
    needs: [pep]
    versions: 23.01 to 26.07
    tests:
      - test: pep/a-contact-who-gives-up-his-presence-subscription-is-told-no-more
        failure: 'what bob was told: wanted none, but got ["item secret"]'
      - test: pep/a-contact-whose-presence-subscription-is-cancelled-is-told-no-more
        failure: 'what bob was told: wanted none, but got ["item secret"]'

  - id: ejabberd/pep-outcast-told
    title: A contact who is banned from a personal node is still sent its items.
    impact: security
    severity: low
    threat: A contact whom a user has banned from a node goes on getting what the user publishes there.
    needs: [pep]
    versions: 23.01 to 26.07
    tests:
      - test: pep/a-contact-who-is-an-outcast-is-not-told
        failure: 'what bob was told: wanted none, but got ["item secret"]'

  - id: ejabberd/pubsub-subscription-outlives-access
    tests:
      - test: pep/a-subscriber-who-shares-no-presence-is-told-no-more-once-off-the-roster
        failure: 'what bob was told: wanted none, but got ["item secret"]'
      - test: pep/a-contact-who-gives-up-his-presence-subscription-loses-his-explicit-subscription
        failure: 'what bob was told: wanted none, but got ["item secret"]'
      - test: pep/a-contact-who-is-moved-out-of-the-group-loses-his-explicit-subscription
        failure: 'what bob was told: wanted none, but got ["item secret"]'
      - test: pep/a-contact-whose-presence-subscription-is-cancelled-loses-his-explicit-subscription
        failure: 'what bob was told: wanted none, but got ["item secret"]'
      - test: pep/a-contacts-explicit-subscription-ends-when-the-node-is-made-private
        failure: 'what bob was told: wanted none, but got ["item secret"]'

  - id: ejabberd/caps-unverified-answer-cached
    title: It caches an unverified answer under the hash that the client named, so a user can decide which personal events other clients get.
    impact: security
    severity: medium
    threat: Any user who names a client's hash before that client does can decide which personal events all users of that client get.
    needs: [pep]
    versions: 23.01 to 24.12
    fixedIn: "26.07"
    upstream: https://github.com/processone/ejabberd/commit/e1eac115e81e0a781e7873ba5fbc1cc6a58c5c97
    tests:
      - test: pep/an-answer-under-an-unknown-hash-function-does-not-stand-in-for-a-verified-one
        failure: 'the client: wanted "asked", but got "not asked"'
      - test: pep/an-answer-under-no-hash-function-does-not-stand-in-for-a-verified-one
        failure: 'the client: wanted "asked", but got "not asked"'

  - id: ejabberd/pep-listed-by-service
    title: The pubsub service lists a user's subscriptions and affiliations at personal nodes as if those nodes were its own.
    impact: interop
    versions: 23.01 to 26.07
    tests:
      - test: pep/the-servers-pubsub-service-does-not-list-a-subscription-to-a-personal-node
        failure: "the number of entries: wanted 0, but got 1"
      - test: pep/the-servers-pubsub-service-does-not-list-an-affiliation-with-a-personal-node
        variants: [default]
        failure: "the number of entries: wanted 0, but got 1"

  - id: ejabberd/pep-last-item-from-service
    title: When a subscriber of a personal node comes online, its last item comes from the server's pubsub service, so a client cannot tell whose it is.
    impact: interop
    versions: 23.01 to 26.07
    tests:
      - test: pep/a-personal-nodes-last-item-does-not-come-from-the-servers-pubsub-service
        failure: bob did not expect <message from="pubsub.localhost"><event/></message>, but got one

  - id: ejabberd/pep-needs-publishers-session
    title: "Contacts get personal events only through an available session of the owner: no last item while she is offline, and nothing that a device without presence publishes."
    impact: interop
    versions: 23.01 to 26.07
    upstream: https://github.com/processone/ejabberd/pull/345
    note: The link is to a change that names the first of these as a known limit.
    tests:
      - test: pep/a-contact-is-sent-the-last-item-while-the-owner-is-offline
        failure: 'the last item for bob: wanted "sent", but got "not sent"'
      - test: pep/a-contact-is-told-of-what-a-device-publishes-that-has-sent-no-presence
        failure: 'what bob was told: wanted ["item one"], but got none'

  - id: ejabberd/pep-last-item-missed
    title: It does not send the last item to a client whose hash it had yet to learn, to a contact whose request is approved last, or to the owner's device that becomes available again.
    impact: interop
    versions: 23.01 to 26.07
    tests:
      - test: pep/a-contact-is-sent-the-last-item-once-the-server-has-learnt-his-capabilities
        failure: 'the last item: wanted "sent", but got "not sent"'
      - test: pep/a-new-contact-is-sent-the-last-item
        failure: 'the last item for bob: wanted "sent", but got "not sent"'
      - test: pep/the-owners-device-is-sent-the-last-item-when-it-becomes-available-again
        failure: 'the last item for alice/phone: wanted "sent", but got "not sent"'

  - id: ejabberd/pep-subscriber-gets-no-last-item
    title: Someone who subscribes to a personal node is not sent its last item.
    impact: interop
    versions: 23.01 to 26.07
    upstream: https://github.com/processone/ejabberd/issues/4479
    tests:
      - test: pep/the-setting-pubsub-send-last-published-item-decides-whether-a-new-subscriber-is-told-of-the-last-item
        failure: 'whether a new subscriber is told of the last item, with the value on_sub: wanted "told", but got "not told"'
      - test: pep/a-new-subscriber-is-sent-the-last-item
        failure: 'the last item for bob: wanted "sent", but got "not sent"'

  - id: ejabberd/pubsub-few-preconditions
    tests:
      - test: pep/a-contact-is-told-of-a-stored-item
        versions: "23.01"
        failure: "the answer to alice's <iq type=\"set\"><pubsub xmlns=\"http://jabber.org/protocol/pubsub\"><publish>: wanted success, but got resource-constraint"
      - test: pep/a-contact-learns-nothing-of-what-was-displayed
        versions: "23.01"
        failure: "the answer to alice's <iq type=\"set\"><pubsub xmlns=\"http://jabber.org/protocol/pubsub\"><publish>: wanted success, but got resource-constraint"
      - test: pep/a-device-that-catches-up-gets-the-latest-state-of-each-chat
        versions: "23.01"
        failure: "the answer to alice's <iq type=\"set\"><pubsub xmlns=\"http://jabber.org/protocol/pubsub\"><publish>: wanted success, but got resource-constraint"
      - test: pep/a-node-that-is-set-never-to-send-its-last-item-does-not
        versions: "23.01"
        failure: "the answer to alice's <iq type=\"set\"><pubsub xmlns=\"http://jabber.org/protocol/pubsub\"><publish>: wanted success, but got resource-constraint"
      - test: pep/a-node-that-publishing-creates-has-the-settings-for-storage
        versions: "23.01"
        failure: "the answer to alice's <iq type=\"set\"><pubsub xmlns=\"http://jabber.org/protocol/pubsub\"><publish>: wanted success, but got resource-constraint"
      - test: pep/a-precondition-is-met-once-the-node-is-configured-for-it
        versions: "23.01"
        failure: 'the answer: wanted "granted", but got "resource-constraint"'
      - test: pep/each-stored-item-stands-alone-and-is-replaced-by-its-id
        versions: "23.01"
        failure: "the answer to alice's <iq type=\"set\"><pubsub xmlns=\"http://jabber.org/protocol/pubsub\"><publish>: wanted success, but got resource-constraint"
      - test: pep/publishing-can-limit-a-new-node-to-a-roster-group
        versions: "23.01"
        failure: "the answer to alice's <iq type=\"set\"><pubsub xmlns=\"http://jabber.org/protocol/pubsub\"><publish>: wanted success, but got resource-constraint"
      - test: pep/what-one-device-has-displayed-reaches-the-others
        versions: "23.01"
        failure: "the answer to alice's <iq type=\"set\"><pubsub xmlns=\"http://jabber.org/protocol/pubsub\"><publish>: wanted success, but got resource-constraint"

  - id: ejabberd/pubsub-itemreply-owner-ignored
    tests:
      - test: pep/the-setting-pubsub-itemreply-decides-whom-the-notification-of-an-owners-item-names
        failure: 'whom the notification of an owner''s item names, with the value owner: wanted "her", but got "nobody"'

  - id: ejabberd/pep-echoed-to-owner
    title: It sends each of the owner's devices a notification whether or not it follows the node, so those that do are told twice.
    impact: interop
    versions: "23.01"
    fixedIn: "24.10"
    upstream: https://github.com/processone/ejabberd/commit/3469a51f5896ef96b2e53d61fcfd2163b92ad11a
    tests:
      - test: pep/the-first-private-item-reaches-the-owners-devices-and-no-contact
        failure: 'what alice/phone was told: wanted ["item secret"], but got ["item secret", "item secret"]'
      - test: pep/the-owners-device-that-does-not-follow-a-node-is-not-told
        failure: 'what alice was told: wanted none, but got ["item one"]'
      - test: pep/the-publishing-device-is-told-too
        failure: 'what alice was told: wanted ["item one"], but got ["item one", "item one"]'
      - test: pep/under-the-model-open-the-owners-other-device-is-told
        failure: 'what alice/phone was told: wanted ["item one"], but got ["item one", "item one"]'
      - test: pep/under-the-model-presence-the-owners-other-device-is-told
        failure: 'what alice/phone was told: wanted ["item one"], but got ["item one", "item one"]'
      - test: pep/under-the-model-whitelist-the-owners-other-device-is-told
        failure: 'what alice/phone was told: wanted ["item one"], but got ["item one", "item one"]'

  - id: ejabberd/pep-retraction-untold
    title: Those who follow a personal node are not told of a retraction.
    impact: interop
    versions: "23.01"
    upstream: https://github.com/processone/ejabberd/issues/4326
    tests:
      - test: pep/a-contact-is-told-of-a-retraction
        failure: 'what bob was told: wanted ["retract one"], but got none'

  - id: ejabberd/pep-removal-untold
    title: Those who follow a personal node are not told when it is purged or deleted.
    impact: interop
    versions: 23.01 to 26.07
    tests:
      - test: pep/a-contact-is-told-of-a-deletion
        failure: 'what bob was told: wanted ["delete"], but got none'
      - test: pep/a-contact-is-told-of-a-purge
        failure: 'what bob was told: wanted ["purge"], but got none'

  - id: ejabberd/pubsub-owner-outside-roster-model
    tests:
      - test: pep/under-the-model-roster-the-owners-other-device-is-told
        versions: 24.12 to 26.07
        failure: 'what alice/phone was told: wanted ["item one"], but got none'

  - id: ejabberd/pep-told-twice
    title: A contact who follows a node and has also subscribed to it is told twice.
    impact: interop
    versions: 23.01 to 26.07
    tests:
      - test: pep/a-contact-who-follows-and-has-also-subscribed-is-told-once
        failure: 'what bob was told: wanted ["item one"], but got ["item one", "item one"]'

  - id: ejabberd/pep-last-item-unstamped
    title: The last item of a personal node comes without a delay stamp, so it looks new.
    impact: interop
    versions: 23.01 to 26.07
    tests:
      - test: pep/the-last-item-comes-with-a-delay-stamp
        failure: 'the last item: wanted "stamped", but got "not stamped"'

  - id: ejabberd/pep-presence-sharer-not-told
    title: A stranger who sends presence is not told of events at an open node.
    impact: interop
    versions: 23.01 to 26.07
    tests:
      - test: pep/a-stranger-who-sends-his-presence-is-told-of-an-open-node
        failure: 'what bob was told: wanted ["item one"], but got none'

  - id: ejabberd/pep-last-published-unadvertised
    title: An account sends the last item by default, and does not advertise that.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: pep/an-account-advertises-last-published
        failure: "whether it is advertised: wanted true, but got false"

  - id: ejabberd/pep-features-unadvertised
    title: An account leaves several features that it has out of its list, such as instant nodes and the member affiliation.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: pep/an-account-advertises-each-feature-that-it-has
        versions: "23.01"
        failure: 'the features that work and are not advertised: wanted none, but got ["config-node-max", "create-and-configure", "instant-nodes", "item-ids", "member-affiliation", "publish-only-affiliation", "publisher-affiliation", "retrieve-default"]'
      - test: pep/an-account-advertises-each-feature-that-it-has
        versions: 24.12 to 26.07
        failure: 'the features that work and are not advertised: wanted none, but got ["create-and-configure", "instant-nodes", "member-affiliation", "publish-only-affiliation", "publisher-affiliation", "retrieve-default"]'
      - test: pep/an-account-advertises-its-default-access-model-and-no-other
        failure: 'the features that name the default access model: wanted ["access-presence"], but got none'

  - id: ejabberd/caps-unadvertised
    title: It announces a hash of its own capabilities, and does not advertise the protocol.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: pep/a-server-that-announces-its-own-hash-advertises-the-protocol
        failure: "whether it is advertised: wanted true, but got false"

  - id: ejabberd/caps-form-rules-skipped
    title: It caches capabilities that have an entry twice, and hashes a form that it should leave out.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: pep/an-answer-that-has-a-form-twice-does-not-serve-for-the-next-user
        failure: 'the client: wanted "asked", but got "not asked"'
      - test: pep/an-answer-that-has-an-identity-twice-does-not-serve-for-the-next-user
        failure: 'the client: wanted "asked", but got "not asked"'
      - test: pep/an-answer-with-a-form-whose-type-is-not-hidden-is-verified-and-serves-for-the-next-user
        failure: 'the client: wanted "not asked", but got "asked"'

  - id: ejabberd/capabilities-stay-on-one-node
    tests:
      - test: pep/the-owners-new-session-is-sent-the-last-item
        versions: "26.07"
        variants: [default+cluster]
        intermittent: true
        failure: 'the last item for alice/other: wanted "sent", but got "not sent"'
      - test: pep/an-answer-whose-features-sort-differently-by-octet-is-verified-and-serves-for-the-next-user
        versions: "26.07"
        variants: [default+cluster]
        intermittent: true
        failure: 'the client: wanted "not asked", but got "asked"'
