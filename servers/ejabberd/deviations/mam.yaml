format: 1
ran: ["23.01", "24.12", "26.07"]
findings:
  - id: ejabberd/forged-affiliation-archived
    title: A room's archive keeps an affiliation that the sender claimed for themselves.
    impact: security
    severity: low
    threat: Anyone who may speak in a room can appear as its owner to those who read its archive.
    needs: [muc, archive]
    versions: 23.01 to 26.07
    note: A claim that has an address in it is removed.
    tests:
      - test: mam/a-forged-affiliation-is-struck-out
        failure: did not expect <message><x xmlns="http://jabber.org/protocol/muc#user"><item affiliation="owner"/></x></message>

  - id: ejabberd/archive-ignores-password
    title: A room's archive can be read without the room's password.
    impact: security
    severity: high
    threat: Anyone who knows the address of a room that has a password and is not members-only can read what its occupants have said, without the password.
    needs: [muc, archive]
    versions: 23.01 to 26.07
    note: A members-only room does keep strangers out of its archive.
    tests:
      - test: mam/a-rooms-archive-is-no-more-open-than-its-password-makes-the-room
        failure: 'the messages that the archive gave: wanted none, but got ["Hello"]'

  - id: ejabberd/foreign-query-answered
    title: A query of another user's archive succeeds, with the asker's own messages.
    impact: interop
    versions: 23.01 to 26.07
    note: Nothing of the other user's is disclosed.
    tests:
      - test: mam/a-query-of-another-users-archive-gets-an-error-and-no-results
        failure: "the answer to carol's <iq type=\"set\"><query xmlns=\"urn:xmpp:mam:2\">: wanted a stanza error, but got success"
      - test: mam/another-users-archive-is-forbidden
        failure: "the answer to bob's <iq type=\"set\"><query xmlns=\"urn:xmpp:mam:2\">: wanted the stanza error forbidden, but got success"

  - id: ejabberd/unarchived-result-has-two-ids
    title: With archiving off, a room's answer to a query has two stanza ids in the room's name.
    impact: interop
    versions: 24.12 to 26.02
    fixedIn: "26.03"
    upstream: https://github.com/processone/ejabberd/issues/4544
    tests:
      - test: mam/a-result-from-a-room-with-archiving-off-has-at-most-one-id-in-the-rooms-name
        failure: 'the number of ids: wanted less than 2, but got 2'

  - id: ejabberd/unarchived-history-lacks-id
    title: With archiving off, a room's history lacks the stanza ids that its messages were sent with. Releases before 26.03 kept them.
    impact: interop
    versions: 26.03 to 26.07
    tests:
      - test: mam/the-history-of-a-room-with-archiving-off-has-the-id-that-a-message-had
        failure: 'the message''s ids in the history: wanted ["the same"], but got none'

  - id: ejabberd/unarchived-result-has-other-id
    title: With archiving off, a room's answer to a query gives a message another id than it was sent with.
    impact: interop
    versions: "24.12"
    tests:
      - test: mam/a-result-from-a-room-with-archiving-off-has-the-id-that-the-message-had
        failure: 'the result''s id: wanted "the same", but got "another"'

  - id: ejabberd/unknown-id-as-time
    title: Paging from an id that is not in the archive succeeds, so a client cannot tell that it has missed messages.
    impact: interop
    versions: 23.01 to 26.07
    upstream: https://github.com/processone/ejabberd/issues/2924
    tests:
      - test: mam/the-page-after-an-unknown-id-is-not-found-room
        failure: "the answer to alice's <iq type=\"set\"><query xmlns=\"urn:xmpp:mam:2\"><set>: wanted the stanza error item-not-found, but got success"
      - test: mam/the-page-after-an-unknown-id-is-not-found-user
        failure: "the answer to alice's <iq type=\"set\"><query xmlns=\"urn:xmpp:mam:2\"><set>: wanted the stanza error item-not-found, but got success"
      - test: mam/the-page-before-an-unknown-id-is-not-found-room
        failure: "the answer to alice's <iq type=\"set\"><query xmlns=\"urn:xmpp:mam:2\"><set>: wanted the stanza error item-not-found, but got success"
      - test: mam/the-page-before-an-unknown-id-is-not-found-user
        failure: "the answer to alice's <iq type=\"set\"><query xmlns=\"urn:xmpp:mam:2\"><set>: wanted the stanza error item-not-found, but got success"

  - id: ejabberd/address-filter-case
    title: With SQLite or PostgreSQL, an address filter in capitals matches nothing.
    impact: interop
    versions: 23.01 to 26.07
    tests:
      - test: mam/an-address-matches-however-it-is-capitalised
        variants: [sqlite, postgres]
        failure: 'the messages that the archive gave: wanted ["Hello"], but got none'

  - id: ejabberd/neighbours-ids-removed
    title: Every stanza id from the archive's domain is removed, not only those in the archive's own name.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: mam/an-id-from-another-entity-on-the-same-domain-is-passed-on-room
        failure: 'the ids in <stanza-id by="neighbour@conference.localhost"/>: wanted ["theirs"], but got none'
      - test: mam/an-id-from-another-entity-on-the-same-domain-is-passed-on-user
        failure: 'the ids in <stanza-id by="neighbour@localhost"/>: wanted ["theirs"], but got none'

  - id: ejabberd/archive-id-is-clock
    title: An archive id is the time of arrival in microseconds, and so can be predicted.
    impact: cosmetic
    versions: 23.01 to 26.07
    upstream: https://github.com/processone/ejabberd/issues/1865
    tests:
      - test: mam/an-id-is-neither-a-counter-nor-the-clock-room
        failure: 'the ways in which the archive ids are predictable: wanted none, but got ["the time in microseconds"]'
      - test: mam/an-id-is-neither-a-counter-nor-the-clock-user
        failure: 'the ways in which the archive ids are predictable: wanted none, but got ["the time in microseconds"]'

  - id: ejabberd/unarchived-room-hides-features
    title: With archiving off, a room still gives stanza ids and answers queries from its history, and advertises neither.
    impact: cosmetic
    versions: 24.12 to 26.07
    tests:
      - test: mam/a-room-with-archiving-off-that-gives-ids-says-that-it-guards-them
        failure: 'whether the room advertises its ids: wanted true, but got false'
      - test: mam/a-room-with-archiving-off-that-gives-results-advertises-an-archive
        failure: 'whether the room advertises an archive: wanted true, but got false'

  - id: ejabberd/unknown-field-condition
    title: A query with an unknown field gets bad-request, not feature-not-implemented.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: mam/a-field-that-the-server-does-not-know-is-refused-room
        failure: "the answer to alice's <iq type=\"set\"><query xmlns=\"urn:xmpp:mam:2\"><x>: wanted the stanza error feature-not-implemented, but got bad-request"
      - test: mam/a-field-that-the-server-does-not-know-is-refused-user
        failure: "the answer to alice's <iq type=\"set\"><query xmlns=\"urn:xmpp:mam:2\"><x>: wanted the stanza error feature-not-implemented, but got bad-request"

  - id: ejabberd/withtext-lacks-namespace
    title: With SQL storage, the query form has a field withtext, whose name has no namespace.
    impact: cosmetic
    versions: 23.01 to 26.02
    fixedIn: "26.03"
    upstream: https://github.com/processone/ejabberd/commit/160cd976b4f37604c81742fcb3fa08bb34bf1f66
    tests:
      - test: mam/a-servers-own-fields-have-a-namespace-in-their-name-room
        variants: [sqlite]
        failure: "the server's own fields that are not named {namespace}name: wanted none, but got [\"withtext\"]"
      - test: mam/a-servers-own-fields-have-a-namespace-in-their-name-user
        variants: [sqlite]
        failure: "the server's own fields that are not named {namespace}name: wanted none, but got [\"withtext\"]"

  - id: ejabberd/no-store-in-history
    title: A room replays a message with the no-store hint as history, though it does not archive it.
    impact: cosmetic
    versions: 23.01 to 26.07
    note: No hint binds a server.
    tests:
      - test: mam/no-store-keeps-a-message-out-of-a-rooms-history
        failure: bob did not expect <message><body>hinted</body></message>, but got one
