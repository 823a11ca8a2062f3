format: 1
ran: ["23.01", "24.12", "26.07"]
findings:
  - id: ejabberd/credentials-in-wrong-element
    title: The credentials of an external service come in <services/>, not in <credentials/>.
    impact: interop
    versions: "23.01"
    fixedIn: "24.12"
    upstream: https://github.com/processone/ejabberd/commit/8cfcc69100cf14dee9f97c4a57b104dcbec237fa
    tests:
      - test: accounts/credentials-are-given-for-a-service-that-is-named-by-host-and-type
        failure: "<credentials/> in the result: wanted a value, but got nothing"
      - test: accounts/credentials-are-given-for-a-service-that-is-named-by-host-type-and-port
        failure: "<credentials/> in the result: wanted a value, but got nothing"
      - test: accounts/credentials-for-an-unknown-service-get-an-error
        failure: "<credentials/> in the result: wanted a value, but got nothing"

  - id: ejabberd/removal-leaves-presence
    title: The contacts of a removed account are not told that it has gone offline.
    impact: interop
    versions: 23.01 to 26.07
    tests:
      - test: accounts/the-contacts-of-a-removed-account-see-it-go-offline
        failure: bob expected <presence from="alice@localhost/main" type="unavailable"/>, but none came

  - id: ejabberd/last-activity-condition
    title: Last activity is refused with subscription-required, not forbidden.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: accounts/a-contact-who-was-removed-gets-forbidden-for-a-user-who-is-offline
        failure: "the answer to bob's <iq type=\"get\"><query xmlns=\"jabber:iq:last\">: wanted the stanza error forbidden, but got subscription-required"
      - test: accounts/a-contact-who-was-removed-gets-forbidden-for-a-user-who-is-online
        failure: "the answer to bob's <iq type=\"get\"><query xmlns=\"jabber:iq:last\">: wanted the stanza error forbidden, but got subscription-required"
      - test: accounts/a-contact-whom-the-user-only-watches-gets-forbidden-for-a-user-who-is-offline
        failure: "the answer to bob's <iq type=\"get\"><query xmlns=\"jabber:iq:last\">: wanted the stanza error forbidden, but got subscription-required"
      - test: accounts/a-contact-whom-the-user-only-watches-gets-forbidden-for-a-user-who-is-online
        failure: "the answer to bob's <iq type=\"get\"><query xmlns=\"jabber:iq:last\">: wanted the stanza error forbidden, but got subscription-required"
      - test: accounts/a-stranger-gets-forbidden-for-a-user-who-is-offline
        failure: "the answer to bob's <iq type=\"get\"><query xmlns=\"jabber:iq:last\">: wanted the stanza error forbidden, but got subscription-required"
      - test: accounts/a-stranger-gets-forbidden-for-a-user-who-is-online
        failure: "the answer to bob's <iq type=\"get\"><query xmlns=\"jabber:iq:last\">: wanted the stanza error forbidden, but got subscription-required"

  - id: ejabberd/command-node-lacks-forms
    title: A command's node does not advertise data forms.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: accounts/a-commands-node-says-that-it-uses-data-forms
        failure: "the node's features: wanted \"jabber:x:data\" in it, but got none"

  - id: ejabberd/incomplete-registration-condition
    title: A registration that lacks a field gets bad-request, not not-acceptable.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: accounts/a-registration-with-no-password-gets-not-acceptable
        failure: "the answer to raw's <iq type=\"set\"><query xmlns=\"jabber:iq:register\"><username>: wanted the stanza error not-acceptable, but got bad-request"
      - test: accounts/a-registration-with-no-username-gets-not-acceptable
        failure: "the answer to raw's <iq type=\"set\"><query xmlns=\"jabber:iq:register\"><password>: wanted the stanza error not-acceptable, but got bad-request"

  - id: ejabberd/removal-with-other-fields
    title: A request to remove an account is carried out though it has other fields too.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: accounts/a-removal-that-is-not-alone-in-its-request-gets-bad-request
        failure: 'the answer: wanted "bad-request", but got "another"'

  - id: ejabberd/command-session-unchecked
    title: A command's form is acted on though its session is unknown or was cancelled.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: accounts/a-session-that-was-cancelled-cannot-be-completed
        failure: 'the password of the user in the form: wanted "a refusal", but got "a login"'
      - test: accounts/an-unknown-session-gets-the-error-that-is-defined-for-it
        failure: 'the answer: wanted "bad-request bad-sessionid" or "not-allowed session-expired", but got "a result"'

  - id: ejabberd/room-service-claims-archive
    title: The room service advertises an archive, though only its rooms answer queries.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: accounts/the-room-service-knows-each-protocol-that-it-advertises
        failure: 'the advertised protocols that it refuses as unknown: wanted none, but got ["urn:xmpp:mam:0", "urn:xmpp:mam:1", "urn:xmpp:mam:2", "urn:xmpp:mam:tmp"]'

  - id: ejabberd/command-result-as-form
    title: A completed command gives its data as a form to fill in, not as a result.
    impact: cosmetic
    versions: 23.01 to 25.08
    fixedIn: "25.10"
    tests:
      - test: accounts/a-completed-command-gives-its-data-as-a-result-not-as-a-form-to-fill-in
        failure: 'the type of the form: wanted "result", but got "form"'

  - id: ejabberd/command-action-condition
    title: A command with a wrong action gets bad-request without the condition that says why.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: accounts/an-action-that-does-not-exist-gets-the-error-that-is-defined-for-it
        failure: 'the answer: wanted "bad-request malformed-action", but got "bad-request"'
      - test: accounts/an-action-that-is-not-allowed-gets-the-error-that-is-defined-for-it
        failure: 'the answer: wanted "bad-request bad-action", but got "bad-request"'

  - id: ejabberd/registration-error-lacks-code
    title: A registration error has no numeric code.
    impact: cosmetic
    versions: 23.01 to 26.07
    note: RFC 6120 no longer has these codes, though XEP-0077 still demands them.
    tests:
      - test: accounts/an-error-has-its-old-code-beside-its-condition
        failure: 'the code: wanted "409", but got "none"'

  - id: ejabberd/unknown-service-no-error
    title: A request for the credentials of an unknown service gets an empty result, not an error.
    impact: cosmetic
    versions: 24.12 to 26.07
    tests:
      - test: accounts/credentials-for-an-unknown-service-get-an-error
        failure: "the answer to alice's <iq type=\"get\"><credentials xmlns=\"urn:xmpp:extdisco:2\"><service>: wanted a stanza error, but got no error"

  - id: ejabberd/removal-stream-condition
    title: A removed account's sessions end with conflict, not not-authorized.
    impact: cosmetic
    versions: 23.01 to 26.07
    tests:
      - test: accounts/every-session-of-a-removed-account-ends-with-not-authorized
        failure: "the end of the stream: wanted the stream error not-authorized, but got conflict"

  - id: ejabberd/refusal-repeats-password
    title: The refusal of a change of password repeats the password to its sender.
    impact: cosmetic
    versions: 23.01 to 24.12
    tests:
      - test: accounts/a-refusal-does-not-repeat-the-password
        failure: 'the password: wanted "left out", but got "repeated"'

  - id: ejabberd/commands-listed-per-node
    title: A cluster lists the commands to restart and to shut down once for each node, all with the same address and name.
    impact: cosmetic
    versions: "26.07"
    tests:
      - test: accounts/each-command-has-a-node-of-its-own
        variants: [cluster]
        failure: 'the nodes that are missing or repeated: wanted none, but got ["http://jabber.org/protocol/admin#restart", "http://jabber.org/protocol/admin#shutdown"]'
