format: 1
deviations:
  - test: mam/a-change-of-subject-is-kept
    versions: ["0.12", "13.0"]
    failure: expected [] to deeply equal [ 'Weather' ]
    instead: A room archives a change of subject only if the message also has a body or a store hint.

  - test: mam/a-default-that-is-none-of-the-three-is-not-applied
    versions: ["0.12", "13.0"]
    failure: expected 'no default' to match /^(always|never|roster)$/
    instead: It accepts a default that is none of the three values, and from then on reports preferences with no default at all.

  - test: mam/a-field-that-the-server-does-not-know-is-refused-room
    versions: ["0.12", "13.0"]
    failure: expected a refusal, but it succeeded
    instead: It ignores a field that it does not know and answers with unfiltered results.

  - test: mam/a-field-that-the-server-does-not-know-is-refused-user
    versions: ["0.12", "13.0"]
    failure: expected a refusal, but it succeeded
    instead: It ignores a field that it does not know and answers with unfiltered results.

  - test: mam/a-forged-id-does-not-come-back-out-of-the-archive-user
    versions: ["0.12", "13.0"]
    failure: expected [ [ 'forged' ] ] to deeply equal [ [] ]
    instead: mod_mam stores the message as it was before forged stanza ids were removed, so a query returns the forgery.

  - test: mam/a-forged-real-address-is-struck-out-in-a-non-anonymous-room
    versions: ["0.12"]
    failure: expected [ 'king@localhost/throne' ] to deeply equal []
    instead: The room's archive keeps a muc#user element that the sender wrote, ahead of its own, so an occupant can pin a message on any address.

  - test: mam/a-full-address-matches-that-resource-alone
    versions: ["0.12", "13.0"]
    failure: expected [ 'from the desk', 'from the phone', 'to the desk', 'to the phone' ] to deeply equal [ 'from the phone', 'to the phone' ]
    instead: It drops the resource from "with", and returns the messages of all of that contact's resources.

  - test: mam/a-full-address-on-a-list-stands-for-that-resource-alone
    versions: ["0.12", "13.0"]
    failure: expected [ 'to bob/phone', 'from bob/phone', 'to bob', 'from bob' ] to deeply equal [ 'to bob', 'from bob' ]
    instead: It accepts a full address on a list and reports it back, but looks up only bare addresses, so the entry never applies.

  - test: mam/a-page-by-index-starts-there-or-is-declined-room
    versions: ["0.12", "13.0"]
    failure: "expected { texts: [ 'one', 'two' ], index: undefined } to deeply equal { texts: [ 'three', 'four' ], index: 2 }"
    instead: It ignores <index/> and returns the first page, where it could have answered feature-not-implemented.

  - test: mam/a-page-by-index-starts-there-or-is-declined-user
    versions: ["0.12", "13.0"]
    failure: "expected { texts: [ 'one', 'two' ], index: undefined } to deeply equal { texts: [ 'three', 'four' ], index: 2 }"
    instead: It ignores <index/> and returns the first page, where it could have answered feature-not-implemented.

  - test: mam/a-semi-anonymous-room-tells-a-moderator-who-spoke
    versions: ["0.12", "13.0"]
    failure: expected [] to deeply equal [ 'bob@localhost' ]
    instead: A semi-anonymous room does not record real addresses in its archive, so a moderator gets none.

  - test: mam/a-senders-address-picks-that-senders-messages
    versions: ["0.12", "13.0"]
    failure: expected [ 'from alice', 'from bob' ] to deeply equal [ 'from bob' ]
    instead: A room offers "with" in its form but ignores it, and returns everybody's messages.

  - test: mam/a-senders-real-address-is-given-in-full
    versions: ["0.12", "13.0"]
    failure: expected [ 'alice@localhost' ] to deeply equal [ 'alice@localhost/main' ]
    instead: The archive gives the sender's bare address, without the resource.

  - test: mam/a-start-and-an-end-both-apply-room
    versions: ["13.0"]
    variants: [default]
    failure: expected [ 'five' ] to deeply equal []
    instead: The binary search for a start never goes past the newest message, so that one is returned even when it is older than the start.

  - test: mam/a-start-and-an-end-both-apply-user
    versions: ["13.0"]
    variants: [default]
    failure: expected [ 'five' ] to deeply equal []
    instead: The binary search for a start never goes past the newest message, so that one is returned even when it is older than the start.

  - test: mam/a-start-cuts-the-archive-at-the-very-moment-that-it-names-room
    versions: ["13.0"]
    variants: [sqlite]
    failure: expected [ 'gave an earlier message' ] to deeply equal []
    instead: SQLite holds fractions of a second, but the start is rounded down to a whole one, so earlier messages of that second are returned.

  - test: mam/a-start-cuts-the-archive-at-the-very-moment-that-it-names-user
    versions: ["13.0"]
    variants: [sqlite]
    failure: expected [ 'gave an earlier message' ] to deeply equal []
    instead: SQLite holds fractions of a second, but the start is rounded down to a whole one, so earlier messages of that second are returned.

  - test: mam/a-start-leaves-out-what-is-older-room
    versions: ["13.0"]
    variants: [default]
    failure: expected [ 'five' ] to deeply equal []
    instead: The binary search for a start never goes past the newest message, so that one is returned even when it is older than the start.

  - test: mam/a-start-leaves-out-what-is-older-user
    versions: ["13.0"]
    variants: [default]
    failure: expected [ 'five' ] to deeply equal []
    instead: The binary search for a start never goes past the newest message, so that one is returned even when it is older than the start.

  - test: mam/an-address-that-took-no-part-matches-nothing-room
    versions: ["0.12", "13.0"]
    failure: expected [ 'one', 'two', 'three', 'four', 'five' ] to deeply equal []
    instead: A room offers "with" in its form but ignores it, and returns everybody's messages.

  - test: mam/an-end-cuts-the-archive-at-the-very-moment-that-it-names-room
    versions: ["13.0"]
    variants: [sqlite]
    failure: expected [ 'left out an earlier message' ] to deeply equal []
    instead: SQLite holds fractions of a second, but the end is rounded down to a whole one, so earlier messages of that second are left out.

  - test: mam/an-end-cuts-the-archive-at-the-very-moment-that-it-names-user
    versions: ["13.0"]
    variants: [sqlite]
    failure: expected [ 'left out an earlier message' ] to deeply equal []
    instead: SQLite holds fractions of a second, but the end is rounded down to a whole one, so earlier messages of that second are left out.

  - test: mam/an-index-past-the-end-gives-an-empty-page-or-is-declined-room
    versions: ["0.12", "13.0"]
    failure: expected [ 'one', 'two' ] to deeply equal []
    instead: It ignores <index/> and returns the first page, where it could have answered feature-not-implemented.

  - test: mam/an-index-past-the-end-gives-an-empty-page-or-is-declined-user
    versions: ["0.12", "13.0"]
    failure: expected [ 'one', 'two' ] to deeply equal []
    instead: It ignores <index/> and returns the first page, where it could have answered feature-not-implemented.

  - test: mam/an-unknown-after-id-is-not-found-room
    versions: ["13.0"]
    variants: [default]
    failure: expected a refusal, but it succeeded
    instead: Its file storage answers with success, and no results, for an id that is not in the archive.

  - test: mam/an-unknown-after-id-is-not-found-user
    versions: ["13.0"]
    variants: [default]
    failure: expected a refusal, but it succeeded
    instead: Its file storage answers with success, and no results, for an id that is not in the archive.

  - test: mam/an-unknown-before-id-is-not-found-room
    versions: ["0.12", "13.0"]
    variants: [default, memory]
    failure: expected a refusal, but it succeeded
    instead: It ignores a before-id that is not in the archive and answers with success.

  - test: mam/an-unknown-before-id-is-not-found-user
    versions: ["0.12", "13.0"]
    variants: [default, memory]
    failure: expected a refusal, but it succeeded
    instead: It ignores a before-id that is not in the archive and answers with success.

  - test: mam/another-users-archive-is-forbidden
    versions: ["0.12", "13.0"]
    failure: expected the stanza error forbidden, but got service-unavailable
    instead: It refuses with service-unavailable.

  - test: mam/ids-forged-in-the-archives-name-give-way-to-the-real-one-user
    versions: ["0.12", "13.0"]
    failure: expected [ 'forged', 'forged' ] to deeply equal []
    instead: When mod_mam archives a message, it adds its id to a copy made before forged ids were removed. The recipient gets the forgeries too, ahead of the real id.

  - test: mam/metadata-names-the-oldest-and-the-newest-message-with-their-times-room
    versions: ["0.12", "13.0"]
    failure: refused with service-unavailable
    instead: A room advertises the extended feature, but has no handler for metadata and answers service-unavailable.

  - test: mam/no-store-keeps-a-message-from-waiting-offline
    versions: ["0.12", "13.0"]
    failure: bob/other did not expect <message><body>hinted</body></message>, but got one
    instead: Offline storage does not look at hints, so the message is stored and delivered at the next login.

  - test: mam/one-unknown-id-among-ids-fails-the-whole-query-room
    versions: ["0.12", "13.0"]
    failure: expected a refusal, but it succeeded
    instead: It skips the id that is not in the archive and returns the others.

  - test: mam/one-unknown-id-among-ids-fails-the-whole-query-user
    versions: ["0.12", "13.0"]
    failure: expected a refusal, but it succeeded
    instead: It skips the id that is not in the archive and returns the others.

  - test: mam/store-has-a-headline-archived
    versions: ["0.12", "13.0"]
    failure: expected [] to deeply equal [ 'News' ]
    instead: mod_mam rules a headline out before it looks at hints.

  - test: mam/the-bounds-hold-for-the-last-page-too-room
    versions: ["13.0"]
    variants: [default]
    failure: expected [ 'one' ] to deeply equal []
    instead: When paging backwards, the binary search for an end stops at a message that is newer than the end, and returns it.

  - test: mam/the-bounds-hold-for-the-last-page-too-user
    versions: ["13.0"]
    variants: [default]
    failure: expected [ 'one' ] to deeply equal []
    instead: When paging backwards, the binary search for an end stops at a message that is newer than the end, and returns it.

  - test: mam/the-ids-field-lists-no-ids-and-is-open-to-any-room
    versions: ["0.12", "13.0"]
    failure: expected <field><validate xmlns="http://jabber.org/protocol/xdata-validate"><open/></validate></field>, but <field> has no <validate xmlns="http://jabber.org/protocol/xdata-validate"><open/></validate>
    instead: The ids field has no <validate/> to mark its list as open.

  - test: mam/the-ids-field-lists-no-ids-and-is-open-to-any-user
    versions: ["0.12", "13.0"]
    failure: expected <field><validate xmlns="http://jabber.org/protocol/xdata-validate"><open/></validate></field>, but <field> has no <validate xmlns="http://jabber.org/protocol/xdata-validate"><open/></validate>
    instead: The ids field has no <validate/> to mark its list as open.

  - test: mam/the-last-page-of-a-range-of-ids-ends-where-the-range-does-room
    versions: ["0.12", "13.0"]
    failure: expected [ 'four', 'five' ] to deeply equal [ 'two', 'three' ]
    instead: An empty <before/> replaces before-id, so the page comes from the end of the whole archive, outside the range.

  - test: mam/the-last-page-of-a-range-of-ids-ends-where-the-range-does-user
    versions: ["0.12", "13.0"]
    failure: expected [ 'four', 'five' ] to deeply equal [ 'two', 'three' ]
    instead: An empty <before/> replaces before-id, so the page comes from the end of the whole archive, outside the range.

  - test: mam/the-metadata-of-an-empty-archive-is-empty-room
    versions: ["0.12", "13.0"]
    failure: refused with service-unavailable
    instead: A room advertises the extended feature, but has no handler for metadata and answers service-unavailable.

  - test: mam/the-page-after-an-unknown-id-is-not-found-room
    versions: ["13.0"]
    variants: [default]
    failure: expected a refusal, but it succeeded
    instead: Its file storage answers with success, and no results, for an id that is not in the archive.

  - test: mam/the-page-after-an-unknown-id-is-not-found-user
    versions: ["13.0"]
    variants: [default]
    failure: expected a refusal, but it succeeded
    instead: Its file storage answers with success, and no results, for an id that is not in the archive.

  - test: mam/the-page-before-an-unknown-id-is-not-found-room
    versions: ["13.0"]
    variants: [default]
    failure: expected a refusal, but it succeeded
    instead: Its file storage answers with success, and no results, for an id that is not in the archive.

  - test: mam/the-page-before-an-unknown-id-is-not-found-user
    versions: ["13.0"]
    variants: [default]
    failure: expected a refusal, but it succeeded
    instead: Its file storage answers with success, and no results, for an id that is not in the archive.
