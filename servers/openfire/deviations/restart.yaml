format: 1
ran: ["5.1.1"]
findings:
  - id: openfire/kill-undoes-pubsub-changes
    title: Loses acknowledged changes to pubsub and PEP nodes if it is killed.
    impact: data-loss
    versions: 5.1.1
    intermittent: true
    note: CachingPubsubPersistenceProvider writes them to the database every two minutes.
    tests:
      - test: restart/a-ban-from-a-pep-node-outlives-a-kill
        failure: a change that was acknowledged is undone
      - test: restart/a-ban-from-a-pubsub-node-outlives-a-kill
        failure: a change that was acknowledged is undone
      - test: restart/a-deleted-pep-node-stays-deleted-after-a-kill
        failure: a change that was acknowledged is undone
      - test: restart/a-deleted-pubsub-node-stays-deleted-after-a-kill
        failure: a change that was acknowledged is undone
      - test: restart/a-pubsub-node-outlives-a-kill-with-its-settings
        failure: a change that was acknowledged is undone
      - test: restart/a-retracted-pubsub-item-stays-retracted-after-a-kill
        failure: a change that was acknowledged is undone
      - test: restart/an-ended-pep-subscription-stays-ended-after-a-kill
        failure: a change that was acknowledged is undone
      - test: restart/an-ended-pubsub-subscription-stays-ended-after-a-kill
        failure: a change that was acknowledged is undone

  - id: openfire/kill-undoes-last-second
    title: Loses what it acknowledged just before it was killed.
    impact: data-loss
    versions: 5.1.1
    intermittent: true
    note: Its schema has the embedded database write a second late, so other rows of the table may show this too.
    tests:
      - test: restart/private-xml-outlives-a-kill
        failure: a change that was acknowledged is undone
