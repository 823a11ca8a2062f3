format: 1
ran: ["26.07"]
findings:
  - id: ejabberd/mysql-rooms-share-archive
    title: With MySQL, rooms whose names differ only in an accent or a four-byte character have one archive.
    impact: security
    severity: high
    threat: Anyone who may make a room can read another room's archive, by making one whose name differs only in an accent.
    needs: [muc, archive]
    versions: "26.07"
    note: The test has one user make both rooms.
    tests:
      - test: storage/the-archives-of-rooms-that-differ-only-in-a-four-byte-character-are-kept-apart
        variants: [mysql]
        failure: 'what the first name has: wanted ["first"], but got ["first", "second"]'
      - test: storage/the-archives-of-rooms-that-differ-only-in-an-accent-are-kept-apart
        variants: [mysql]
        failure: 'what the first name has: wanted ["first"], but got ["first", "second"]'

  - id: ejabberd/mysql-confuses-names
    title: With MySQL, names that differ only in case, an accent, a four-byte character or a trailing space count as one, so an item, a contact or a room overwrites another.
    impact: data-loss
    versions: "26.07"
    note: Its tables have the collation utf8mb4_unicode_ci, whatever the database's default.
    tests:
      - test: storage/a-nodes-affiliates-that-differ-only-in-a-four-byte-character-are-kept-apart
        variants: [mysql]
        failure: 'what the first name has: wanted ["first"], but got ["second"]'
      - test: storage/a-nodes-affiliates-that-differ-only-in-an-accent-are-kept-apart
        variants: [mysql]
        failure: 'what the first name has: wanted ["first"], but got ["second"]'
      - test: storage/accounts-that-differ-only-in-a-four-byte-character-are-kept-apart
        variants: [mysql]
        failure: "Could not make the account user𠀁@localhost: conflict. It exists already: choose another username, or leave it out for a fresh one."
      - test: storage/accounts-that-differ-only-in-an-accent-are-kept-apart
        variants: [mysql]
        failure: "Could not make the account usercafe@localhost: conflict. It exists already: choose another username, or leave it out for a fresh one."
      - test: storage/contacts-that-differ-only-in-a-four-byte-character-are-kept-apart
        variants: [mysql]
        failure: 'what the first name has: wanted ["first"], but got ["second"]'
      - test: storage/contacts-that-differ-only-in-an-accent-are-kept-apart
        variants: [mysql]
        failure: 'what the first name has: wanted ["first"], but got ["second"]'
      - test: storage/item-ids-that-differ-only-in-a-four-byte-character-are-kept-apart
        variants: [mysql]
        failure: 'what the first name has: wanted ["first"], but got ["second"]'
      - test: storage/item-ids-that-differ-only-in-a-trailing-space-are-kept-apart
        variants: [mysql]
        failure: 'what the first name has: wanted ["first"], but got ["second"]'
      - test: storage/item-ids-that-differ-only-in-an-accent-are-kept-apart
        variants: [mysql]
        failure: 'what the first name has: wanted ["first"], but got ["second"]'
      - test: storage/item-ids-that-differ-only-in-case-are-kept-apart
        variants: [mysql]
        failure: 'what the first name has: wanted ["first"], but got ["second"]'
      - test: storage/namespaces-in-private-storage-that-differ-only-in-a-four-byte-character-are-kept-apart
        variants: [mysql]
        failure: 'what the first name has: wanted ["first"], but got ["second"]'
      - test: storage/namespaces-in-private-storage-that-differ-only-in-an-accent-are-kept-apart
        variants: [mysql]
        failure: 'what the first name has: wanted ["first"], but got ["second"]'
      - test: storage/namespaces-in-private-storage-that-differ-only-in-case-are-kept-apart
        variants: [mysql]
        failure: 'what the first name has: wanted ["first"], but got ["second"]'
      - test: storage/node-names-that-differ-only-in-a-four-byte-character-are-kept-apart
        variants: [mysql]
        failure: "the answer to alice's <iq type=\"set\"><pubsub xmlns=\"http://jabber.org/protocol/pubsub\"><create>: wanted success, but got conflict"
      - test: storage/node-names-that-differ-only-in-a-trailing-space-are-kept-apart
        variants: [mysql]
        failure: "the answer to alice's <iq type=\"set\"><pubsub xmlns=\"http://jabber.org/protocol/pubsub\"><create>: wanted success, but got conflict"
      - test: storage/node-names-that-differ-only-in-an-accent-are-kept-apart
        variants: [mysql]
        failure: "the answer to alice's <iq type=\"set\"><pubsub xmlns=\"http://jabber.org/protocol/pubsub\"><create>: wanted success, but got conflict"
      - test: storage/node-names-that-differ-only-in-case-are-kept-apart
        variants: [mysql]
        failure: "the answer to alice's <iq type=\"set\"><pubsub xmlns=\"http://jabber.org/protocol/pubsub\"><create>: wanted success, but got conflict"
      - test: storage/pep-nodes-that-differ-only-in-a-four-byte-character-are-kept-apart
        variants: [mysql]
        failure: 'what the first name has: wanted ["first"], but got ["second"]'
      - test: storage/pep-nodes-that-differ-only-in-a-trailing-space-are-kept-apart
        variants: [mysql]
        failure: 'what the first name has: wanted ["first"], but got ["second"]'
      - test: storage/pep-nodes-that-differ-only-in-an-accent-are-kept-apart
        variants: [mysql]
        failure: 'what the first name has: wanted ["first"], but got ["second"]'
      - test: storage/pep-nodes-that-differ-only-in-case-are-kept-apart
        variants: [mysql]
        failure: 'what the first name has: wanted ["first"], but got ["second"]'
      - test: storage/resources-in-an-archives-filter-that-differ-only-in-a-four-byte-character-are-kept-apart
        variants: [mysql]
        failure: 'what the first name has: wanted ["first"], but got ["first", "second"]'
      - test: storage/resources-in-an-archives-filter-that-differ-only-in-a-trailing-space-are-kept-apart
        variants: [mysql]
        failure: 'what the first name has: wanted ["first"], but got ["first", "second"]'
      - test: storage/resources-in-an-archives-filter-that-differ-only-in-an-accent-are-kept-apart
        variants: [mysql]
        failure: 'what the first name has: wanted ["first"], but got ["first", "second"]'
      - test: storage/resources-in-an-archives-filter-that-differ-only-in-case-are-kept-apart
        variants: [mysql]
        failure: 'what the first name has: wanted ["first"], but got ["first", "second"]'
      - test: storage/users-in-an-archives-filter-that-differ-only-in-a-four-byte-character-are-kept-apart
        variants: [mysql]
        failure: 'what the first name has: wanted ["first"], but got ["first", "second"]'
      - test: storage/users-in-an-archives-filter-that-differ-only-in-an-accent-are-kept-apart
        variants: [mysql]
        failure: 'what the first name has: wanted ["first"], but got ["first", "second"]'

  - id: ejabberd/mysql-confuses-long-names
    title: With MySQL, long names that differ only near their end count as one, so an item or a contact overwrites another.
    impact: data-loss
    versions: "26.07"
    note: Its unique indexes cover only the start of a name. Two such accounts share one row, and its caches of rosters and of passwords hide a part of that for as long as they happen to hold them. So that test always fails, but in one of three ways.
    tests:
      - test: storage/a-nodes-affiliates-that-differ-only-in-the-end-of-a-long-name-are-kept-apart
        variants: [mysql]
        failure: 'what the first name has: wanted ["first"], but got ["second"]'
      - test: storage/accounts-that-differ-only-in-the-end-of-a-long-name-are-kept-apart
        variants: [mysql]
        failure:
          - 'what the first name has: wanted ["first"], but got ["second"]'
          - 'what the second name has: wanted ["second"], but got none'
          - "the login: wanted success, but got not-authorized"
      - test: storage/contacts-that-differ-only-in-the-end-of-a-long-name-are-kept-apart
        variants: [mysql]
        failure: 'what the first name has: wanted ["first"], but got ["second"]'
      - test: storage/item-ids-that-differ-only-in-the-end-of-a-long-name-are-kept-apart
        variants: [mysql]
        failure: 'what the first name has: wanted ["first"], but got ["second"]'
      - test: storage/namespaces-in-private-storage-that-differ-only-in-the-end-of-a-long-name-are-kept-apart
        variants: [mysql]
        failure: 'what the first name has: wanted ["first"], but got ["second"]'
      - test: storage/node-names-that-differ-only-in-the-end-of-a-long-name-are-kept-apart
        variants: [mysql]
        failure: "the answer to alice's <iq type=\"set\"><pubsub xmlns=\"http://jabber.org/protocol/pubsub\"><create>: wanted success, but got internal-server-error"
      - test: storage/pep-nodes-that-differ-only-in-the-end-of-a-long-name-are-kept-apart
        variants: [mysql]
        failure: "the answer to alice's <iq type=\"set\"><pubsub xmlns=\"http://jabber.org/protocol/pubsub\"><publish>: wanted success, but got item-not-found"

  - id: ejabberd/mysql-long-vcard-stale
    title: With MySQL, it reports success for a vCard with a very long name, and goes on serving the old one.
    impact: interop
    versions: "26.07"
    note: The new one is stored, but the old one is not taken out of the cache. If the cache does not hold it, the test passes.
    intermittent: true
    tests:
      - test: storage/a-vcard-with-70-000-characters-comes-back-as-it-was
        variants: [mysql]
        failure: "the length of what comes back: wanted 70000, but got 5"
