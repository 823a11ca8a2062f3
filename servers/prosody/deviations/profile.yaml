format: 1
ran: ["0.12.3", "13.0.1", "13.0.8"]
findings:
  - id: prosody/private-empty-element-dropped
    title: Private storage takes an element that has only attributes for a deletion, and reports success.
    impact: data-loss
    versions: 0.12.3 to 13.0.8
    tests:
      - test: profile/an-element-with-nothing-but-attributes-is-stored
        failure: 'the attribute: wanted "dark", but got nothing'

  - id: prosody/vcard-fields-dropped
    title: It drops or renames parts of a vCard, such as the time zone, the position, the description and the unit of an employer.
    impact: data-loss
    versions: 0.12.3 to 13.0.8
    note: This is mod_vcard_legacy, which converts avatars and keeps vCards in a newer format.
    setting: Enable `vcard` in place of `vcard_legacy`. Avatars are then no longer converted.
    tests:
      - test: profile/a-vcard-keeps-a-description
        failure: expected <vCard xmlns="vcard-temp"><DESC>Likes tea</DESC></vCard>, but <vCard> has no <DESC xmlns="vcard-temp">Likes tea</DESC>
      - test: profile/a-vcard-keeps-a-time-zone-and-a-position
        failure: expected <vCard xmlns="vcard-temp"><TZ>+01:00</TZ><GEO><LAT>59.3</LAT><LON>18.1</LON></GEO></vCard>, but <vCard> has no <TZ xmlns="vcard-temp">+01:00</TZ>
      - test: profile/a-vcard-keeps-an-email-address
        failure: expected <vCard xmlns="vcard-temp"><EMAIL><INTERNET/><PREF/><USERID>zoe@example.org</USERID></EMAIL></vCard>, but <EMAIL> has no <PREF xmlns="vcard-temp"/>
      - test: profile/a-vcard-keeps-an-employer
        failure: expected <vCard xmlns="vcard-temp"><ORG><ORGNAME>Example</ORGNAME><ORGUNIT>Tests</ORGUNIT></ORG></vCard>, but <ORG> has no <ORGUNIT xmlns="vcard-temp">Tests</ORGUNIT>
      - test: profile/a-vcard-keeps-two-telephone-numbers
        failure: expected <vCard xmlns="vcard-temp"><TEL><HOME/><VOICE/><NUMBER>+1-555-0100</NUMBER></TEL><TEL><WORK/><VOICE/><NUMBER>+1-555-0101</NUMBER></TEL></vCard>, but <vCard> has no <TEL xmlns="vcard-temp"><HOME/><VOICE/><NUMBER>+1-555-0100</NUMBER></TEL>

  - id: prosody/empty-bookmarks-refused
    title: Answers an empty list of bookmarks with internal-server-error, if the user never had any.
    impact: interop
    versions: 0.12.3 to 0.12.4
    fixedIn: "0.12.5"
    tests:
      - test: profile/an-empty-list-in-private-storage-is-taken-from-a-user-who-never-had-bookmarks
        failure: 'the answer: wanted "granted", but got "internal-server-error"'

  - id: prosody/room-avatar-unadvertised
    title: A room does not name the hash of its avatar in the standard field.
    impact: interop
    versions: 0.12.3
    note: XEP-0486 is newer than this release, in which room avatars are a community module.
    tests:
      - test: profile/a-room-names-the-hash-of-each-picture-in-its-vcard
        failure: 'the pictures that the room names: wanted ["blue", "red"], but got "no field"'
      - test: profile/a-room-names-the-hash-of-its-newest-avatar
        failure: 'the pictures that the room names: wanted ["blue"], but got "no field"'

  - id: prosody/room-avatar-stale-hash
    title: A room goes on naming the hash of its first avatar after a change.
    impact: interop
    versions: 13.0.1
    tests:
      - test: profile/a-room-names-the-hash-of-its-newest-avatar
        failure: 'the pictures that the room names: wanted ["blue"], but got ["red"]'
      - test: profile/a-room-whose-avatar-was-removed-has-no-field-for-a-hash
        failure: 'the pictures that the room names: wanted "no field", but got ["red"]'

  - id: prosody/room-avatar-outlives-room
    title: A new room shows the avatar of the destroyed room whose address it has.
    impact: interop
    versions: 13.0.1 to 13.0.8
    tests:
      - test: profile/a-new-room-does-not-inherit-the-avatar-of-a-destroyed-one
        failure: 'the pictures that the room names: wanted "no field", but got ["red"]'

  - id: prosody/avatar-hash-is-item-id
    title: Once an avatar is withdrawn, presence carries the id of the empty announcement as if it were a picture's hash.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: profile/a-presence-names-no-picture-once-the-avatar-is-withdrawn
        failure: 'the picture: wanted "none", but got "another"'

  - id: prosody/avatar-first-format-converted
    title: It converts only the first format of an avatar, so the vCard has no picture if that one is at a URL.
    impact: interop
    versions: 0.12.3 to 13.0.8
    tests:
      - test: profile/of-several-formats-the-one-that-is-not-at-a-url-is-converted
        failure: "the vCard's photo: wanted \"red\", but got \"none\""

  - id: prosody/room-avatar-empty-field
    title: A room without an avatar has an empty field for its hash.
    impact: cosmetic
    versions: 13.0.1 to 13.0.8
    tests:
      - test: profile/a-room-that-has-had-no-avatar-has-no-field-for-a-hash
        failure: 'the pictures that the room names: wanted "no field", but got none'
      - test: profile/a-room-whose-avatar-was-removed-has-no-field-for-a-hash
        versions: 13.0.8
        failure: 'the pictures that the room names: wanted "no field", but got none'

  - id: prosody/room-avatar-one-hash
    title: A room names the hash of only one of its vCard's pictures.
    impact: cosmetic
    versions: 13.0.1 to 13.0.8
    tests:
      - test: profile/a-room-names-the-hash-of-each-picture-in-its-vcard
        failure: 'the pictures that the room names: wanted ["blue", "red"], but got ["red"]'

  - id: prosody/avatar-hash-unchecked
    title: It puts an avatar in the vCard without checking it against its hash.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: profile/a-picture-that-does-not-fit-its-hash-is-not-converted
        failure: "the vCard's photo: wanted \"none\", but got \"blue\""

  - id: prosody/vcard-absent-is-empty
    title: It gives an empty vCard, not service-unavailable, for a user who has none or does not exist.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    note: The condition is demanded since revision 1.3 of XEP-0054.
    tests:
      - test: profile/asking-for-the-vcard-of-a-user-who-does-not-exist-gets-service-unavailable
        failure: 'the answer: wanted "service-unavailable", but got "granted"'
      - test: profile/asking-for-the-vcard-of-a-user-who-has-none-gets-service-unavailable
        failure: 'the answer: wanted "service-unavailable", but got "granted"'

  - id: prosody/private-storage-condition
    title: It refuses a request to store nothing with another condition than not-acceptable.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: profile/a-request-to-store-nothing-gets-not-acceptable
        failure: 'the answer: wanted "not-acceptable", but got "bad-format"'

  - id: prosody/vcard-foreign-set-condition
    title: Setting another's vCard gets service-unavailable, not forbidden or not-allowed.
    impact: cosmetic
    versions: 0.12.3 to 13.0.8
    tests:
      - test: profile/setting-anothers-vcard-gets-forbidden-or-not-allowed
        failure: 'the answer: wanted "forbidden" or "not-allowed", but got "service-unavailable"'
