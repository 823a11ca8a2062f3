format: 1
deviations:
  - test: mam/a-field-that-the-server-does-not-know-is-refused-room
    versions: ["23.01", "24.12"]
    failure: expected the stanza error feature-not-implemented, but got bad-request
    instead: It refuses with bad-request.

  - test: mam/a-field-that-the-server-does-not-know-is-refused-user
    versions: ["23.01", "24.12"]
    failure: expected the stanza error feature-not-implemented, but got bad-request
    instead: It refuses with bad-request.

  - test: mam/a-forged-affiliation-is-struck-out
    versions: ["23.01", "24.12"]
    failure: did not expect <message><x xmlns="http://jabber.org/protocol/muc#user"><item affiliation="owner"/></x></message>
    instead: The room's archive removes a sender's muc#user element only if it holds an address. One that claims an affiliation is kept.

  - test: mam/a-query-of-another-users-archive-gets-an-error-and-no-results
    versions: ["23.01", "24.12"]
    failure: expected a refusal, but it succeeded
    instead: It answers from the other user's address with success, and with the asker's own archive. Nothing of the other user's is disclosed.

  - test: mam/a-servers-own-fields-have-a-namespace-in-their-name-room
    versions: ["23.01", "24.12"]
    variants: [sqlite]
    failure: expected [ 'withtext' ] to deeply equal []
    instead: Its field for searching text is named "withtext", with no namespace.

  - test: mam/a-servers-own-fields-have-a-namespace-in-their-name-user
    versions: ["23.01", "24.12"]
    variants: [sqlite]
    failure: expected [ 'withtext' ] to deeply equal []
    instead: Its field for searching text is named "withtext", with no namespace.

  - test: mam/an-address-matches-however-it-is-capitalised
    versions: ["23.01", "24.12"]
    variants: [sqlite]
    failure: expected [] to deeply equal [ 'Hello' ]
    instead: SQL storage compares "with" as it was written, not in its normal form, so an address in capitals matches nothing.

  - test: mam/an-id-from-another-entity-on-the-same-domain-is-passed-on-room
    versions: ["23.01", "24.12"]
    failure: expected [] to deeply equal [ 'theirs' ]
    instead: It removes every stanza id whose "by" is on the archive's domain, not only those in the archive's own name.

  - test: mam/an-id-from-another-entity-on-the-same-domain-is-passed-on-user
    versions: ["23.01", "24.12"]
    failure: expected [] to deeply equal [ 'theirs' ]
    instead: It removes every stanza id whose "by" is on the archive's domain, not only those in the archive's own name.

  - test: mam/an-id-is-neither-a-counter-nor-the-clock-room
    versions: ["23.01", "24.12"]
    failure: expected [ 'the time in microseconds' ] to deeply equal []
    instead: An id is the time of arrival in microseconds.

  - test: mam/an-id-is-neither-a-counter-nor-the-clock-user
    versions: ["23.01", "24.12"]
    failure: expected [ 'the time in microseconds' ] to deeply equal []
    instead: An id is the time of arrival in microseconds.

  - test: mam/another-users-archive-is-forbidden
    versions: ["23.01", "24.12"]
    failure: expected a refusal, but it succeeded
    instead: It answers from the other user's address with success, and with the asker's own archive. Nothing of the other user's is disclosed.

  - test: mam/no-store-keeps-a-message-out-of-a-rooms-history
    versions: ["23.01", "24.12"]
    failure: bob did not expect <message><body>hinted</body></message>, but got one
    instead: The room keeps the message out of its archive, but replays it as history to those who join later.

  - test: mam/the-page-after-an-unknown-id-is-not-found-room
    versions: ["23.01", "24.12"]
    failure: expected a refusal, but it succeeded
    instead: It takes the id for a point in time without looking it up, and answers with success.

  - test: mam/the-page-after-an-unknown-id-is-not-found-user
    versions: ["23.01", "24.12"]
    failure: expected a refusal, but it succeeded
    instead: It takes the id for a point in time without looking it up, and answers with success.

  - test: mam/the-page-before-an-unknown-id-is-not-found-room
    versions: ["23.01", "24.12"]
    failure: expected a refusal, but it succeeded
    instead: It takes the id for a point in time without looking it up, and answers with success.

  - test: mam/the-page-before-an-unknown-id-is-not-found-user
    versions: ["23.01", "24.12"]
    failure: expected a refusal, but it succeeded
    instead: It takes the id for a point in time without looking it up, and answers with success.
