format: 1
ran: ["23.01", "24.12", "26.07"]
findings:
  - id: ejabberd/pubsub-subscription-outlives-access
    title: A subscriber who is banned, struck off the whitelist or no longer a contact is still sent new items, and on a whitelist can still fetch them.
    impact: security
    severity: low
    threat: A subscriber goes on reading a closed node after its owner has taken their access away, until the owner also ends the subscription.
    needs: [pubsub]
    versions: 23.01 to 26.07
    upstream: https://github.com/processone/ejabberd/issues/1545
    note: Upstream regards this as intended for a ban. The owner can end the subscription in a second step.
    tests:
      - test: pubsub/a-subscriber-of-a-presence-node-who-is-no-longer-a-contact-is-told-nothing-more
        failure: 'what bob was told: wanted none, but got ["item secret"]'
      - test: pubsub/a-user-who-is-banned-is-told-nothing-more-at-a-full-address
        failure: 'what bob was told: wanted none, but got ["item secret"]'
      - test: pubsub/a-subscriber-who-is-banned-is-told-nothing-more
        failure: 'what bob was told: wanted none, but got ["item secret"]'
      - test: pubsub/a-subscriber-who-is-struck-off-the-whitelist-can-fetch-nothing-more
        failure: 'what bob can fetch: wanted "no item", but got "the items"'
      - test: pubsub/a-subscriber-who-is-struck-off-the-whitelist-is-told-nothing-more
        failure: 'what bob was told: wanted none, but got ["item secret"]'
      - test: pubsub/a-subscriber-whose-open-node-becomes-a-whitelist-without-him-can-fetch-nothing-more
        failure: 'what bob can fetch: wanted "no item", but got "the items"'
      - test: pubsub/a-subscriber-whose-open-node-becomes-a-whitelist-without-him-is-told-nothing-more
        failure: 'what bob was told: wanted none, but got ["item secret"]'

  - id: ejabberd/pubsub-outcast-publishes
    title: Where anyone may publish, a user who is banned from the node still can.
    impact: interop
    versions: 23.01 to 26.07
    tests:
      - test: pubsub/under-the-publish-model-open-an-outcast-is-refused
        failure: 'the answer: wanted "refused", but got "granted"'

  - id: ejabberd/pubsub-few-preconditions
    title: It refuses most preconditions, such as the number of items, with resource-constraint, so bookmarks cannot be stored as XEP-0402 asks.
    impact: interop
    versions: "23.01"
    tests:
      - test: pubsub/a-precondition-with-another-number-of-items-gets-conflict
        failure: 'the answer: wanted "conflict with precondition-not-met", but got "resource-constraint"'
      - test: pubsub/a-precondition-with-another-second-field-gets-conflict
        failure: 'the answer: wanted "conflict with precondition-not-met", but got "resource-constraint"'
      - test: pubsub/an-item-whose-preconditions-are-met-is-published
        failure: "the answer to alice's <iq type=\"set\"><pubsub xmlns=\"http://jabber.org/protocol/pubsub\"><publish>: wanted success, but got resource-constraint"

  - id: ejabberd/pubsub-notification-without-id
    title: Notifications have no id.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: pubsub/each-notification-has-an-id
        failure: "the number of different ids: wanted 2, but got 0"

  - id: ejabberd/pubsub-entry-without-state-unsubscribes
    title: An owner's entry that names no state ends the user's subscription.
    impact: data-loss
    versions: 23.01 to 26.07
    tests:
      - test: pubsub/an-entry-with-no-state-changes-nothing
        variants: [default]
        failure: "bob's states: wanted [\"subscribed\"], but got none"
      - test: pubsub/an-entry-with-no-state-changes-nothing
        variants: [sqlite, postgres, mysql]
        failure: 'bob''s states: wanted ["subscribed"], but got ["none"]'

  - id: ejabberd/pubsub-republished-item-keeps-its-place
    title: An item that is published again keeps its old place, so a request for the newest items can miss it.
    impact: interop
    versions: 23.01 to 26.07
    note: The order is spelt out in XEP-0060 §12.1, which is informative.
    tests:
      - test: pubsub/an-item-that-is-published-again-counts-as-the-newest
        failure: 'the items: wanted ["a"], but got ["b"]'

  - id: ejabberd/pubsub-owner-outside-roster-model
    title: The owner of a node with the access model roster cannot fetch its items.
    impact: interop
    versions: 23.01 to 26.07
    tests:
      - test: pubsub/the-owner-can-fetch-items-under-the-model-roster
        failure: "the answer to alice's <iq type=\"get\"><pubsub xmlns=\"http://jabber.org/protocol/pubsub\"><items>: wanted success, but got not-authorized"

  - id: ejabberd/pubsub-purge-offline-ignored
    title: A node that is set to drop an item when its publisher goes offline keeps it. Releases before 24.12 dropped it.
    impact: interop
    versions: 24.12 to 26.07
    tests:
      - test: pubsub/the-setting-pubsub-purge-offline-decides-whether-an-item-outlasts-its-publishers-session
        failure: 'whether an item outlasts its publisher''s session, with the value true: wanted "removed", but got "kept"'

  - id: ejabberd/pubsub-owner-cannot-replace
    title: A node's owner cannot replace an item that someone else published.
    impact: interop
    versions: 23.01 to 23.04
    fixedIn: "23.10"
    tests:
      - test: pubsub/an-owners-item-replaces-a-publishers-with-the-same-id
        failure: 'the answer: wanted "granted", but got "forbidden"'

  - id: ejabberd/pubsub-publish-only-cannot-retract
    title: A publish-only entity cannot retract its own item.
    impact: interop
    versions: 23.01 to 26.07
    tests:
      - test: pubsub/someone-who-is-publish-only-may-retract-their-own-item
        failure: 'the answer: wanted "granted", but got "forbidden"'

  - id: ejabberd/pubsub-deletion-untold-by-default
    title: By default, subscribers are not told that a node is deleted.
    impact: interop
    versions: 23.01 to 26.07
    setting: "Set `modules: { mod_pubsub: { default_node_config: { notify_delete: true } } }`. It holds for new nodes."
    tests:
      - test: pubsub/subscribers-are-told-of-a-deletion-under-the-default-settings
        failure: 'what bob was told: wanted ["delete"], but got none'

  - id: ejabberd/pubsub-pending-subscription-forgotten
    title: A pending subscription is not settled by a new affiliation, and its holder is not told that the node is deleted.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: pubsub/a-pending-subscriber-is-told-that-the-node-is-deleted
        failure: 'what bob was told: wanted ["delete"], but got none'
      - test: pubsub/a-pending-subscription-becomes-none-when-its-holder-is-made-outcast
        failure: "bob's subscription: wanted \"none\", but got \"pending\""
      - test: pubsub/a-pending-subscription-becomes-subscribed-when-its-holder-is-made-publisher
        failure: "bob's subscription: wanted \"subscribed\", but got \"pending\""

  - id: ejabberd/pubsub-last-owner-change-ignored
    title: It ignores the only owner's resignation, and reports success.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: pubsub/the-only-owners-resignation-is-answered-with-an-error
        failure: 'the answer: wanted "refused", but got "granted"'

  - id: ejabberd/pubsub-empty-event-gets-item
    title: The notification of a transient node without payloads holds an item with a made-up id.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: pubsub/a-transient-node-without-payloads-sends-an-empty-list-of-items
        failure: "the number of items in each notification: wanted [0], but got [1]"

  - id: ejabberd/pubsub-itemreply-owner-ignored
    title: A node's form offers to name the owner in its items, and that choice has no effect.
    impact: cosmetic
    versions: 23.01 to 26.07
    note: XEP-0060 itself says that few services support that value.
    tests:
      - test: pubsub/the-setting-pubsub-itemreply-decides-whom-the-notification-of-an-owners-item-names
        failure: 'whom the notification of an owner''s item names, with the value owner: wanted "her", but got "nobody"'

  - id: ejabberd/pubsub-claims-four-default-models
    title: It advertises four access models by the features that name the default one.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: pubsub/the-service-advertises-its-default-access-model-and-no-other
        failure: 'the features that name the default access model: wanted ["access-open"], but got ["access-authorize", "access-open", "access-presence", "access-whitelist"]'

  - id: ejabberd/pubsub-metadata-unadvertised
    title: It gives a node's metadata, and does not advertise that.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: pubsub/the-service-advertises-each-feature-that-it-has
        failure: 'the features that work and are not advertised: wanted none, but got ["meta-data"]'

  - id: ejabberd/pubsub-unsubscription-untold
    title: It advertises subscription notifications, and sends none to a user who unsubscribes.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: pubsub/a-user-who-unsubscribes-is-told-so
        failure: 'the states that bob was told: wanted ["none"], but got none'

  - id: ejabberd/pubsub-paging-unadvertised
    title: It pages items, and does not advertise that.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: pubsub/a-service-that-pages-items-advertises-that
        failure: "whether it is advertised: wanted true, but got false"

  - id: ejabberd/pubsub-transient-node-condition
    title: A node that keeps no items answers as if it were empty, not with the condition unsupported.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: pubsub/a-retraction-at-a-transient-node-without-payloads-gets-feature-not-implemented
        failure: 'the answer: wanted "feature-not-implemented with unsupported persistent-items", but got "item-not-found"'
      - test: pubsub/a-transient-node-gives-its-last-item-or-says-that-it-keeps-none
        failure: 'the answer: wanted "the items [one]" or "feature-not-implemented with unsupported persistent-items", but got "the items []"'

  - id: ejabberd/pubsub-invalid-setting-condition
    title: It refuses an invalid setting with resource-constraint, which tells a client to try again later.
    impact: interop
    versions: 23.01 to 26.07
    tests:
      - test: pubsub/a-form-with-a-number-of-items-that-is-no-number-gets-not-acceptable
        failure: 'the answer: wanted "not-acceptable", but got "resource-constraint"'
      - test: pubsub/a-form-with-an-access-model-that-does-not-exist-gets-not-acceptable
        failure: 'the answer: wanted "not-acceptable", but got "resource-constraint"'
      - test: pubsub/a-node-with-an-access-model-that-does-not-exist-gets-not-acceptable
        failure: 'the answer: wanted "not-acceptable with unsupported-access-model", but got "resource-constraint"'

  - id: ejabberd/pubsub-malformed-request-granted
    title: It grants requests that the spec has refused as malformed, such as one that gives a user two affiliations.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: pubsub/a-change-that-names-one-user-twice-gets-bad-request
        failure: 'the answer: wanted "bad-request", but got "granted"'
      - test: pubsub/a-creation-whose-settings-come-first-gets-bad-request
        failure: 'the answer: wanted "bad-request", but got "granted"'
      - test: pubsub/a-creation-whose-settings-name-a-node-gets-bad-request
        failure: 'the answer: wanted "bad-request", but got "granted"'

  - id: ejabberd/pubsub-refusal-condition
    title: It refuses several requests with other conditions than the spec names, such as forbidden for the items of a node that needs approval.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: pubsub/a-request-for-default-subscription-options-is-granted-or-refused-as-unsupported
        failure: 'the answer: wanted "granted" or "feature-not-implemented with unsupported retrieve-default-sub" or "feature-not-implemented with unsupported subscription-options", but got "feature-not-implemented"'
      - test: pubsub/a-request-for-the-form-of-no-node-gets-bad-request
        failure: 'the answer: wanted "bad-request", but got "item-not-found"'
      - test: pubsub/a-retraction-that-names-no-node-is-told-nodeid-required
        failure: 'the answer: wanted "bad-request with nodeid-required", but got "bad-request"'
      - test: pubsub/a-strangers-request-for-items-under-the-model-authorize-gets-not-authorized
        failure: 'the answer: wanted "not-authorized", but got "forbidden"'
      - test: pubsub/a-strangers-request-for-items-under-the-model-authorize-is-told-not-subscribed
        failure: 'the answer: wanted "not-authorized with not-subscribed", but got "forbidden"'
      - test: pubsub/a-wrong-subscription-id-gets-not-acceptable
        failure: 'the answer: wanted "not-acceptable", but got "unexpected-request"'
      - test: pubsub/an-empty-item-for-a-node-with-payloads-gets-bad-request
        failure: 'the answer: wanted "bad-request with payload-required", but got "bad-request with item-required"'

  - id: ejabberd/mysql-confuses-names
    tests:
      - test: pubsub/ids-that-differ-in-case-or-accent-are-different-items
        variants: [mysql]
        failure: 'the node''s items: wanted ["CAFE", "cafe", "café"], but got ["cafe"]'

  - id: ejabberd/sql-pubsub-pages-repeat
    title: With SQL storage, paging backwards through a node's items gives most of them twice.
    impact: interop
    versions: "26.07"
    tests:
      - test: pubsub/paging-backwards-gives-each-item-once
        variants: [sqlite, postgres, mysql]
        failure: 'the items: wanted ["a", "b", "c", "d", "e"], but got ["a", "a", "b", "b", "c", "c", "d", "e", "e"]'

  - id: ejabberd/sql-pubsub-index-zero
    title: With SQL storage, every page of a node's items has the index 0.
    impact: cosmetic
    versions: "26.07"
    tests:
      - test: pubsub/the-last-page-says-where-it-starts
        variants: [sqlite, postgres, mysql]
        failure: "the index of its first item: wanted 3, but got 0"

  - id: ejabberd/sql-pending-nodes-unlisted
    title: With SQL storage, the command for pending subscription requests offers the owner no node.
    impact: interop
    versions: "26.07"
    note: It looks for pending subscriptions that the owner holds, not for those at the owner's nodes.
    tests:
      - test: pubsub/the-command-for-pending-requests-offers-the-owners-node
        variants: [sqlite, postgres, mysql]
        failure: 'the nodes: wanted ["node"], but got none'
