format: 1
ran: ["5.1.1"]
findings:
  - id: openfire/member-list-is-public
    title: Gives the member list of a semi-anonymous room, with real addresses beside nicks, to members and to users with no affiliation.
    impact: security
    severity: medium
    threat: Any user can learn the real address behind each member's nick in a semi-anonymous room that is not members-only.
    needs:
      - muc
    versions: 5.1.1
    note: IQAdminHandler restricts that list only in a members-only room.
    tests:
      - test: muc/a-member-cannot-read-the-member-list-of-a-semi-anonymous-room
        failure: "the answer to bob's <iq type=\"get\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error forbidden, but got success"
      - test: muc/the-member-list-of-a-semi-anonymous-room-is-forbidden-to-an-unaffiliated-user
        failure: "the answer to bob's <iq type=\"get\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error forbidden, but got success"

  - id: openfire/moderator-can-ban
    title: Lets a moderator who is no admin ban users.
    impact: interop
    versions: 5.1.1
    tests:
      - test: muc/a-ban-by-a-moderator-who-is-no-admin-is-forbidden
        failure: "the answer to bob's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error forbidden, but got success"
      - test: muc/a-member-cannot-add-to-the-outcast-list
        failure: 'the request: wanted "refused", but got "granted"'
      - test: muc/an-unaffiliated-user-cannot-add-to-the-outcast-list
        failure: 'the request: wanted "refused", but got "granted"'

  - id: openfire/moderator-outranks-equals
    title: Lets a moderator take the voice or the role of a user of the same affiliation, and an owner take an admin's voice.
    impact: interop
    versions: 5.1.1
    note: MUCRoom refuses only where the target's affiliation is higher than the actor's.
    tests:
      - test: muc/a-member-cannot-demote-a-moderator
        failure: 'the request: wanted "refused", but got "granted"'
      - test: muc/a-moderator-who-is-a-member-is-not-allowed-to-revoke-the-voice-of-a-member
        failure: "the answer to bob's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error not-allowed, but got success"
      - test: muc/a-moderator-who-is-an-admin-is-not-allowed-to-revoke-the-voice-of-an-admin
        failure: "the answer to bob's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error not-allowed, but got success"
      - test: muc/a-moderator-who-is-an-owner-is-not-allowed-to-revoke-the-voice-of-an-admin
        failure: "the answer to bob's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error not-allowed, but got success"
      - test: muc/a-moderator-who-is-an-owner-is-not-allowed-to-revoke-the-voice-of-an-owner
        failure: "the answer to bob's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error not-allowed, but got success"
      - test: muc/a-moderator-who-is-an-unaffiliated-user-is-not-allowed-to-revoke-the-voice-of-an-unaffiliated-user
        failure: "the answer to bob's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error not-allowed, but got success"
      - test: muc/an-unaffiliated-user-cannot-demote-a-moderator
        failure: 'the request: wanted "refused", but got "granted"'

  - id: openfire/no-stable-id
    title: Does not advertise that rooms keep the ids of messages.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: muc/a-room-advertises-that-it-keeps-message-ids
        failure: "stable_id advertised: wanted true, but got false"
      - test: muc/the-service-advertises-that-its-rooms-keep-message-ids
        failure: "stable_id advertised: wanted true, but got false"

  - id: openfire/private-message-unmarked
    title: Does not add the muc#user element to a private message.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: muc/a-private-message-sent-without-the-muc-user-element-arrives-with-one
        failure: "the number of muc#user elements: wanted 1, but got 0"

  - id: openfire/voice-request-refused
    title: Refuses a visitor's request for voice, and tells no moderator.
    impact: interop
    versions: 5.1.1
    tests:
      - test: muc/a-visitors-request-for-voice-reaches-the-moderators-as-a-form-that-names-the-visitor
        failure: alice expected <message><x type="form" xmlns="jabber:x:data"/></message>, but none came

  - id: openfire/abandoned-room-not-destroyed-aloud
    title: Sends no destroy element to a creator who leaves before configuring the room.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: muc/a-creator-who-leaves-before-configuring-a-room-is-told-that-it-is-destroyed
        failure: expected <presence type="unavailable"><x xmlns="http://jabber.org/protocol/muc#user"><destroy/></x></presence>, but <x> has no <destroy xmlns="http://jabber.org/protocol/muc#user"/>

  - id: openfire/invitation-to-nobody-unanswered
    title: Sends no error for an invitation to an account that does not exist.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: muc/an-invitation-to-an-account-that-does-not-exist-is-not-found
        failure: alice expected <message type="error"/>, but none came
