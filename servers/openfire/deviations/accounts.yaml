format: 1
ran: ["5.1.1"]
findings:
  - id: openfire/command-session-has-no-owner
    title: Lets any user go on with another's ad-hoc command, given its session id, and checks no permission then.
    impact: security
    severity: low
    threat: A user who has learnt the random id of an administrator's open command can complete it, as to make an account.
    versions: 5.1.1
    tests:
      - test: accounts/another-user-cannot-complete-a-session
        failure: 'the password of the user in the form: wanted "a refusal", but got "a login"'

  - id: openfire/strangers-request-delivered
    title: A stranger's request is delivered to a resource, whose answer shows that the user is online.
    impact: interop
    versions: 5.1.1
    note: The stranger must know or guess the resource.
    tests:
      - test: accounts/a-strangers-query-to-a-resource-is-not-delivered
        failure: alice did not expect <iq><query xmlns="jabber:iq:last"/></iq>, but got one

  - id: openfire/command-cannot-be-cancelled
    title: Answers the cancelling of an ad-hoc command with bad-request, after it has ended the session.
    impact: interop
    versions: 5.1.1
    note: AdHocCommandManager goes on to check the action against the stage's, which never list cancel.
    tests:
      - test: accounts/a-command-can-be-cancelled
        failure: 'the command: wanted "canceled", but got "bad-request"'
      - test: accounts/a-session-that-was-cancelled-cannot-be-completed
        failure: "the answer to administrator/admin's <iq type=\"set\"><command xmlns=\"http://jabber.org/protocol/commands\">: wanted success, but got bad-request"

  - id: openfire/command-errors-are-bare
    title: Leaves the specific condition out of the errors of ad-hoc commands.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: accounts/an-action-that-does-not-exist-gets-the-error-that-is-defined-for-it
        failure: 'the answer: wanted "bad-request malformed-action", but got "bad-request"'
      - test: accounts/an-action-that-is-not-allowed-gets-the-error-that-is-defined-for-it
        failure: 'the answer: wanted "bad-request bad-action", but got "bad-request"'
      - test: accounts/an-unknown-session-gets-the-error-that-is-defined-for-it
        failure: 'the answer: wanted "bad-request bad-sessionid" or "not-allowed session-expired", but got "bad-request"'

  - id: openfire/registration-refusal-lost
    title: Never answers a newcomer's registration that has no password.
    impact: interop
    versions: 5.1.1
    note: IQRegisterHandler leaves that one refusal to the router, which does not reach a session that has not logged in.
    tests:
      - test: accounts/a-newcomers-registration-with-no-password-gets-one-reply
        failure: Timed out waiting for a stanza
      - test: accounts/a-registration-with-an-empty-password-is-refused
        failure: Timed out waiting for a stanza that matches (stanza) => isReply(stanza) && stanza.attrs.id === request.attrs.id
      - test: accounts/a-registration-with-no-password-gets-not-acceptable
        failure: Timed out waiting for a stanza that matches (stanza) => isReply(stanza) && stanza.attrs.id === request.attrs.id

  - id: openfire/refusal-repeats-password
    title: Copies the request, with its password, into its refusal of a change of password.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: accounts/a-refusal-does-not-repeat-the-password
        failure: 'the password: wanted "left out", but got "repeated"'

  - id: openfire/deleted-user-stays-online
    title: Leaves a user's sessions open when an administrator deletes the account.
    impact: interop
    versions: 5.1.1
    tests:
      - test: accounts/deleting-a-user-ends-each-of-their-sessions-and-nobody-elses
        failure: "alice's session: wanted \"ended\", but got \"alive\""

  - id: openfire/removal-with-other-fields
    title: A request to remove an account is carried out though it has other fields too.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: accounts/a-removal-that-is-not-alone-in-its-request-gets-bad-request
        failure: 'the answer: wanted "bad-request", but got "another"'

  - id: openfire/command-names-no-language
    title: Names no language in its responses to ad-hoc commands.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: accounts/a-response-names-its-language
        failure: 'xml:lang: wanted "there", but got "missing"'

  - id: openfire/registration-has-no-instructions
    title: Gives a registered user instructions only inside the form.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: accounts/a-user-who-asks-is-given-their-name-on-file-and-instructions
        failure: 'the instructions: wanted "there", but got "missing"'

  - id: openfire/existing-user-is-a-note
    title: Completes the command to add a user who exists, with a note of the error in place of conflict.
    impact: interop
    versions: 5.1.1
    tests:
      - test: accounts/adding-a-user-who-exists-gets-conflict
        failure: 'the command: wanted "conflict", but got "failed"'

  - id: openfire/forbidden-command-not-found
    title: Answers item-not-found, not forbidden, to a question about a command that the user may not run.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: accounts/asking-about-a-command-that-one-may-not-run-gets-forbidden
        failure: "the answer to alice's <iq type=\"get\"><query xmlns=\"http://jabber.org/protocol/disco#info\">: wanted the stanza error forbidden, but got item-not-found"
