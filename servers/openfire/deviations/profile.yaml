format: 1
ran: ["5.1.1"]
findings:
  - id: openfire/private-avatar-in-vcard
    title: An avatar that is published for contacts or for nobody is put in the vCard, where anyone can fetch it.
    impact: security
    severity: low
    threat: Anyone who knows a user's address can fetch an avatar that the user published for contacts only, or for nobody.
    needs:
      - avatars
    versions: 5.1.1
    tests:
      - test: profile/the-vcard-does-not-show-a-contact-an-avatar-under-the-model-whitelist
        failure: "the vCard's photo: wanted \"none\", but got \"red\""
      - test: profile/the-vcard-does-not-show-a-stranger-an-avatar-under-the-model-presence
        failure: "the vCard's photo: wanted \"none\", but got \"red\""

  - id: openfire/private-storage-keeps-first
    title: Of several elements of one namespace, private storage keeps the first and reports success.
    impact: data-loss
    versions: 5.1.1
    tests:
      - test: profile/several-elements-of-one-namespace-are-all-kept-or-the-request-is-refused
        failure: 'what is stored: wanted ["a", "b"], but got ["a"]'

  - id: openfire/private-storage-ignores-address
    title: Takes a request to another's private storage as one to the sender's own, where it should refuse it.
    impact: cosmetic
    versions: 5.1.1
    note: Nothing of the other user's is read or changed.
    tests:
      - test: profile/fetching-anothers-storage-gets-forbidden-or-service-unavailable
        failure: 'the answer: wanted "forbidden" or "service-unavailable", but got "granted"'
      - test: profile/storing-at-anothers-account-gets-forbidden-or-service-unavailable
        failure: 'the answer: wanted "forbidden" or "service-unavailable", but got "granted"'

  - id: openfire/empty-private-request-throws
    title: Answers a request to private storage that has no element with internal-server-error.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: profile/a-request-to-fetch-nothing-gets-a-bad-format-or-not-acceptable
        failure: 'the answer: wanted "bad-format" or "bad-request" or "not-acceptable", but got "internal-server-error"'
      - test: profile/a-request-to-store-nothing-gets-not-acceptable
        failure: 'the answer: wanted "not-acceptable", but got "internal-server-error"'

  - id: openfire/publication-answered-early
    tests:
      - test: profile/a-new-avatar-replaces-the-vcards-picture
        failure: "the vCard's photo: wanted \"blue\", but got \"red\""

  - id: openfire/avatar-hash-unchecked
    title: Copies a picture to the vCard without checking it against its hash.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: profile/a-picture-that-does-not-fit-its-hash-is-not-converted
        failure: "the vCard's photo: wanted \"none\", but got \"blue\""
        intermittent: true

  - id: openfire/withdrawn-avatar-stays
    title: Keeps a withdrawn avatar in the vCard, and puts the id of the withdrawal in presence as if it were a picture's hash.
    impact: interop
    versions: 5.1.1
    note: XEP-0398 does not say what a withdrawal does.
    tests:
      - test: profile/a-presence-names-no-picture-once-the-avatar-is-withdrawn
        failure: 'the picture: wanted "none", but got "another"'
        intermittent: true
      - test: profile/an-avatar-that-is-withdrawn-leaves-the-vcard
        failure: "the vCard's photo: wanted \"none\", but got \"red\""
        intermittent: true

  - id: openfire/room-avatars-not-advertised
    title: Its rooms take avatars, and the service does not advertise that.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: profile/a-service-whose-rooms-take-avatars-advertises-that
        failure: "whether it is advertised: wanted true, but got false"
