format: 1
ran: ["23.01", "24.12", "26.07"]
findings:
  - id: ejabberd/capabilities-stay-on-one-node
    title: A node knows only the capabilities of its own sessions, so personal events do not reach a contact or a device on another node.
    impact: data-loss
    versions: 23.01 to 26.07
    note: On SQL the nodes share them. On Mnesia it ends, for one hash and one node, once a client with that hash has been online there.
    tests:
      - test: cluster/a-contact-on-another-node-is-notified-of-what-it-follows
        variants: [default+cluster]
        failure: "whether bob is notified of any of 30 items: wanted true, but got false"

  - id: ejabberd/roster-cache-stays-stale
    title: A node that has pushed a change of a roster, which was made on another node, can go on serving the roster from before it.
    impact: interop
    versions: 23.01 to 26.07
    note: It was seen with the cache of mod_roster, which our tuning switches off on Mnesia.
    intermittent: true
    tests:
      - test: cluster/an-approval-that-is-given-on-one-node-is-in-the-roster-on-another
        variants: [default+cluster]
        failure: 'how often the roster shows it: wanted "always", but got "not always"'

  - id: ejabberd/room-made-on-two-nodes
    title: A new room that is entered on two nodes at once is made twice, and each user is told that it is theirs.
    impact: interop
    versions: 23.01 to 26.07
    intermittent: true
    tests:
      - test: cluster/a-room-that-is-entered-on-two-nodes-at-once-is-made-once
        variants: [cluster]
        failure: 'the rooms that both were told they had created: wanted "none", but got "some"'

  - id: ejabberd/newer-session-replaced
    title: Of two sessions that open within one second on two nodes, the newer may be taken for the older, and is ended just after it has bound or resumed.
    impact: interop
    versions: 23.01 to 26.07
    intermittent: true
    tests:
      - test: cluster/a-session-that-is-resumed-on-another-node-gets-what-it-missed-once-and-in-order
        variants: [cluster]
        failure: "the stream: wanted it to go on, but got the stream error conflict"
      - test: cluster/after-a-conflict-across-nodes-both-nodes-deliver-to-the-session-that-holds-the-resource
        variants: [cluster]
        failure: "the second login: wanted the stanza error conflict, but got the stream error conflict"
      - test: cluster/sessions-on-two-nodes-never-share-a-resource
        variants: [cluster]
        failure: "the stream: wanted it to go on, but got the stream error conflict"

  - id: ejabberd/dead-node-leaves-presence
    title: When a node dies, the contacts of its users are not told, and go on seeing them online.
    impact: interop
    versions: 23.01 to 26.07
    tests:
      - test: cluster/contacts-are-told-that-a-user-whose-node-has-died-is-unavailable
        variants: [cluster]
        failure: "how often alice is told: wanted more than 0, but got 0"

  - id: ejabberd/partition-never-heals
    title: After a partition the nodes stay two servers for one domain, though they are connected again, and what one is sent for the other's users never arrives.
    impact: data-loss
    versions: 23.01 to 26.07
    note: Mnesia logs that the network was partitioned, and leaves the rest to the operator.
    tests:
      - test: cluster/a-message-across-a-partition-is-bounced-or-delivered-once-it-has-healed
        variants: [default+cluster]
        failure: 'the message: wanted "bounced or delivered", but got "neither"'
      - test: cluster/after-a-partition-a-password-that-was-changed-on-one-side-is-the-only-one-on-the-other
        variants: [cluster]
        failure: 'what the old password gets: wanted "a refusal", but got "a login"'
      - test: cluster/after-a-partition-a-room-is-one-room-for-those-who-enter-it-again
        variants: [cluster]
        failure: 'what bob hears in the room: wanted ["Anyone?"], but got none'
      - test: cluster/after-a-partition-new-sessions-on-the-two-sides-reach-each-other
        variants: [cluster]
        failure: bob/other expected <message><body>Hello</body></message>, but none came
      - test: cluster/after-a-partition-those-who-stayed-online-reach-each-other
        variants: [cluster]
        failure: bob expected <message><body>Hello</body></message>, but none came
