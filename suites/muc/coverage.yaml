"XEP-0045 §5": The opening text only explains the model.
"XEP-0045 §5.1.1": A non-occupant's plain presence is tested under §7.2.18, and the right to set the subject under §8.1.
"XEP-0045 §5.2.1": The right to destroy a room is tested under §10.9, and a stranger's registration under §7.10.
"XEP-0045 §6.3": The tests read every page of the list. That a partial list says so is not tested, as each service sets its own limit.
"XEP-0045 §6.7": Advertising support for rooms is the client's duty.
"XEP-0045 §7.2.2": No client can switch on nick lockdown, so code 210 is required only of a room that changes a nick by its own policy.
"XEP-0045 §7.2.11": Creating a room by entering it is tested under §10.1.1.
"XEP-0045 §7.2.13": A room need not keep history, so these tests judge only the history that it sends. Naming the real sender is optional.
"XEP-0045 §7.2.14": That the seconds limit drops older messages is not tested, as it takes a wait. The since limit shows the same without one.
"XEP-0045 §7.2.17": The table sums up errors that are tested in their own sections, except restricted creation and nick lockdown.
"XEP-0045 §7.6": No client can switch on nick lockdown, so the refusal that goes with it is not tested.
"XEP-0045 §7.8.1": Direct invitations are tested under XEP-0249.
"XEP-0045 §7.9": Turning a chat into a room is mostly the client's work.
"XEP-0045 §7.10": Services may refuse strangers, so most tests make the user a member first. Code 210 is required only of a room that changes a nick by its own policy.
"XEP-0045 §7.11": Reading the member list is tested under §5.2.1 and §9.5.
"XEP-0045 §8.2": The order of the moderator's answer and other users' presence cannot be seen across connections, and a service may treat a self-kick as it likes.
"XEP-0045 §9.5": Reserving a nick through the member list, and so releasing it, is optional and not advertised.
"XEP-0045 §9.9": Approval of registrations is optional, has no fixed form and is not advertised.
"XEP-0045 §10.1.1": Restricted creation and the timeout of a locked room are service settings that no client can change.
"XEP-0045 §11.2": Stopping a server also ends its own users' streams, which may take them out of a room before it can send code 332.
"XEP-0045 §12": Status codes are tested where they are used.
"XEP-0045 §13": Localised text is left to the service and the client, and look-alike nicks to each service's policy.
"XEP-0045 §14.1": It describes the limits of room passwords, which are tested under §7.2.5.
"XEP-0045 §14.2": It specifies no encryption.
"XEP-0045 §14.3": The warning of logging is tested under §7.2.12 and §10.2.1; showing it is the client's duty.
"XEP-0045 §14.4": What a room discloses to strangers is left to each deployment.
"XEP-0045 §14.5": The warning of visible addresses is tested under §7.2.3 and §10.2.1; showing it is the client's duty.
"XEP-0045 §14.6": It lists attacks and requires nothing.
"XEP-0045 §14.7": It refers to XEP-0203, which does not ask a room to remove forged delay stamps.
"XEP-0045 §17.4": Roles and nicks in affiliation lists are not judged, since §9.5 and §10.5 allow what this section rules out.
"XEP-0045 §18.1": Discarded extensions are tested under §18.1.1. The other notes describe optional behaviour that is not advertised.
"XEP-0045 §18.1.1": No client can make a room discard extensions, so a list of allowed ones is judged only where a room gives it.
"XEP-0045 §18.2": These notes are for clients.
"XEP-0249 §3": Advertising support is the client's duty.
"XEP-0249 §4": Hiding repeated invitations is the client's duty.
"XEP-0249 §5": It lists attacks and requires nothing.
"XEP-0410 §3.1": It compares approaches and requires nothing.
"XEP-0410 §3.2": The errors for an unreachable service are the user's server's, under RFC 6120 §10.4.3. Acting on a result is the client's duty.
"XEP-0410 §4": These notes are for clients.
"XEP-0421 §4": Ignoring unadvertised ids is the client's duty, and no client can tell whether a service forces ids on all rooms.
"XEP-0421 §4.1": That an id cannot be reversed is checked only against plain hashes of the address.
"XEP-0421 §5": Warning users and distrusting unadvertised ids are the client's duties.

room fields:
  muc#roomconfig_allowinvites: muc/where-members-may-invite-the-invitee-becomes-a-member
  roomconfig_allowmemberinvites: muc/where-members-may-invite-the-invitee-becomes-a-member
  muc#roomconfig_changesubject: muc/a-participant-can-change-the-subject-where-the-room-allows-it
  muc#roomconfig_maxusers: muc/a-full-room-is-unavailable-to-a-newcomer
  muc#roomconfig_membersonly: muc/a-members-only-room-tells-a-stranger-that-registration-is-required-and-nothing-else
  muc#roomconfig_moderatedroom: muc/a-visitors-message-is-forbidden-and-reaches-nobody
  muc#roomconfig_persistentroom: muc/a-persistent-room-keeps-its-owner-lists-settings-and-subject-while-it-is-empty
  muc#roomconfig_presencebroadcast: muc/the-presence-of-a-role-that-is-not-broadcast-reaches-its-sender-alone
  muc#roomconfig_publicroom: muc/the-service-does-not-list-a-hidden-room
  muc#roomconfig_roomsecret: muc/a-room-with-a-password-refuses-a-wrong-one
  muc#roomconfig_whois: muc/a-non-anonymous-room-shows-everyones-full-address-to-everyone

room service features:
  http://jabber.org/protocol/muc: muc/the-service-says-that-it-is-a-conference-service-and-speaks-muc
  http://jabber.org/protocol/muc#stable_id: muc/the-service-advertises-that-its-rooms-keep-message-ids
  http://jabber.org/protocol/rsm: muc/the-service-pages-its-list-of-rooms-just-if-it-advertises-paging
  urn:xmpp:occupant-id:0: muc/a-service-advertises-occupant-ids-only-if-its-rooms-have-them

room features:
  http://jabber.org/protocol/muc: muc/a-room-tells-anyone-that-it-speaks-muc
  http://jabber.org/protocol/muc#request: muc/a-visitors-request-for-voice-reaches-the-moderators-as-a-form-that-names-the-visitor
  http://jabber.org/protocol/muc#self-ping-optimization: muc/the-room-answers-a-self-ping-itself
  http://jabber.org/protocol/muc#stable_id: muc/a-room-advertises-that-it-keeps-message-ids
  muc_public: muc/a-room-advertises-muc-public-or-muc-hidden-as-it-is-set
  muc_hidden: muc/a-room-advertises-muc-public-or-muc-hidden-as-it-is-set
  muc_temporary: muc/a-room-advertises-muc-persistent-or-muc-temporary-as-it-is-set
  muc_open: muc/a-room-advertises-muc-membersonly-or-muc-open-as-it-is-set
  muc_moderated: muc/a-room-advertises-muc-moderated-or-muc-unmoderated-as-it-is-set
  muc_unmoderated: muc/a-room-advertises-muc-moderated-or-muc-unmoderated-as-it-is-set
  muc_semianonymous: muc/a-room-advertises-muc-nonanonymous-or-muc-semianonymous-as-it-is-set
  muc_unsecured: muc/a-room-advertises-muc-passwordprotected-or-muc-unsecured-as-it-is-set
  urn:xmpp:hats:0: No suite covers XEP-0317, and a room may leave hats to its operator.
  urn:xmpp:mam:2#extended: mam/an-archive-that-flips-pages-and-gives-metadata-advertises-the-extended-feature-room
  urn:xmpp:message-moderate:0: It names an earlier revision of XEP-0425 than the one that the suites test.
  urn:xmpp:message-moderate:1: moderation/a-room-that-moderates-says-so
  urn:xmpp:message-retract:1: moderation/a-room-does-not-replay-a-message-that-its-author-retracted
  urn:xmpp:occupant-id:0: muc/a-room-that-attaches-occupant-ids-advertises-them
  urn:xmpp:sid:0: mam/an-archive-says-that-it-guards-its-ids-room
