format: 1
ran: ["0.12.3", "13.0.1", "13.0.8"]
findings:
  - id: prosody/deleted-roster-inherited
    title: The roster of a user who was deleted while offline stays in a cache, and goes to a new account of the same name.
    impact: security
    severity: medium
    threat: Anyone who can register the name of a user whom an administrator has just deleted gets that user's list of contacts.
    versions: 0.12.3 to 13.0.8
    note: It lasts until the cache drops it or the server restarts.
    tests:
      - test: accounts/deleting-a-user-destroys-their-roster
        failure: "the new account's roster: wanted \"empty\", but got \"the old one\""

  - id: prosody/empty-password-set
    title: A change of password with an empty one is accepted, and replaces the old password.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: accounts/an-empty-password-leaves-the-old-one-in-place
        failure: 'the old password: wanted "a login", but got "a refusal"'

  - id: prosody/last-activity-while-online
    title: Last activity reports a resource's logout though another is still online.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: accounts/a-subscriber-gets-an-empty-answer-of-zero-seconds-for-a-user-who-is-online
        failure: 'the text: wanted "", but got "Battery low"'

  - id: prosody/removal-with-other-fields
    title: A request to remove an account is carried out though it has other fields too.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: accounts/a-removal-that-is-not-alone-in-its-request-gets-bad-request
        failure: 'the answer: wanted "bad-request", but got "another"'

  - id: prosody/command-language-missing
    title: A command's response does not name its language.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: accounts/a-response-names-its-language
        failure: 'xml:lang: wanted "there", but got "missing"'

  - id: prosody/command-session-unchecked
    title: A command's form is acted on though its session is unknown or was cancelled.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: accounts/a-session-that-was-cancelled-cannot-be-completed
        failure: 'the password of the user in the form: wanted "a refusal", but got "a login"'
      - test: accounts/an-unknown-session-gets-the-error-that-is-defined-for-it
        failure: 'the answer: wanted "bad-request bad-sessionid" or "not-allowed session-expired", but got "a result"'

  - id: prosody/command-action-unchecked
    title: A command's form is acted on whatever the action is, be it prev or one that does not exist.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: accounts/an-action-that-does-not-exist-gets-the-error-that-is-defined-for-it
        failure: 'the answer: wanted "bad-request malformed-action", but got "a result"'
      - test: accounts/an-action-that-is-not-allowed-gets-the-error-that-is-defined-for-it
        failure: 'the answer: wanted "bad-request bad-action", but got "a result"'

  - id: prosody/room-lacks-info-feature
    title: A room does not list disco#info among its features.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: accounts/a-room-lists-the-info-feature
        failure: 'whether disco#info is advertised: wanted true, but got false'

  - id: prosody/room-service-claims-archive
    title: The room service advertises an archive, though only its rooms answer queries.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: accounts/the-room-service-knows-each-protocol-that-it-advertises
        failure: 'the advertised protocols that it refuses as unknown: wanted none, but got ["urn:xmpp:mam:2"]'

  - id: prosody/registered-lacks-instructions
    title: A user who asks about their registration gets no instructions.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: accounts/a-user-who-asks-is-given-their-name-on-file-and-instructions
        failure: 'the instructions: wanted "there", but got "missing"'

  - id: prosody/add-user-conflict-as-note
    title: Adding a user who exists is reported in a note, not with conflict.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: accounts/adding-a-user-who-exists-gets-conflict
        failure: 'the command: wanted "conflict", but got "failed"'

  - id: prosody/registration-error-lacks-code
    title: A registration error has no numeric code.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    note: RFC 6120 no longer has these codes, though XEP-0077 still demands them.
    tests:
      - test: accounts/an-error-has-its-old-code-beside-its-condition
        failure: 'the code: wanted "409", but got "none"'

  - id: prosody/unknown-command-condition
    title: An unknown command gets service-unavailable, not item-not-found.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: accounts/an-unknown-command-gets-item-not-found
        failure: "the answer to administrator/admin's <iq type=\"set\"><command xmlns=\"http://jabber.org/protocol/commands\">: wanted the stanza error item-not-found, but got service-unavailable"

  - id: prosody/unknown-service-no-error
    title: A request for the credentials of an unknown service gets an empty result, not an error.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: accounts/credentials-for-an-unknown-service-get-an-error
        failure: "the answer to alice's <iq type=\"get\"><credentials xmlns=\"urn:xmpp:extdisco:2\"><service>: wanted a stanza error, but got no error"

  - id: prosody/strangers-request-delivered
    tests:
      - test: accounts/a-strangers-query-to-a-resource-is-not-delivered
        failure: alice did not expect <iq><query xmlns="jabber:iq:last"/></iq>, but got one
        versions: 0.12.3 to 13.0.8
