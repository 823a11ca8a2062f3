format: 1
deviations:
  - test: muc/a-ban-by-a-moderator-who-is-no-admin-is-forbidden
    versions: ["0.12", "13.0"]
    failure: expected the stanza error forbidden, but got not-allowed
    instead: It refuses the request, but with not-allowed instead of forbidden.

  - test: muc/a-ban-frees-the-nick-that-the-user-had-reserved
    versions: ["0.12", "13.0"]
    failure: refused with conflict
    instead: It keeps the outcast's reserved nick, so nobody else can enter under it.

  - test: muc/a-ban-on-a-domain-does-not-remove-an-occupant-whose-own-affiliation-counts-before-it
    versions: ["0.12", "13.0"]
    failure: alice did not expect <presence type="unavailable"/>, but got one
    instead: A ban on a domain removes every occupant from that domain, members and owners included, though they may enter again at once.

  - test: muc/a-change-of-subject-has-the-senders-occupant-id
    versions: ["0.12", "13.0"]
    failure: 'occupant ids on the stanza: expected +0 to be 1'
    instead: It builds the announcement of a new subject afresh, without an occupant id.

  - test: muc/a-change-to-the-ban-list-is-denied-if-one-of-its-items-is-prohibited
    versions: ["0.12", "13.0"]
    failure: expected a refusal, but it succeeded
    instead: It acts on the first item of a muc#admin request, ignores the others and reports success.

  - test: muc/a-change-to-the-voice-list-that-would-silence-an-owner-is-not-allowed
    versions: ["0.12", "13.0"]
    failure: expected a refusal, but it succeeded
    instead: It acts on the first item of a muc#admin request, ignores the others and reports success.

  - test: muc/a-creator-who-leaves-before-configuring-a-room-is-told-that-it-is-destroyed
    versions: ["0.12", "13.0"]
    failure: expected <presence type="unavailable"><x xmlns="http://jabber.org/protocol/muc#user"><destroy/></x></presence>, but <x> has no <destroy xmlns="http://jabber.org/protocol/muc#user"/>
    instead: It ends the room, but the creator's last presence has no destroy element.

  - test: muc/a-grant-of-admin-status-by-an-admin-is-forbidden
    versions: ["0.12", "13.0"]
    failure: expected the stanza error forbidden, but got not-allowed
    instead: It refuses the request, but with not-allowed instead of forbidden.

  - test: muc/a-grant-of-admin-status-to-a-full-address-counts-for-the-bare-one
    versions: ["0.12", "13.0"]
    failure: refused with jid-malformed
    instead: It refuses a full address with jid-malformed instead of using its bare part.

  - test: muc/a-grant-of-membership-by-a-member-is-forbidden
    versions: ["0.12", "13.0"]
    failure: expected the stanza error forbidden, but got not-allowed
    instead: It refuses the request, but with not-allowed instead of forbidden.

  - test: muc/a-grant-of-moderator-status-by-a-moderator-who-is-no-admin-is-forbidden
    versions: ["0.12", "13.0"]
    failure: expected the stanza error forbidden, but got not-allowed
    instead: It refuses the request, but with not-allowed instead of forbidden.

  - test: muc/a-grant-of-owner-status-by-an-admin-is-forbidden
    versions: ["0.12", "13.0"]
    failure: expected the stanza error forbidden, but got not-allowed
    instead: It refuses the request, but with not-allowed instead of forbidden.

  - test: muc/a-grant-of-owner-status-to-a-full-address-counts-for-the-bare-one
    versions: ["0.12", "13.0"]
    failure: refused with jid-malformed
    instead: It refuses a full address with jid-malformed instead of using its bare part.

  - test: muc/a-join-without-a-nick-is-malformed
    versions: ["0.12", "13.0"]
    failure: expected the stanza error jid-malformed, but got service-unavailable
    instead: It does not handle presence from a non-occupant to the room's bare address, which then bounces with service-unavailable.

  - test: muc/a-kick-by-a-participant-is-forbidden
    versions: ["0.12", "13.0"]
    failure: expected the stanza error forbidden, but got not-allowed
    instead: It refuses the request, but with not-allowed instead of forbidden.

  - test: muc/a-members-invitation-leaves-an-outcast-what-they-are
    versions: ["0.12", "13.0"]
    failure: expected 'member' to be 'outcast'
    instead: An invitation to a members-only room makes even an outcast a member, so a member who may invite can lift any ban.

  - test: muc/a-moderated-room-remembers-who-had-voice-on-their-last-visit
    versions: ["0.12", "13.0"]
    failure: expected 'visitor' to be 'participant'
    instead: It works the role out afresh from the affiliation on each visit.

  - test: muc/a-moderator-who-is-a-member-is-not-allowed-to-revoke-the-voice-of-a-member
    versions: ["0.12", "13.0"]
    failure: expected a refusal, but it succeeded
    instead: It lets a moderator silence an occupant whose affiliation equals the moderator's own.

  - test: muc/a-moderator-who-is-an-admin-is-not-allowed-to-revoke-the-voice-of-an-admin
    versions: ["0.12", "13.0"]
    failure: expected a refusal, but it succeeded
    instead: It lets an admin or owner be made a visitor by anyone whose affiliation is at least as high.

  - test: muc/a-moderator-who-is-an-owner-is-not-allowed-to-revoke-the-voice-of-an-admin
    versions: ["0.12", "13.0"]
    failure: expected a refusal, but it succeeded
    instead: It lets an admin or owner be made a visitor by anyone whose affiliation is at least as high.

  - test: muc/a-moderator-who-is-an-owner-is-not-allowed-to-revoke-the-voice-of-an-owner
    versions: ["0.12", "13.0"]
    failure: expected a refusal, but it succeeded
    instead: It lets an admin or owner be made a visitor by anyone whose affiliation is at least as high.

  - test: muc/a-moderator-who-is-an-unaffiliated-user-is-not-allowed-to-revoke-the-voice-of-an-unaffiliated-user
    versions: ["0.12", "13.0"]
    failure: expected a refusal, but it succeeded
    instead: It lets a moderator silence an occupant whose affiliation equals the moderator's own.

  - test: muc/a-new-member-of-a-members-only-room-is-sent-an-invitation
    versions: ["0.12", "13.0"]
    failure: bob expected <message from="room@conference.localhost"><x xmlns="http://jabber.org/protocol/muc#user"><invite/></x></message>, but none came
    instead: It sends the new member no invitation.

  - test: muc/a-non-occupant-cannot-invite
    versions: ["0.12"]
    failure: carol did not expect <message><x xmlns="http://jabber.org/protocol/muc#user"><invite/></x></message>, but got one
    instead: It passes on an invitation from anyone who would have voice on entering, whether or not they are in the room.

  - test: muc/a-non-occupants-disco-info-request-to-an-occupant-is-a-bad-request
    versions: ["0.12", "13.0"]
    failure: expected the stanza error bad-request, but got not-acceptable
    instead: It refuses the request with not-acceptable, as it does any IQ from a non-occupant.

  - test: muc/a-non-occupants-disco-items-request-to-an-occupant-is-a-bad-request
    versions: ["0.12", "13.0"]
    failure: expected the stanza error bad-request, but got not-acceptable
    instead: It refuses the request with not-acceptable, as it does any IQ from a non-occupant.

  - test: muc/a-registration-with-a-form-that-lacks-the-nick-is-a-bad-request
    versions: ["0.12", "13.0"]
    failure: expected the stanza error bad-request, but got no error
    instead: The handler fails on the missing nick, and the request is never answered.

  - test: muc/a-revocation-of-admin-status-by-an-admin-is-forbidden
    versions: ["0.12", "13.0"]
    failure: expected the stanza error forbidden, but got not-allowed
    instead: It refuses the request, but with not-allowed instead of forbidden.

  - test: muc/a-revocation-of-owner-status-by-an-admin-is-forbidden
    versions: ["0.12", "13.0"]
    failure: expected the stanza error forbidden, but got not-allowed
    instead: It refuses the request, but with not-allowed instead of forbidden.

  - test: muc/a-room-lists-the-traffic-that-it-allows-or-says-that-it-cannot-or-need-not
    versions: ["0.12", "13.0"]
    failure: 'an extension that is not on the list: expected ''card'' to be undefined'
    instead: It answers for the traffic node with an empty list, which says that no extension is allowed, though it passes them all on.

  - test: muc/a-second-join-from-an-occupant-repeats-the-warning-of-a-non-anonymous-room
    versions: ["0.12", "13.0"]
    failure: 'bob: expected <presence type="available"><x xmlns="http://jabber.org/protocol/muc#user"><item/><status code="100"/></x></presence>, but <status> has code="110", not "100"'
    instead: It adds code 100 only on the first join, so a client that joins again to resynchronise is not warned.

  - test: muc/a-stranger-cannot-get-the-password-by-inviting-themselves
    versions: ["0.12"]
    failure: bob did not expect <message><x xmlns="http://jabber.org/protocol/muc#user"><password/></x></message>, but got one
    instead: It accepts an invitation from a non-occupant and adds the room's password, so a stranger who invites themselves learns the password of an open, unmoderated room.

  - test: muc/a-stranger-who-asks-to-register-gets-a-form-or-is-told-that-it-is-not-allowed-or-not-supported
    versions: ["0.12", "13.0"]
    failure: expected the stanza error not-allowed or service-unavailable, but got registration-required
    instead: It refuses an unaffiliated user with registration-required instead of not-allowed.

  - test: muc/a-visitor-can-invite-where-the-room-allows-it
    versions: ["0.12", "13.0"]
    failure: carol expected <message><x xmlns="http://jabber.org/protocol/muc#user"><invite/></x></message>, but none came
    instead: It forbids visitors to invite, and no room setting changes that.

  - test: muc/an-admin-is-not-allowed-to-revoke-the-moderator-status-of-an-admin
    versions: ["0.12", "13.0"]
    failure: expected a refusal, but it succeeded
    instead: It lets an admin take the moderator role from another admin.

  - test: muc/an-admin-who-bans-themselves-gets-a-conflict
    versions: ["0.12", "13.0"]
    failure: expected the stanza error conflict, but got not-allowed
    instead: It refuses the request, but with not-allowed instead of conflict.

  - test: muc/an-invitation-says-which-chat-the-room-continues
    versions: ["0.12", "13.0"]
    failure: expected <message><x xmlns="http://jabber.org/protocol/muc#user"><invite><continue thread="our-chat"/></invite></x></message>, but <invite> has no <continue thread="our-chat" xmlns="http://jabber.org/protocol/muc#user"/>
    instead: It rebuilds the invite element with the reason alone, which drops the continue element.

  - test: muc/an-invitation-to-an-account-that-does-not-exist-is-not-found
    versions: ["0.12", "13.0"]
    failure: alice expected <message type="error"/>, but none came
    instead: The inviter gets no error.

  - test: muc/an-owner-who-bans-themselves-gets-a-conflict
    versions: ["0.12", "13.0"]
    failure: expected a refusal, but it succeeded
    instead: It lets an owner ban themselves as long as the room has another owner.

  - test: muc/cancelling-the-first-configuration-destroys-the-room
    versions: ["0.12", "13.0"]
    failure: alice expected <presence from="vacant@conference.localhost/alice" type="unavailable"><x xmlns="http://jabber.org/protocol/muc#user"><destroy/></x></presence>, but none came
    instead: It acknowledges the cancellation and keeps the room, with its creator in it.

  - test: muc/no-part-of-a-change-to-the-ban-list-is-applied-if-one-of-its-items-is-prohibited
    versions: ["0.12", "13.0"]
    failure: expected 'outcast' to be 'none'
    instead: It acts on the first item of a muc#admin request, ignores the others and reports success.

  - test: muc/one-request-can-add-one-member-and-remove-another
    versions: ["0.12", "13.0"]
    failure: alice expected <presence from="room@conference.localhost/carol"/>, but none came
    instead: It acts on the first item of a muc#admin request, ignores the others and reports success.

  - test: muc/one-request-can-add-several-users-to-the-admin-list
    versions: ["0.12", "13.0"]
    failure: alice expected <presence from="room@conference.localhost/carol"/>, but none came
    instead: It acts on the first item of a muc#admin request, ignores the others and reports success.

  - test: muc/one-request-can-add-several-users-to-the-owner-list
    versions: ["0.12", "13.0"]
    failure: alice expected <presence from="room@conference.localhost/carol"/>, but none came
    instead: It acts on the first item of a muc#admin request, ignores the others and reports success.

  - test: muc/one-request-can-appoint-one-moderator-and-demote-another
    versions: ["0.12", "13.0"]
    failure: alice expected <presence from="room@conference.localhost/carol"/>, but none came
    instead: It acts on the first item of a muc#admin request, ignores the others and reports success.

  - test: muc/one-request-can-ban-one-user-and-pardon-another
    versions: ["0.12", "13.0"]
    failure: expected 'outcast' to be 'none'
    instead: It acts on the first item of a muc#admin request, ignores the others and reports success.

  - test: muc/one-request-can-change-the-voice-of-several-occupants
    versions: ["0.12", "13.0"]
    failure: alice expected <presence from="room@conference.localhost/carol"/>, but none came
    instead: It acts on the first item of a muc#admin request, ignores the others and reports success.

  - test: muc/plain-presence-from-a-non-occupant-is-answered-with-a-kick
    versions: ["0.12", "13.0"]
    failure: expected <presence type="unavailable"><x xmlns="http://jabber.org/protocol/muc#user"><status code="110"/><status code="307"/><status code="333"/></x></presence>, but <presence> has type="error", not "unavailable"
    instead: It answers with a presence error instead of a kick.

  - test: muc/the-admin-list-of-a-semi-anonymous-room-is-forbidden-to-an-admin
    versions: ["0.12", "13.0"]
    failure: expected a refusal, but it succeeded
    instead: It gives the list to an admin.

  - test: muc/the-ban-list-is-forbidden-to-a-member-even-in-a-non-anonymous-members-only-room
    versions: ["0.12", "13.0"]
    failure: expected a refusal, but it succeeded
    instead: In a non-anonymous, members-only room it gives members every affiliation list, the ban list included.

  - test: muc/the-room-adds-no-stamp-to-the-history-that-an-owner-brought-from-an-earlier-chat
    versions: ["0.12", "13.0"]
    failure: 'stamps: expected 2 to be 1'
    instead: It adds a delay element of its own beside the owner's.

  - test: muc/the-service-advertises-that-its-rooms-keep-message-ids
    versions: ["0.12", "13.0"]
    failure: 'stable_id advertised: expected false to be true'
    instead: The service's domain does not advertise muc#stable_id.

  - test: muc/those-who-stay-in-a-room-that-becomes-members-only-see-non-members-leave-with-code-322
    versions: ["0.12", "13.0"]
    failure: alice expected <presence from="room@conference.localhost/bob"/>, but none came
    instead: It tells only the removed user. The others get no presence, and go on showing that user in the room.
