format: 1
ran: ["5.1.1"]
findings:
  - id: openfire/group-name-trimmed
    title: Takes the spaces off the end of a roster group's name.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: storage/a-contacts-group-with-trailing-spaces-comes-back-as-it-was
        failure: "the length of what comes back: wanted 5, but got 3"

  - id: openfire/title-trimmed
    title: Takes the spaces off the end of a node's title.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: storage/a-nodes-title-with-trailing-spaces-comes-back-as-it-was
        failure: "the length of what comes back: wanted 5, but got 3"
