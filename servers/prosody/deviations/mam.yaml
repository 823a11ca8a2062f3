format: 1
ran: ["0.12.3", "13.0.1", "13.0.8"]
findings:
  - id: prosody/forged-stanza-id
    title: A sender can forge the id that the recipient's archive gives a message, both as it is delivered and as it is stored.
    impact: security
    severity: medium
    threat: Anyone who can send a user a message can give it an archive id of their choice, which the user's client trusts to drop duplicates and to resume reading.
    needs: [archive]
    versions: 0.12.3 to 13.0.8
    tests:
      - test: mam/ids-forged-in-the-archives-name-give-way-to-the-real-one-user
        failure: "the sender's own <stanza-id/> in the archive's name: wanted none, but got [\"forged\", \"forged\"]"
      - test: mam/a-forged-id-does-not-come-back-out-of-the-archive-user
        failure: "the sender's own <stanza-id/> in the archived message: wanted [[]], but got [[\"forged\"]]"

  - id: prosody/forged-real-address
    title: An occupant can pin a message in a room's archive on any address.
    impact: security
    severity: high
    threat: Anyone who may speak in a non-anonymous room can make its archive tell readers that another user wrote their message.
    needs: [muc]
    versions: 0.12.3 to 13.0.7
    fixedIn: 13.0.8
    patchedIn: 13.0.1-1+deb131u2
    upstream: https://prosody.im/security/advisory_2026_8112eaa9/
    tests:
      - test: mam/a-forged-real-address-is-struck-out-in-a-non-anonymous-room
        versions: 0.12.3
        failure: "the sender's own claims of a real address in the archived message: wanted none, but got [\"king@localhost/throne\"]"

  - id: prosody/archive-ignores-password
    title: A room's archive can be read without the room's password.
    impact: security
    severity: high
    threat: Anyone who knows the address of a room that has a password and is not members-only can read what its occupants have said, without the password.
    needs: [muc]
    versions: 0.12.3 to 13.0.7
    fixedIn: 13.0.8
    patchedIn: 13.0.1-1+deb131u2
    upstream: https://prosody.im/security/advisory_2026_8112eaa9/
    tests:
      - test: mam/a-rooms-archive-is-no-more-open-than-its-password-makes-the-room
        versions: 0.12.3
        failure: 'the messages that the archive gave: wanted none, but got ["Hello"]'

  - id: prosody/full-address-preference-ignored
    title: A full address in the archiving preferences is accepted and reported back, but never applies.
    impact: data-loss
    versions: 0.12.3 to 13.0.8
    tests:
      - test: mam/a-full-address-on-a-list-stands-for-that-resource-alone
        failure: 'the messages that the archive gave: wanted ["to bob", "from bob"], but got ["to bob/phone", "from bob/phone", "to bob", "from bob"]'

  - id: prosody/sqlite-bounds-rounded
    title: With SQLite, a query's start and end are rounded down to whole seconds, so it misses messages or gives earlier ones.
    impact: data-loss
    versions: 13.0.1 to 13.0.8
    tests:
      - test: mam/a-start-cuts-the-archive-at-the-very-moment-that-it-names-room
        variants: [sqlite]
        failure: "with a start at each message's own stamp, what the archive did wrong: wanted none, but got [\"gave an earlier message\"]"
      - test: mam/a-start-cuts-the-archive-at-the-very-moment-that-it-names-user
        variants: [sqlite]
        failure: "with a start at each message's own stamp, what the archive did wrong: wanted none, but got [\"gave an earlier message\"]"
      - test: mam/an-end-cuts-the-archive-at-the-very-moment-that-it-names-room
        variants: [sqlite]
        failure: "with an end just after each message's own stamp, what the archive did wrong: wanted none, but got [\"left out an earlier message\"]"
      - test: mam/an-end-cuts-the-archive-at-the-very-moment-that-it-names-user
        variants: [sqlite]
        failure: "with an end just after each message's own stamp, what the archive did wrong: wanted none, but got [\"left out an earlier message\"]"

  - id: prosody/query-holds-back-later-messages
    title: A session that has queried its archive gets no stored message with its first presence, not even one that came after the query.
    impact: interop
    versions: 0.12.3 to 13.0.8
    note: The spec lets a server hold back only the messages that the client has had from the archive.
    tests:
      - test: mam/a-message-that-is-stored-after-a-query-still-comes-with-the-first-presence
        failure: bob/other expected <message type="chat"><body>Later</body></message>, but none came

  - id: prosody/subject-not-archived
    title: A room does not archive a change of subject.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: mam/a-change-of-subject-is-kept
        failure: "the subjects in the room's archive: wanted [\"Weather\"], but got none"

  - id: prosody/unknown-default-accepted
    title: An unknown default is accepted in the archiving preferences, which from then on have none.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: mam/a-default-that-is-none-of-the-three-is-not-applied
        failure: 'the default of <prefs/>: wanted a match for /^(always|never|roster)$/, but got "no default"'

  - id: prosody/unknown-field-ignored
    title: A field that the archive does not know is ignored, so the results are not filtered by it.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: mam/a-field-that-the-server-does-not-know-is-refused-room
        failure: "the answer to alice's <iq type=\"set\"><query xmlns=\"urn:xmpp:mam:2\"><x>: wanted the stanza error feature-not-implemented, but got success"
      - test: mam/a-field-that-the-server-does-not-know-is-refused-user
        failure: "the answer to alice's <iq type=\"set\"><query xmlns=\"urn:xmpp:mam:2\"><x>: wanted the stanza error feature-not-implemented, but got success"

  - id: prosody/filter-drops-resource
    title: A filter for a full address gives the messages of all that contact's resources.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: mam/a-full-address-matches-that-resource-alone
        failure: 'the messages that the archive gave: wanted ["from the phone", "to the phone"], but got ["from the desk", "from the phone", "to the desk", "to the phone"]'

  - id: prosody/room-ignores-address-filter
    title: A room offers the address filter but ignores it.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: mam/a-senders-address-picks-that-senders-messages
        failure: 'the messages that the archive gave: wanted ["from bob"], but got ["from alice", "from bob"]'
      - test: mam/an-address-that-took-no-part-matches-nothing-room
        failure: 'the messages that the archive gave: wanted none, but got ["one", "two", "three", "four", "five"]'

  - id: prosody/time-search-overshoots
    title: With file storage, a query by time can give a message from outside its bounds.
    impact: interop
    versions: 13.0.1
    note: The source of 13.0.6 no longer has the fault.
    tests:
      - test: mam/a-start-and-an-end-both-apply-room
        variants: [default]
        failure: 'the messages that the archive gave: wanted none, but got ["five"]'
      - test: mam/a-start-and-an-end-both-apply-user
        variants: [default]
        failure: 'the messages that the archive gave: wanted none, but got ["five"]'
      - test: mam/a-start-leaves-out-what-is-older-room
        variants: [default]
        failure: 'the messages that the archive gave: wanted none, but got ["five"]'
      - test: mam/a-start-leaves-out-what-is-older-user
        variants: [default]
        failure: 'the messages that the archive gave: wanted none, but got ["five"]'
      - test: mam/the-bounds-hold-for-the-last-page-too-room
        variants: [default]
        failure: 'the messages that the archive gave: wanted none, but got ["one"]'
      - test: mam/the-bounds-hold-for-the-last-page-too-user
        variants: [default]
        failure: 'the messages that the archive gave: wanted none, but got ["one"]'

  - id: prosody/unknown-id-not-refused
    title: With file storage, a query from or up to an id that is not in the archive succeeds, so a client cannot tell that it has missed messages.
    impact: interop
    versions: 0.12.3 to 13.0.1
    tests:
      - test: mam/an-unknown-after-id-is-not-found-room
        versions: 13.0.1
        variants: [default]
        failure: "the answer to alice's <iq type=\"set\"><query xmlns=\"urn:xmpp:mam:2\"><x>: wanted the stanza error item-not-found, but got success"
      - test: mam/an-unknown-after-id-is-not-found-user
        versions: 13.0.1
        variants: [default]
        failure: "the answer to alice's <iq type=\"set\"><query xmlns=\"urn:xmpp:mam:2\"><x>: wanted the stanza error item-not-found, but got success"
      - test: mam/the-page-after-an-unknown-id-is-not-found-room
        versions: 13.0.1
        variants: [default]
        failure: "the answer to alice's <iq type=\"set\"><query xmlns=\"urn:xmpp:mam:2\"><set>: wanted the stanza error item-not-found, but got success"
      - test: mam/the-page-after-an-unknown-id-is-not-found-user
        versions: 13.0.1
        variants: [default]
        failure: "the answer to alice's <iq type=\"set\"><query xmlns=\"urn:xmpp:mam:2\"><set>: wanted the stanza error item-not-found, but got success"
      - test: mam/the-page-before-an-unknown-id-is-not-found-room
        versions: 13.0.1
        variants: [default]
        failure: "the answer to alice's <iq type=\"set\"><query xmlns=\"urn:xmpp:mam:2\"><set>: wanted the stanza error item-not-found, but got success"
      - test: mam/the-page-before-an-unknown-id-is-not-found-user
        versions: 13.0.1
        variants: [default]
        failure: "the answer to alice's <iq type=\"set\"><query xmlns=\"urn:xmpp:mam:2\"><set>: wanted the stanza error item-not-found, but got success"
      - test: mam/an-unknown-before-id-is-not-found-room
        variants: [default, memory]
        failure: "the answer to alice's <iq type=\"set\"><query xmlns=\"urn:xmpp:mam:2\"><x>: wanted the stanza error item-not-found, but got success"
      - test: mam/an-unknown-before-id-is-not-found-user
        variants: [default, memory]
        failure: "the answer to alice's <iq type=\"set\"><query xmlns=\"urn:xmpp:mam:2\"><x>: wanted the stanza error item-not-found, but got success"

  - id: prosody/unknown-id-among-ids-skipped
    title: A query for several ids skips one that is not in the archive, where it should fail.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: mam/one-unknown-id-among-ids-fails-the-whole-query-room
        failure: "the answer to alice's <iq type=\"set\"><query xmlns=\"urn:xmpp:mam:2\"><x>: wanted the stanza error item-not-found, but got success"
      - test: mam/one-unknown-id-among-ids-fails-the-whole-query-user
        failure: "the answer to alice's <iq type=\"set\"><query xmlns=\"urn:xmpp:mam:2\"><x>: wanted the stanza error item-not-found, but got success"

  - id: prosody/room-lacks-metadata
    title: A room advertises the extended queries but refuses a request for metadata.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: mam/metadata-names-the-oldest-and-the-newest-message-with-their-times-room
        failure: "the answer to alice's <iq type=\"get\"><metadata xmlns=\"urn:xmpp:mam:2\">: wanted success, but got service-unavailable"
      - test: mam/metadata-names-no-other-message-as-the-oldest-or-the-newest-room
        failure: "the answer to alice's <iq type=\"get\"><metadata xmlns=\"urn:xmpp:mam:2\">: wanted success, but got service-unavailable"
      - test: mam/the-metadata-of-an-empty-archive-is-empty-room
        failure: "the answer to alice's <iq type=\"get\"><metadata xmlns=\"urn:xmpp:mam:2\">: wanted success, but got service-unavailable"

  - id: prosody/last-page-ignores-before-id
    title: The last page of a range of ids comes from the end of the whole archive.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: mam/the-last-page-of-a-range-of-ids-ends-where-the-range-does-room
        failure: 'the messages that the archive gave: wanted ["two", "three"], but got ["four", "five"]'
      - test: mam/the-last-page-of-a-range-of-ids-ends-where-the-range-does-user
        failure: 'the messages that the archive gave: wanted ["two", "three"], but got ["four", "five"]'

  - id: prosody/moderator-lacks-real-address
    title: A semi-anonymous room's archive does not tell a moderator who spoke.
    impact: interop
    versions: 0.12.3 to 13.0.8
    note: §6.1.2 describes this with no keyword.
    tests:
      - test: mam/a-semi-anonymous-room-tells-a-moderator-who-spoke
        failure: "the sender's real address in the archived message's <item jid/>: wanted [\"bob@localhost\"], but got none"

  - id: prosody/store-hint-on-headline
    title: A headline is not archived even with the store hint.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: mam/store-has-a-headline-archived
        failure: 'the messages that the archive gave: wanted ["News"], but got none'

  - id: prosody/index-ignored
    title: A request for the page at an index gets the first page, though the archive gives a count.
    impact: interop
    versions: 0.12.3
    note: Later releases ignore the index too, but give no count unless mam_include_total is set, and so need not page by index.
    tests:
      - test: mam/a-page-by-index-starts-there-or-is-declined-user
        variants: [sqlite]
        failure: 'the page at <index>2</index>: wanted { texts: ["three", "four"], index: 2 }, but got { texts: ["one", "two"], index: nothing }'
      - test: mam/an-index-past-the-end-gives-an-empty-page-or-is-declined-user
        variants: [sqlite]
        failure: 'the messages that the archive gave: wanted none, but got ["one", "two"]'

  - id: prosody/no-store-kept-offline
    title: A message with the no-store hint is stored for an offline user.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    note: No hint binds a server.
    tests:
      - test: mam/no-store-keeps-a-message-from-waiting-offline
        failure: bob/other did not expect <message><body>hinted</body></message>, but got one

  - id: prosody/real-address-bare
    title: A room's archive gives a sender's bare address, not the full one.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    note: §6.1.2 describes this with no keyword.
    tests:
      - test: mam/a-senders-real-address-is-given-in-full
        failure: "the sender's real address in the archived message's <item jid/>: wanted [\"alice@localhost/main\"], but got [\"alice@localhost\"]"

  - id: prosody/foreign-archive-condition
    title: A query of another user's archive gets service-unavailable, not forbidden.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: mam/another-users-archive-is-forbidden
        failure: "the answer to bob's <iq type=\"set\"><query xmlns=\"urn:xmpp:mam:2\">: wanted the stanza error forbidden, but got service-unavailable"

  - id: prosody/ids-field-not-open
    title: The query form does not mark its ids field as open to any value.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: mam/the-ids-field-lists-no-ids-and-is-open-to-any-room
        failure: expected <field><validate xmlns="http://jabber.org/protocol/xdata-validate"><open/></validate></field>, but <field> has no <validate xmlns="http://jabber.org/protocol/xdata-validate"><open/></validate>
      - test: mam/the-ids-field-lists-no-ids-and-is-open-to-any-user
        failure: expected <field><validate xmlns="http://jabber.org/protocol/xdata-validate"><open/></validate></field>, but <field> has no <validate xmlns="http://jabber.org/protocol/xdata-validate"><open/></validate>

  - id: prosody/odd-namespace-breaks-archive
    title: One message from any sender can make queries of the recipient's archive go unanswered.
    impact: security
    severity: high
    threat: Anyone who can send a user a message that is archived can keep that user from reading their archive.
    needs: [archive]
    versions: 0.12.3 to 13.0.8
    tests:
      - test: mam/a-message-with-an-odd-namespace-on-an-attribute-leaves-its-recipients-archive-readable
        failure: bob/other expected <iq id="…" type="result"/>, but none came
