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

  - id: openfire/room-creation-race
    title: May never answer a user who creates a room while another room is being created or destroyed.
    impact: interop
    versions: 5.1.1
    intermittent: true
    note: LocalMUCRoomManager counts its rooms while they change, and throws. Any test that makes a room may show this.
    tests:
      - test: muc/the-room-stamps-each-message-of-the-history-with-its-own-address-and-the-time-it-was-sent
        failure: Timed out waiting for entry into room@conference.localhost

  - id: openfire/domain-ban-does-nothing
    title: Takes a room's ban on a domain, and neither removes its users nor keeps them out.
    impact: interop
    versions: 5.1.1
    note: MUCRoom looks only for the user's bare address in the list.
    tests:
      - test: muc/a-ban-on-a-domain-keeps-its-users-out
        failure: "the answer to alice's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#owner\"><destroy>: wanted the stanza error forbidden, but got success"
      - test: muc/a-ban-on-a-domain-removes-its-users-who-are-in-the-room
        failure: bob expected <presence from="room@conference.localhost/bob"/>, but none came

  - id: openfire/missing-room-is-unavailable
    title: Answers a message to a room that does not exist with recipient-unavailable, not item-not-found.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: muc/a-message-to-a-room-that-does-not-exist-is-not-found
        failure: "the answer to alice's <message type=\"groupchat\">: wanted the stanza error item-not-found, but got recipient-unavailable"

  - id: openfire/self-ping-to-old-nick-misleads
    title: Answers a self-ping to a nick that was just given up with recipient-unavailable, which tells the client that it has left the room.
    impact: interop
    versions: 5.1.1
    tests:
      - test: muc/a-self-ping-to-a-nick-that-was-just-given-up-is-not-found
        failure: "the answer to alice's <iq type=\"get\"><ping xmlns=\"urn:xmpp:ping\">: wanted the stanza error item-not-found or service-unavailable or feature-not-implemented, but got recipient-unavailable"

  - id: openfire/voice-forgotten
    title: A moderated room forgets who had voice once they leave.
    impact: interop
    versions: 5.1.1
    tests:
      - test: muc/a-moderated-room-remembers-who-had-voice-on-their-last-visit
        failure: 'the role on the next visit: wanted "participant", but got "visitor"'

  - id: openfire/traffic-node-not-found
    title: Answers a question about a room's allowable traffic with item-not-found, not feature-not-implemented.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: muc/a-room-lists-the-traffic-that-it-allows-or-says-that-it-cannot-or-need-not
        failure: "the answer to alice's <iq type=\"get\"><query xmlns=\"http://jabber.org/protocol/disco#info\">: wanted the stanza error feature-not-implemented or service-unavailable, but got item-not-found"

  - id: openfire/invitation-drops-continue
    title: Leaves out of an invitation which chat the room continues.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: muc/an-invitation-says-which-chat-the-room-continues
        failure: expected <message><x xmlns="http://jabber.org/protocol/muc#user"><invite><continue thread="our-chat"/></invite></x></message>, but <invite> has no <continue thread="our-chat" xmlns="http://jabber.org/protocol/muc#user"/>

  - id: openfire/role-with-affiliation-granted
    title: Takes an item that has both a role and an affiliation, and applies the affiliation.
    impact: interop
    versions: 5.1.1
    tests:
      - test: muc/an-item-with-both-a-role-and-an-affiliation-is-a-bad-request-and-changes-neither
        failure: "the answer to alice's <iq type=\"set\"><query xmlns=\"http://jabber.org/protocol/muc#admin\"><item>: wanted the stanza error bad-request, but got success"

  - id: openfire/maxchars-counts-bodies
    title: Counts only the bodies of a room's history against maxchars, not the whole stanzas.
    impact: interop
    versions: 5.1.1
    tests:
      - test: muc/in-a-request-for-history-maxchars-counts-the-whole-stanza-and-never-cuts-one-short
        failure: 'the history: wanted none, but got ["one", "two", "three"]'

  - id: openfire/ban-list-applied-in-part
    title: Applies the rest of a change to the ban list when it refuses one item.
    impact: interop
    versions: 5.1.1
    tests:
      - test: muc/no-part-of-a-change-to-the-ban-list-is-applied-if-one-of-its-items-is-prohibited
        failure: "the affiliation that the room's lists give the user: wanted \"none\", but got \"outcast\""

  - id: openfire/plain-presence-joins
    title: Takes plain presence from a non-occupant as a join, where it should answer with a kick.
    impact: interop
    versions: 5.1.1
    tests:
      - test: muc/plain-presence-from-a-non-occupant-is-answered-with-a-kick
        failure: expected <presence type="unavailable"><x xmlns="http://jabber.org/protocol/muc#user"><status code="110"/><status code="307"/><status code="333"/></x></presence>, but <presence> has no type

  - id: openfire/exit-status-dropped
    title: Drops the status with which an occupant leaves a room.
    impact: interop
    versions: 5.1.1
    tests:
      - test: muc/the-others-see-the-status-with-which-an-occupant-leaves
        failure: 'the status of the exit: wanted "Good night", but got nothing'

  - id: openfire/brought-history-stamped-again
    title: Adds its own delay stamp to history that an owner brought from an earlier chat.
    impact: cosmetic
    versions: 5.1.1
    tests:
      - test: muc/the-room-adds-no-stamp-to-the-history-that-an-owner-brought-from-an-earlier-chat
        failure: "stamps: wanted 1, but got 2"
