format: 1
ran: ["0.12.3", "13.0.1", "13.0.8"]
findings:
  - id: prosody/pep-ignores-blocking
    title: A blocked contact or subscriber is still sent the user's personal events.
    impact: security
    severity: medium
    threat: A contact whom a user has blocked, and who still has a subscription, goes on getting what the user publishes, such as a location.
    needs: [pep, blocking]
    versions: 0.12.3 to 13.0.8
    tests:
      - test: pep/a-blocked-contact-is-not-told
        failure: bob did not expect <message><event xmlns="http://jabber.org/protocol/pubsub#event"><items node="urn:xmpp-integration:topic"/></event></message>, but got one
      - test: pep/a-blocked-subscriber-is-not-told
        failure: bob did not expect <message><event xmlns="http://jabber.org/protocol/pubsub#event"><items node="urn:xmpp-integration:topic"/></event></message>, but got one

  - id: prosody/pep-private-nodes-listed
    title: A contact can list the names of a user's private nodes.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: pep/to-a-contact-a-roster-node-is-not-listed
        versions: 13.0.1 to 13.0.8
        failure: 'the node: wanted "not listed", but got "listed"'
      - test: pep/to-a-contact-a-whitelist-node-is-not-listed
        failure: 'the node: wanted "not listed", but got "listed"'

  - id: prosody/pep-private-deletion-told
    title: A contact who follows the name of a private node is told when it is deleted.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: pep/a-contact-is-not-told-of-a-deletion-at-a-private-node
        failure: 'what bob was told: wanted none, but got ["delete"]'

  - id: prosody/pep-subscription-outlives-access
    title: A contact who has subscribed explicitly is still sent items after losing access to the node.
    impact: security
    severity: medium
    threat: A former contact who once subscribed to a user's node goes on getting what the user publishes there for contacts only.
    needs: [pep]
    versions: 0.12.3 to 13.0.7
    fixedIn: 13.0.8
    patchedIn: 13.0.1-1+deb131u2
    upstream: https://prosody.im/security/advisory_2026_8112eaa9/
    tests:
      - test: pep/a-contact-who-gives-up-his-presence-subscription-loses-his-explicit-subscription
        versions: 0.12.3
        failure: 'what bob was told: wanted none, but got ["item secret"]'
      - test: pep/a-contact-who-is-removed-from-the-roster-loses-his-explicit-subscription
        versions: 0.12.3
        failure: 'what bob was told: wanted none, but got ["item secret"]'
      - test: pep/a-contact-whose-presence-subscription-is-cancelled-loses-his-explicit-subscription
        versions: 0.12.3
        failure: 'what bob was told: wanted none, but got ["item secret"]'
      # These two were seen on upstream's 13.0.1.
      - test: pep/a-contact-who-is-moved-out-of-the-group-loses-his-explicit-subscription
        versions: 13.0.1
        failure: 'what bob was told: wanted none, but got ["item secret"]'
      - test: pep/a-subscriber-who-shares-no-presence-is-told-no-more-once-off-the-roster
        versions: 13.0.1
        failure: 'what bob was told: wanted none, but got ["item secret"]'

  - id: prosody/pep-subscriber-not-told-of-deletion
    title: A subscriber who is no contact is not told that an open personal node is deleted.
    impact: interop
    versions: 13.0.1 to 13.0.8
    note: Debian's 13.0.1 has it from a patch that comes from 13.0.8. Upstream's 13.0.1 does not have it.
    tests:
      - test: pep/the-setting-pubsub-notify-delete-decides-whether-a-subscriber-is-told-that-the-node-is-deleted
        failure: 'whether a subscriber is told that the node is deleted, with the value true: wanted "told", but got "not told"'
      - test: pep/a-subscriber-who-is-no-contact-is-told-of-a-deletion
        failure: 'what bob was told: wanted ["delete"], but got none'

  - id: prosody/pep-new-hash-subscribes-bare-address
    title: A hash that is new to the server also subscribes the contact's bare address, so one device is told twice and the others are told unasked.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: pep/a-contact-whose-capabilities-were-new-to-the-server-is-told-once
        failure: 'what bob was told: wanted ["item one"], but got ["item one", "item one"]'
      - test: pep/one-devices-interest-does-not-subscribe-a-contacts-other-device
        failure: 'what bob/other was told: wanted none, but got ["item one"]'

  - id: prosody/pep-notification-type-ignored
    title: A personal node's notifications are headlines even where its form is set to normal, so they are not stored for a subscriber who is offline.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: pep/the-setting-pubsub-notification-type-decides-the-type-of-a-notification
        failure: 'the type of a notification, with the value normal: wanted "normal", but got "headline"'

  - id: prosody/pep-told-twice
    title: A contact who follows a node and has also subscribed to it is told twice.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: pep/a-contact-who-follows-and-has-also-subscribed-is-told-once
        failure: 'what bob was told: wanted ["item one"], but got ["item one", "item one"]'

  - id: prosody/pep-no-roster-model
    title: Personal nodes cannot have the access model roster.
    impact: interop
    versions: 0.12.3
    upstream: https://github.com/bjc/prosody/commit/83ee7e57394d381fe5a2156b3b3dadfa07c4cc57
    tests:
      - test: pep/a-node-can-have-the-access-model-roster
        failure: "the answer to alice's <iq type=\"set\"><pubsub xmlns=\"http://jabber.org/protocol/pubsub#owner\"><configure>: wanted success, but got not-acceptable"

  - id: prosody/pubsub-unknown-precondition-ignored
    tests:
      - test: pep/a-precondition-that-the-account-does-not-know-is-refused
        failure: 'the answer: wanted "refused", but got "granted"'

  - id: prosody/pubsub-subscription-management-unadvertised
    tests:
      - test: pep/an-account-advertises-each-feature-that-it-has
        failure: 'the features that work and are not advertised: wanted none, but got ["manage-subscriptions"]'

  - id: prosody/pubsub-retraction-notice
    tests:
      - test: pep/the-setting-pubsub-notify-retract-decides-whether-a-subscriber-is-told-of-a-retraction-that-does-not-ask-for-that
        failure: 'whether a subscriber is told of a retraction that does not ask for that, with the value true: wanted "told", but got "not told"'

  - id: prosody/pubsub-itemreply-owner-ignored
    tests:
      - test: pep/the-setting-pubsub-itemreply-decides-whom-the-notification-of-an-owners-item-names
        failure: 'whom the notification of an owner''s item names, with the value owner: wanted "her", but got "nobody"'

  - id: prosody/pubsub-last-item-unstamped
    tests:
      - test: pep/the-last-item-comes-with-a-delay-stamp
        failure: 'the last item: wanted "stamped", but got "not stamped"'

  - id: prosody/pep-no-reply-address
    title: A notification does not say which device published the item.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: pep/a-contact-is-told-which-device-published
        failure: 'the address to reply to: wanted "alice@localhost/main", but got "nobody"'

  - id: prosody/pep-presence-sharer-not-told
    title: A stranger who sends presence is not told of events at an open node.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: pep/a-stranger-who-sends-his-presence-is-told-of-an-open-node
        failure: 'what bob was told: wanted ["item one"], but got none'

  - id: prosody/pep-stranger-condition
    title: A stranger's request at a personal node gets forbidden, not not-authorized.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: pep/a-strangers-request-for-items-gets-not-authorized
        failure: 'the answer: wanted "not-authorized", but got "forbidden"'
      - test: pep/a-strangers-subscription-gets-not-authorized
        failure: 'the answer: wanted "not-authorized", but got "forbidden"'

  - id: prosody/pep-metadata-empty
    title: A personal node's metadata have fields for its title, description and type, and leave them empty.
    impact: cosmetic
    versions: 13.0.1 to 13.0.8
    tests:
      - test: pep/the-setting-pubsub-title-decides-the-title-in-the-metadata
        failure: 'the title in the metadata, with the value Weather: wanted "Weather", but got "none"'
      - test: pep/the-setting-pubsub-description-decides-the-description-in-the-metadata
        failure: 'the description in the metadata, with the value Daily: wanted "Daily", but got "none"'
      - test: pep/the-setting-pubsub-type-decides-the-type-in-the-metadata
        failure: 'the type in the metadata, with the value urn:example:one: wanted "urn:example:one", but got "none"'

  - id: prosody/pep-not-advertised-on-domain
    title: Only the account advertises personal eventing, not the domain.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    note: XEP-0163 §6.1 has clients ask the account, while XEP-0223 §5 has them ask the domain.
    tests:
      - test: pep/the-domain-says-that-its-accounts-are-services-that-heed-preconditions
        failure: expected <query><identity category="pubsub" type="pep"/><feature var="http://jabber.org/protocol/pubsub#publish-options"/></query>, but <identity> has category="server", not "pubsub"

  - id: prosody/caps-unadvertised
    title: It announces a hash of its own capabilities, and does not advertise the protocol.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: pep/a-server-that-announces-its-own-hash-advertises-the-protocol
        failure: "whether it is advertised: wanted true, but got false"

  - id: prosody/caps-form-rules-skipped
    title: It caches capabilities that have an entry twice, and hashes a form that it should leave out.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: pep/an-answer-that-has-a-feature-twice-does-not-serve-for-the-next-user
        failure: 'the client: wanted "asked", but got "not asked"'
      - test: pep/an-answer-that-has-a-form-twice-does-not-serve-for-the-next-user
        failure: 'the client: wanted "asked", but got "not asked"'
      - test: pep/an-answer-that-has-an-identity-twice-does-not-serve-for-the-next-user
        failure: 'the client: wanted "asked", but got "not asked"'
      - test: pep/an-answer-with-a-form-whose-type-is-not-hidden-is-verified-and-serves-for-the-next-user
        failure: 'the client: wanted "not asked", but got "asked"'

  - id: prosody/caps-unknown-hash-ignored
    title: It does not ask a client whose hash function is not SHA-1, which so gets no personal events.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: pep/the-server-asks-a-client-whose-hash-function-it-does-not-know
        failure: 'the client: wanted "asked", but got "not asked"'

  - id: prosody/pubsub-refused-ban-made
    tests:
      - test: pep/the-answer-to-a-subscribers-ban-says-whether-it-was-made
        failure: 'the ban: wanted "not made", but got "made"'
