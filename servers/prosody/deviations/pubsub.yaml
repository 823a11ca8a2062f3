format: 1
ran: ["0.12.3", "13.0.1", "13.0.8"]
findings:
  - id: prosody/pubsub-ban-misses-full-address
    title: A user who subscribed a full address is still sent a node's items after a ban.
    impact: security
    severity: low
    threat: A subscriber who used a full address goes on getting a node's items after its owner has banned them.
    needs: [pubsub]
    versions: 0.12.3 to 13.0.8
    tests:
      - test: pubsub/a-user-who-is-banned-is-told-nothing-more-at-a-full-address
        failure: 'what bob was told: wanted none, but got ["item secret"]'

  - id: prosody/pubsub-outcast-publishes
    title: Where anyone may publish, a user who is banned from the node still can.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: pubsub/under-the-publish-model-open-an-outcast-is-refused
        failure: 'the answer: wanted "refused", but got "granted"'

  - id: prosody/pubsub-batch-cut-short
    title: Of several items in one publication or retraction, it handles the first, drops the rest and reports success.
    impact: data-loss
    versions: 0.12.3 to 13.0.8
    note: XEP-0060 §12.11 allows such a batch, while §7.1.1 and §7.2.1 allow one item only. Refusing it would satisfy both.
    tests:
      - test: pubsub/a-batch-of-items-is-published-whole-or-not-at-all
        failure: "the node's items: wanted [\"a\", \"b\"], but got [\"a\"]"
      - test: pubsub/a-batch-of-retractions-is-done-whole-or-not-at-all
        failure: "the node's items: wanted none, but got [\"b\"]"

  - id: prosody/pubsub-refused-ban-made
    title: It answers the ban of a node's subscriber with forbidden, and makes the ban all the same.
    impact: interop
    versions: 0.12.3 to 13.0.1
    tests:
      - test: pubsub/the-answer-to-a-subscribers-ban-says-whether-it-was-made
        failure: 'the ban: wanted "not made", but got "made"'

  - id: prosody/pubsub-deleted-subscription-listed
    title: Once a deleted node is created again, its former subscribers are listed as subscribed, though they are sent nothing.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: pubsub/a-users-subscriptions-have-none-to-a-node-that-was-deleted
        failure: "bob's subscriptions: wanted none, but got [\"subscribed\"]"

  - id: prosody/pubsub-unknown-precondition-ignored
    title: It publishes an item whose preconditions name a setting that it does not know.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: pubsub/a-precondition-that-the-service-does-not-know-is-refused
        failure: 'the answer: wanted "refused", but got "granted"'

  - id: prosody/pubsub-last-owner-can-leave
    title: The only owner of a node can give up her ownership, which leaves the node with no owner.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: pubsub/the-only-owner-cannot-become-none
        failure: 'the answer: wanted "granted", but got "forbidden"'
      - test: pubsub/the-only-owner-cannot-become-publisher
        failure: 'the answer: wanted "granted", but got "forbidden"'
      - test: pubsub/the-only-owners-resignation-is-answered-with-an-error
        failure: 'the answer: wanted "refused", but got "granted"'

  - id: prosody/pubsub-entry-without-affiliation-clears-it
    title: An owner's entry that names no affiliation removes the one that the user had, even a ban.
    impact: data-loss
    versions: 0.12.3 to 13.0.8
    tests:
      - test: pubsub/an-entry-with-no-affiliation-changes-nothing
        failure: 'the affiliations: wanted ["alice owner", "bob outcast"], but got ["alice owner"]'

  - id: prosody/pubsub-retraction-notice
    title: A retraction is announced only if both the request and the node's setting ask for that, though either should do.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: pubsub/the-setting-pubsub-notify-retract-decides-whether-a-subscriber-is-told-of-a-retraction-that-does-not-ask-for-that
        failure: 'whether a subscriber is told of a retraction that does not ask for that, with the value true: wanted "told", but got "not told"'
      - test: pubsub/a-node-that-is-set-to-tell-of-retractions-does-so-unasked
        failure: 'what bob was told: wanted ["retract one"], but got none'
      - test: pubsub/a-request-to-notify-counts-where-the-node-would-not-by-itself
        failure: 'what bob was told: wanted ["retract one"], but got none'

  - id: prosody/pubsub-last-item-not-on-presence
    title: A node that is set to send its last item to subscribers who come online does not.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: pubsub/the-setting-pubsub-send-last-published-item-decides-whether-a-subscriber-who-comes-online-is-told
        failure: 'whether a subscriber who comes online is told of the last item, with the value on_sub_and_presence: wanted "told", but got "not told"'

  - id: prosody/pubsub-malformed-affiliate-unanswered
    title: A change of affiliation for a malformed address raises an error in the server and gets no reply.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: pubsub/every-odd-request-gets-one-reply
        failure: 'the ids of the replies: wanted […, "malformed-affiliate", …], but got […, …]'

  - id: prosody/pubsub-event-without-item-refused
    title: A transient node without payloads refuses the request with no item that is the only way to publish to it.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: pubsub/a-transient-node-without-payloads-sends-an-empty-list-of-items
        failure: "the answer to alice's <iq type=\"set\"><pubsub xmlns=\"http://jabber.org/protocol/pubsub\"><publish>: wanted success, but got bad-request"

  - id: prosody/pubsub-subscriber-cannot-publish
    title: Where subscribers may publish, one who subscribed with a bare address is refused.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: pubsub/under-the-publish-model-subscribers-a-subscriber-is-granted
        failure: 'the answer: wanted "granted", but got "forbidden"'

  - id: prosody/pubsub-removal-untold
    title: A subscriber is not told that the owner has removed them.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: pubsub/a-subscriber-is-told-that-the-owner-removed-him
        failure: 'the states that bob was told: wanted ["none"], but got none'

  - id: prosody/pubsub-form-shown-to-publishers
    title: It shows a node's configuration form to a publisher, who cannot submit it.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: pubsub/a-publishers-request-for-the-form-gets-forbidden
        failure: 'the answer: wanted "forbidden", but got "granted"'

  - id: prosody/pubsub-missing-node-condition
    title: Most requests about a node that does not exist get forbidden or another condition, so a client cannot tell that it should create the node.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: pubsub/a-change-of-affiliations-at-a-node-that-does-not-exist-gets-item-not-found
        failure: 'the answer: wanted "item-not-found", but got "forbidden"'
      - test: pubsub/a-change-of-subscriptions-at-a-node-that-does-not-exist-gets-item-not-found
        failure: 'the answer: wanted "item-not-found", but got "forbidden"'
      - test: pubsub/a-form-for-a-node-that-does-not-exist-gets-item-not-found
        failure: 'the answer: wanted "item-not-found", but got "forbidden"'
      - test: pubsub/a-request-for-the-affiliations-of-a-node-that-does-not-exist-gets-item-not-found
        failure: 'the answer: wanted "item-not-found", but got "forbidden"'
      - test: pubsub/a-request-for-the-form-of-a-node-that-does-not-exist-gets-item-not-found
        failure: 'the answer: wanted "item-not-found", but got "forbidden"'
      - test: pubsub/a-request-for-the-subscribers-of-a-node-that-does-not-exist-gets-item-not-found
        failure: 'the answer: wanted "item-not-found", but got "forbidden"'
      - test: pubsub/a-retraction-at-a-node-that-does-not-exist-gets-item-not-found
        failure: 'the answer: wanted "item-not-found", but got "forbidden"'
      - test: pubsub/asking-for-options-at-a-node-that-does-not-exist-gets-item-not-found
        failure: 'the answer: wanted "item-not-found", but got "unexpected-request"'
      - test: pubsub/publishing-to-a-node-that-does-not-exist-creates-it-or-gets-item-not-found-as-advertised
        failure: 'the answer: wanted "item-not-found", but got "forbidden"'
      - test: pubsub/the-deletion-of-a-node-that-does-not-exist-gets-item-not-found
        failure: 'the answer: wanted "item-not-found", but got "forbidden"'
      - test: pubsub/the-purge-of-a-node-that-does-not-exist-gets-item-not-found
        failure: 'the answer: wanted "item-not-found", but got "forbidden"'

  - id: prosody/pubsub-whitelist-condition
    title: A whitelist refuses a stranger with forbidden, not with not-allowed and closed-node.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: pubsub/a-strangers-request-for-items-under-the-model-whitelist-gets-not-allowed
        failure: 'the answer: wanted "not-allowed with closed-node", but got "forbidden"'
      - test: pubsub/a-strangers-subscription-to-a-whitelist-node-gets-not-allowed
        failure: 'the answer: wanted "not-allowed with closed-node", but got "forbidden"'

  - id: prosody/pubsub-foreign-address-condition
    title: A request about another user's subscription is refused with another condition than the spec names.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: pubsub/a-subscription-for-someone-else-gets-bad-request
        failure: 'the answer: wanted "bad-request", but got "forbidden"'
      - test: pubsub/a-subscription-for-someone-else-is-told-invalid-jid
        failure: 'the answer: wanted "bad-request with invalid-jid", but got "forbidden"'
      - test: pubsub/reading-anothers-options-gets-forbidden
        failure: 'the answer: wanted "forbidden", but got "unexpected-request"'

  - id: prosody/pubsub-unsupported-condition
    title: It refuses a feature that it lacks without the conditions feature-not-implemented and unsupported.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: pubsub/a-grant-of-publish-only-is-granted-or-refused-as-unsupported
        failure: 'the answer: wanted "granted" or "feature-not-implemented with unsupported publish-only-affiliation", but got "forbidden"'
      - test: pubsub/a-request-for-default-subscription-options-is-granted-or-refused-as-unsupported
        failure: 'the answer: wanted "granted" or "feature-not-implemented with unsupported retrieve-default-sub" or "feature-not-implemented with unsupported subscription-options", but got "service-unavailable"'
      - test: pubsub/a-request-for-ones-affiliations-is-granted-or-refused-as-unsupported
        failure: 'the answer: wanted "granted" or "feature-not-implemented with unsupported retrieve-affiliations", but got "service-unavailable"'
      - test: pubsub/a-transient-node-gives-its-last-item-or-says-that-it-keeps-none
        failure: 'the answer: wanted "the items [one]" or "feature-not-implemented with unsupported persistent-items", but got "feature-not-implemented with persistent-items"'

  - id: prosody/pubsub-itemreply-owner-ignored
    title: A node's form offers to name the owner in its items, and that choice has no effect.
    impact: cosmetic
    versions: 13.0.1 to 13.0.8
    note: XEP-0060 itself says that few services support that value.
    tests:
      - test: pubsub/the-setting-pubsub-itemreply-decides-whom-the-notification-of-an-owners-item-names
        failure: 'whom the notification of an owner''s item names, with the value owner: wanted "her", but got "nobody"'

  - id: prosody/pubsub-transient-node-removal
    title: It reports success for a retraction or a purge at a node that keeps no items.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: pubsub/a-retraction-at-a-transient-node-without-payloads-gets-feature-not-implemented
        failure: 'the answer: wanted "feature-not-implemented with unsupported persistent-items", but got "granted"'
      - test: pubsub/the-purge-of-a-transient-node-gets-feature-not-implemented
        failure: 'the answer: wanted "feature-not-implemented with unsupported persistent-items", but got "granted"'

  - id: prosody/pubsub-subscription-management-unadvertised
    title: It lets owners manage subscriptions, and does not advertise that.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: pubsub/the-service-advertises-each-feature-that-it-has
        failure: 'the features that work and are not advertised: wanted none, but got ["manage-subscriptions"]'
      - test: pubsub/a-service-that-grants-manage-subscriptions-advertises-it
        failure: "whether it is advertised: wanted true, but got false"

  - id: prosody/pubsub-last-item-unstamped
    title: The last item of a node comes without a delay stamp, so it looks new.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: pubsub/the-last-item-comes-with-a-delay-stamp
        failure: 'the last item: wanted "stamped", but got "not stamped"'

  - id: prosody/pubsub-notification-id-shared
    title: All subscribers' notifications of one item have the same id.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: pubsub/two-subscribers-notifications-do-not-share-an-id
        failure: "the number of different ids: wanted 2, but got 1"

  - id: prosody/pubsub-options-without-subscription
    title: It gives a form of subscription options to a user who is not subscribed.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: pubsub/asking-for-options-without-a-subscription-gets-unexpected-request
        failure: 'the answer: wanted "unexpected-request", but got "granted"'
      - test: pubsub/asking-for-options-without-a-subscription-is-told-not-subscribed
        failure: 'the answer: wanted "unexpected-request with not-subscribed", but got "granted"'

  - id: prosody/pubsub-malformed-request-granted
    title: It grants requests that the spec has refused as malformed, such as one that gives a user two affiliations.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: pubsub/a-change-that-names-one-user-twice-gets-bad-request
        failure: 'the answer: wanted "bad-request", but got "granted"'
      - test: pubsub/a-creation-whose-settings-name-a-node-gets-bad-request
        failure: 'the answer: wanted "bad-request", but got "granted"'
      - test: pubsub/a-state-that-does-not-exist-is-refused
        failure: 'the answer: wanted "refused", but got "granted"'
      - test: pubsub/a-subscription-whose-options-name-a-node-gets-bad-request
        failure: 'the answer: wanted "bad-request", but got "granted"'
      - test: pubsub/an-item-for-a-transient-node-without-payloads-gets-bad-request
        failure: 'the answer: wanted "bad-request with item-forbidden", but got "granted"'

  - id: prosody/pubsub-malformed-request-condition
    title: It refuses a malformed request or an invalid setting with other conditions than the spec names.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: pubsub/a-creation-whose-settings-come-first-gets-bad-request
        failure: 'the answer: wanted "bad-request", but got "service-unavailable"'
      - test: pubsub/a-form-with-a-number-of-items-that-is-no-number-gets-not-acceptable
        failure: 'the answer: wanted "not-acceptable", but got "bad-request"'
      - test: pubsub/a-node-with-an-access-model-that-does-not-exist-gets-not-acceptable
        failure: 'the answer: wanted "not-acceptable with unsupported-access-model", but got "not-acceptable"'
      - test: pubsub/a-request-with-no-item-to-a-persistent-node-gets-bad-request
        failure: 'the answer: wanted "bad-request with item-required", but got "bad-request"'
      - test: pubsub/a-retraction-whose-item-has-no-id-gets-bad-request
        failure: 'the answer: wanted "bad-request", but got "item-not-found"'
      - test: pubsub/a-retraction-whose-item-has-no-id-is-told-item-required
        failure: 'the answer: wanted "bad-request with item-required", but got "item-not-found"'
      - test: pubsub/a-retraction-with-no-item-gets-bad-request
        failure: 'the answer: wanted "bad-request", but got "item-not-found"'
      - test: pubsub/a-retraction-with-no-item-is-told-item-required
        failure: 'the answer: wanted "bad-request with item-required", but got "item-not-found"'
      - test: pubsub/an-empty-item-for-a-node-with-payloads-gets-bad-request
        failure: 'the answer: wanted "bad-request with payload-required", but got "bad-request"'
      - test: pubsub/an-item-with-two-payloads-is-told-invalid-payload
        failure: 'the answer: wanted "bad-request with invalid-payload", but got "bad-request"'
      - test: pubsub/asking-for-options-without-an-address-is-told-jid-required
        failure: 'the answer: wanted "bad-request with jid-required", but got "bad-request with invalid-jid"'

  - id: prosody/pubsub-partial-options-unanswered
    title: A form of subscription options that leaves a field out gets no reply, if the subscription was made without options.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: pubsub/a-subscribers-form-that-leaves-the-options-out-gets-one-reply
        failure: 'the ids of the replies: wanted ["options"], but got none'
