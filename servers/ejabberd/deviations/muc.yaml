format: 1
deviations:
  - test: muc/a-ban-by-a-moderator-who-is-no-admin-is-forbidden
    versions: ["23.01", "24.12"]
    failure: expected the stanza error forbidden, but got not-allowed
    instead: It refuses the request, but with not-allowed instead of forbidden.

  - test: muc/a-ban-frees-the-nick-that-the-user-had-reserved
    versions: ["24.12"]
    failure: refused with conflict
    instead: It keeps the outcast's registered nick, so nobody else can enter under it.

  - test: muc/a-ban-on-a-domain-removes-its-users-who-are-in-the-room
    versions: ["23.01", "24.12"]
    failure: bob expected <presence from="room@conference.localhost/bob"/>, but none came
    instead: It bars the domain's users from entering, but leaves those who are in the room.

  - test: muc/a-creator-who-leaves-before-configuring-a-room-is-told-that-it-is-destroyed
    versions: ["23.01", "24.12"]
    failure: expected <presence type="unavailable"><x xmlns="http://jabber.org/protocol/muc#user"><destroy/></x></presence>, but <x> has no <destroy xmlns="http://jabber.org/protocol/muc#user"/>
    instead: It ends the room, but the creator's last presence has no destroy element.

  - test: muc/a-full-room-is-unavailable-to-a-newcomer
    versions: ["23.01", "24.12"]
    failure: expected the stanza error service-unavailable, but got resource-constraint
    instead: It refuses the newcomer with resource-constraint.

  - test: muc/a-grant-of-admin-status-by-an-admin-is-forbidden
    versions: ["23.01", "24.12"]
    failure: expected the stanza error forbidden, but got not-allowed
    instead: It refuses the request, but with not-allowed instead of forbidden.

  - test: muc/a-grant-of-membership-by-a-member-is-forbidden
    versions: ["23.01", "24.12"]
    failure: expected the stanza error forbidden, but got not-allowed
    instead: It refuses the request, but with not-allowed instead of forbidden.

  - test: muc/a-grant-of-moderator-status-by-a-moderator-who-is-no-admin-is-forbidden
    versions: ["23.01", "24.12"]
    failure: expected the stanza error forbidden, but got not-allowed
    instead: It refuses the request, but with not-allowed instead of forbidden.

  - test: muc/a-grant-of-owner-status-by-an-admin-is-forbidden
    versions: ["23.01", "24.12"]
    failure: expected the stanza error forbidden, but got not-allowed
    instead: It refuses the request, but with not-allowed instead of forbidden.

  - test: muc/a-kick-by-a-participant-is-forbidden
    versions: ["23.01", "24.12"]
    failure: expected the stanza error forbidden, but got not-allowed
    instead: It refuses the request, but with not-allowed instead of forbidden.

  - test: muc/a-members-invitation-is-forbidden-where-only-admins-may-invite-and-has-no-effect
    versions: ["23.01", "24.12"]
    failure: expected the stanza error forbidden, but got not-allowed
    instead: It refuses the invitation, but with not-allowed instead of forbidden.

  - test: muc/a-moderator-who-is-a-member-is-not-allowed-to-revoke-the-voice-of-a-member
    versions: ["23.01", "24.12"]
    failure: expected a refusal, but it succeeded
    instead: It lets any moderator silence any participant, without comparing their affiliations.

  - test: muc/a-moderator-who-is-an-owner-is-not-allowed-to-revoke-the-voice-of-an-admin
    versions: ["23.01", "24.12"]
    failure: expected a refusal, but it succeeded
    instead: It lets an owner make an admin a visitor.

  - test: muc/a-moderator-who-is-an-unaffiliated-user-is-not-allowed-to-kick-a-member
    versions: ["23.01", "24.12"]
    failure: expected a refusal, but it succeeded
    instead: It lets any moderator kick any participant, without comparing their affiliations.

  - test: muc/a-moderator-who-is-an-unaffiliated-user-is-not-allowed-to-revoke-the-voice-of-a-member
    versions: ["23.01", "24.12"]
    failure: expected a refusal, but it succeeded
    instead: It lets any moderator silence any participant, without comparing their affiliations.

  - test: muc/a-moderator-who-is-an-unaffiliated-user-is-not-allowed-to-revoke-the-voice-of-an-unaffiliated-user
    versions: ["23.01", "24.12"]
    failure: expected a refusal, but it succeeded
    instead: It lets any moderator silence any participant, without comparing their affiliations.

  - test: muc/a-new-member-of-a-members-only-room-is-sent-an-invitation
    versions: ["23.01", "24.12"]
    failure: bob expected <message from="room@conference.localhost"><x xmlns="http://jabber.org/protocol/muc#user"><invite/></x></message>, but none came
    instead: It sends the new member no invitation.

  - test: muc/a-non-occupants-disco-info-request-to-an-occupant-is-a-bad-request
    versions: ["23.01", "24.12"]
    failure: expected the stanza error bad-request, but got not-acceptable
    instead: It refuses the request with not-acceptable, as it does any IQ from a non-occupant.

  - test: muc/a-non-occupants-disco-items-request-to-an-occupant-is-a-bad-request
    versions: ["23.01", "24.12"]
    failure: expected the stanza error bad-request, but got not-acceptable
    instead: It refuses the request with not-acceptable, as it does any IQ from a non-occupant.

  - test: muc/a-registration-with-no-form-is-a-bad-request
    versions: ["24.12"]
    failure: expected the stanza error bad-request, but got not-acceptable
    instead: It refuses the request, but with not-acceptable instead of bad-request.

  - test: muc/a-request-that-reaches-a-room-as-it-ends-gets-one-reply
    versions: ["23.01", "24.12"]
    failure: "replies: expected +0 to be 1"
    instead: It drops all that is sent to a room from the room's end until the service has cleared it away, and sends no error.

  - test: muc/a-revocation-of-admin-status-by-an-admin-is-forbidden
    versions: ["23.01", "24.12"]
    failure: expected the stanza error forbidden, but got not-allowed
    instead: It refuses the request, but with not-allowed instead of forbidden.

  - test: muc/a-revocation-of-owner-status-by-an-admin-is-forbidden
    versions: ["23.01", "24.12"]
    failure: expected the stanza error forbidden, but got not-allowed
    instead: It refuses the request, but with not-allowed instead of forbidden.

  - test: muc/a-room-advertises-that-it-keeps-message-ids
    versions: ["23.01", "24.12"]
    failure: 'stable_id advertised: expected false to be true'
    instead: A room keeps message ids but does not advertise muc#stable_id.

  - test: muc/a-room-is-not-found-until-its-creator-has-configured-it
    versions: ["23.01", "24.12"]
    failure: expected a refusal, but it succeeded
    instead: 'It does not lock a new room: anyone can enter before the creator has configured it.'

  - test: muc/a-room-lists-the-traffic-that-it-allows-or-says-that-it-cannot-or-need-not
    versions: ["23.01", "24.12"]
    failure: expected the stanza error feature-not-implemented or service-unavailable, but got item-not-found
    instead: It answers for the traffic node with item-not-found.

  - test: muc/a-room-tells-a-user-their-reserved-nick-or-says-that-it-cannot
    versions: ["24.12"]
    failure: expected the stanza error feature-not-implemented, but got item-not-found
    instead: It answers for the x-roomuser-item node with item-not-found.

  - test: muc/a-room-tells-a-user-with-no-reserved-nick-of-none-or-says-that-it-cannot
    versions: ["23.01", "24.12"]
    failure: expected the stanza error feature-not-implemented, but got item-not-found
    instead: It answers for the x-roomuser-item node with item-not-found.

  - test: muc/a-subject-that-was-cleared-comes-with-the-time-of-the-change
    versions: ["23.01", "24.12"]
    failure: expected <message><delay xmlns="urn:xmpp:delay"/></message>, but <message> has no <delay xmlns="urn:xmpp:delay"/>
    instead: It sends the subject without a delay element.

  - test: muc/a-subject-that-was-set-comes-with-the-time-of-the-change
    versions: ["23.01", "24.12"]
    failure: expected <message><delay xmlns="urn:xmpp:delay"/></message>, but <message> has no <delay xmlns="urn:xmpp:delay"/>
    instead: It sends the subject without a delay element.

  - test: muc/a-user-who-has-registered-is-told-under-which-nick
    versions: ["24.12"]
    failure: expected undefined to be 'robert'
    instead: It says that the user is registered, but gives no username element.

  - test: muc/an-admin-who-bans-themselves-gets-a-conflict
    versions: ["23.01", "24.12"]
    failure: expected the stanza error conflict, but got not-allowed
    instead: It refuses the request, but with not-allowed instead of conflict.

  - test: muc/an-invitation-to-an-account-that-does-not-exist-is-not-found
    versions: ["23.01", "24.12"]
    failure: alice expected <message type="error"/>, but none came
    instead: The inviter gets no error.

  - test: muc/an-item-with-both-a-role-and-an-affiliation-is-a-bad-request-and-changes-neither
    versions: ["23.01", "24.12"]
    failure: expected the stanza error bad-request, but got not-allowed
    instead: It does not reject the item as malformed, but answers not-allowed.

  - test: muc/an-occupant-cannot-change-to-a-nick-that-is-only-spaces
    versions: ["23.01", "24.12"]
    failure: expected a stanza error, but got no error
    instead: It accepts a nick that consists of white space.

  - test: muc/an-outcast-cannot-register
    versions: ["24.12"]
    failure: expected 'granted' to be 'refused'
    instead: It lets a banned user register a nick in the room.

  - test: muc/an-owner-who-bans-themselves-gets-a-conflict
    versions: ["23.01", "24.12"]
    failure: expected a refusal, but it succeeded
    instead: It lets an owner ban themselves as long as the room has another owner.

  - test: muc/an-unaffiliated-user-enters-a-moderated-room-as-a-visitor
    versions: ["23.01", "24.12"]
    failure: 'alice: expected <presence type="available"><x xmlns="http://jabber.org/protocol/muc#user"><item affiliation="none" role="visitor"/></x></presence>, but <item> has role="participant", not "visitor"'
    instead: A newcomer's role follows the room's members_by_default option, which is on by default, and not whether the room is moderated.

  - test: muc/cancelling-the-first-configuration-destroys-the-room
    versions: ["23.01", "24.12"]
    failure: alice expected <presence from="vacant@conference.localhost/alice" type="unavailable"><x xmlns="http://jabber.org/protocol/muc#user"><destroy/></x></presence>, but none came
    instead: It acknowledges the cancellation and keeps the room, with its creator in it.

  - test: muc/forged-occupant-ids-in-a-change-of-availability-are-not-passed-on
    versions: ["24.12"]
    failure: did not expect <presence><occupant-id id="…" xmlns="urn:xmpp:occupant-id:0"/></presence>
    instead: It replaces only the first occupant-id element, so a sender who includes two gets a forged one through.

  - test: muc/forged-occupant-ids-in-a-change-of-subject-are-not-passed-on
    versions: ["24.12"]
    failure: did not expect <message><occupant-id id="…" xmlns="urn:xmpp:occupant-id:0"/></message>
    instead: It replaces only the first occupant-id element, so a sender who includes two gets a forged one through.

  - test: muc/forged-occupant-ids-in-a-message-are-not-passed-on
    versions: ["24.12"]
    failure: did not expect <message><occupant-id id="…" xmlns="urn:xmpp:occupant-id:0"/></message>
    instead: It replaces only the first occupant-id element, so a sender who includes two gets a forged one through.

  - test: muc/forged-occupant-ids-in-a-private-message-are-not-passed-on
    versions: ["24.12"]
    failure: did not expect <message><occupant-id id="…" xmlns="urn:xmpp:occupant-id:0"/></message>
    instead: It replaces only the first occupant-id element, so a sender who includes two gets a forged one through.

  - test: muc/forged-occupant-ids-in-an-exit-are-not-passed-on
    versions: ["24.12"]
    failure: did not expect <presence><occupant-id id="…" xmlns="urn:xmpp:occupant-id:0"/></presence>
    instead: It replaces only the first occupant-id element, so a sender who includes two gets a forged one through.

  - test: muc/nobody-can-enter-under-a-nick-that-is-only-a-no-break-space
    versions: ["23.01", "24.12"]
    failure: expected a stanza error, but got no error
    instead: It accepts a nick that consists of white space.

  - test: muc/nobody-can-enter-under-a-nick-that-is-only-a-space
    versions: ["23.01", "24.12"]
    failure: expected a stanza error, but got no error
    instead: It accepts a nick that consists of white space.

  - test: muc/nobody-can-enter-under-a-nick-that-is-only-several-spaces
    versions: ["23.01", "24.12"]
    failure: expected a stanza error, but got no error
    instead: It accepts a nick that consists of white space.

  - test: muc/one-request-cannot-remove-every-owner
    versions: ["23.01", "24.12"]
    failure: expected [ 'refused', 'refused' ] to include 'granted'
    instead: It checks each item against the owners that the room had before the request, so one request can leave the room with no owner.

  - test: muc/plain-presence-from-a-non-occupant-is-answered-with-a-kick
    versions: ["23.01", "24.12"]
    failure: expected <presence type="unavailable"><x xmlns="http://jabber.org/protocol/muc#user"><status code="110"/><status code="307"/><status code="333"/></x></presence>, but <presence> has no type
    instead: It takes the presence for a join and admits the sender.

  - test: muc/the-admin-list-of-a-semi-anonymous-room-is-forbidden-to-an-admin
    versions: ["23.01", "24.12"]
    failure: expected a refusal, but it succeeded
    instead: It gives the list to an admin.

  - test: muc/the-ban-list-is-forbidden-to-a-member-even-in-a-non-anonymous-members-only-room
    versions: ["23.01", "24.12"]
    failure: expected a refusal, but it succeeded
    instead: In a non-anonymous, members-only room it gives members every affiliation list, the ban list included.

  - test: muc/the-only-owner-gets-a-conflict-on-becoming-a-member
    versions: ["23.01", "24.12"]
    failure: expected the stanza error conflict, but got not-allowed
    instead: It refuses the request, but with not-allowed instead of conflict.

  - test: muc/the-only-owner-gets-a-conflict-on-becoming-an-admin
    versions: ["23.01", "24.12"]
    failure: expected the stanza error conflict, but got not-allowed
    instead: It refuses the request, but with not-allowed instead of conflict.

  - test: muc/the-only-owner-gets-a-conflict-on-becoming-an-unaffiliated-user
    versions: ["23.01", "24.12"]
    failure: expected the stanza error conflict, but got not-allowed
    instead: It refuses the request, but with not-allowed instead of conflict.

  - test: muc/the-owner-list-of-a-semi-anonymous-room-is-forbidden-to-an-admin
    versions: ["23.01", "24.12"]
    failure: expected a refusal, but it succeeded
    instead: It gives the list to an admin.

  - test: muc/the-presence-that-gives-up-a-nick-has-the-occupant-id
    versions: ["24.12"]
    failure: 'occupant ids on the stanza: expected +0 to be 1'
    instead: The unavailable presence with code 303 has no occupant id.

  - test: muc/the-presences-of-a-change-of-role-and-of-a-kick-have-the-occupant-id
    versions: ["24.12"]
    failure: 'occupant ids on the stanza: expected +0 to be 1'
    instead: The unavailable presence of a kick has no occupant id.

  - test: muc/the-room-adds-no-stamp-to-the-history-that-an-owner-brought-from-an-earlier-chat
    versions: ["23.01", "24.12"]
    failure: 'stamps: expected 2 to be 1'
    instead: It adds a delay element of its own beside the owner's.

  - test: muc/the-service-advertises-that-its-rooms-keep-message-ids
    versions: ["23.01", "24.12"]
    failure: 'stable_id advertised: expected false to be true'
    instead: The service's domain does not advertise muc#stable_id.
