"""The stories of reproducers that no exchange can give. See docs/reproducers.md."""

from runtime import (
    DOMAIN,
    PUBSUB,
    RUN,
    WebSocket,
    account,
    administrator,
    configure,
    listen,
    login,
    own_room,
)


def an_element_in_no_namespace_stays_in_none_over_websocket() -> bool:
    alice, bob = account("alice"), account("bob")
    alice_main = WebSocket("alice", "xmpp").log_in(alice, "main")
    bob_main = WebSocket("bob", "xmpp").log_in(bob, "main")
    parcel = "<parcel xmlns='urn:example:unknown'><plain xmlns=''/></parcel>"
    alice_main.send(f"<message xmlns='jabber:client' to='{bob}/main'>{parcel}</message>")

    # The fault: the inner element comes in the namespace of the outer one.
    outer = bob_main.expect("<parcel><plain/></parcel>")
    return outer[0].get("xmlns", outer.get("xmlns")) != ""


def a_request_for_credentials_to_the_domain_is_answered_and_harms_nothing_whichever_part_is_missing_or_out_of_range() -> (
    bool
):
    # Only for prosody/odd-port-unanswered.
    alice = login(account("alice"), "main")
    asked = (
        "<credentials xmlns='urn:xmpp:extdisco:2'><service host='turn.example' type='turn' port='1.5'/></credentials>"
    )
    alice.send(f"<iq type='get' to='{DOMAIN}' id='odd'>{asked}</iq>", may_fail=True)

    # The fault: this does not come.
    return not alice.gets("<iq id='odd'/>", 0)


def the_second_step_of_a_command_to_the_domain_is_answered_and_harms_nothing_whichever_part_is_missing_or_out_of_range() -> (
    bool
):
    # Only for prosody/command-without-form-unanswered.
    admin, space = login(administrator(), f"admin-{RUN}"), "http://jabber.org/protocol"
    command = f"command xmlns='{space}/commands' node='{space}/admin#user-stats'"
    admin.send(f"<iq type='set' to='{DOMAIN}' id='begin'><{command} action='execute'/></iq>")
    session = admin.expect("<command status='executing'/>").attrib["sessionid"]
    odd = f"<{command} sessionid='{session}' action='complete'/>"
    admin.send(f"<iq type='set' to='{DOMAIN}' id='odd'>{odd}</iq>", may_fail=True)

    # The fault: this does not come.
    return not admin.gets("<iq id='odd'/>", 0)


def a_query_by_address_and_time_to_an_account_is_answered_and_harms_nothing_whichever_part_is_missing_or_out_of_range() -> (
    bool
):
    # Only for prosody/empty-form-type-unanswered.
    alice = login(account("alice"), "main")
    odd = "<x xmlns='jabber:x:data' type='submit'><field var='FORM_TYPE' type='hidden'/></x>"
    alice.send(f"<iq type='set' id='odd'><query xmlns='urn:xmpp:mam:2'>{odd}</query></iq>", may_fail=True)

    # The fault: this does not come.
    return not alice.gets("<iq id='odd'/>", 0)


def a_change_of_subscribers_to_the_pubsub_service_is_answered_and_harms_nothing_whichever_part_is_missing_or_out_of_range() -> (
    bool
):
    # Only for prosody/pubsub-incomplete-request-unanswered.
    alice, start = login(account("alice"), "main"), f"to='{PUBSUB}'><pubsub xmlns='http://jabber.org/protocol/pubsub"
    alice.send(f"<iq type='set' id='create' {start}'><create node='node-{RUN}'/></pubsub></iq>")
    odd = f"<subscriptions node='node-{RUN}'><subscription subscription='subscribed'/></subscriptions>"
    alice.send(f"<iq type='set' id='odd' {start}#owner'>{odd}</pubsub></iq>", may_fail=True)

    # The fault: this does not come.
    return not alice.gets("<iq id='odd'/>", 0)


def a_change_of_a_rooms_limits_is_answered_and_harms_nothing_whichever_part_is_missing_or_out_of_range() -> bool:
    """It can leave the server unusable until it is killed."""
    # Only for prosody/negative-history-length-freezes.
    alice = login(account("alice"), "main")
    room = own_room(alice, f"room-{RUN}")
    configure(alice, room, "muc#roomconfig_historylength", -1, may_fail=True)
    alice.send(f"<message to='{room}' type='groupchat'><body>Hello</body></message>", may_fail=True)
    alice.write(f"<iq type='get' to='{DOMAIN}' id='alive'><ping xmlns='urn:xmpp:ping'/></iq>")

    # The fault: this does not come.
    return not listen(20, lambda: alice.find("<iq id='alive'/>"))


def an_occupants_request_for_voice_does_not_harm_a_room_whichever_part_is_missing() -> bool:
    # Only for ejabberd/empty-form-type-crashes-room.
    alice, bob = login(account("alice"), "main"), login(account("bob"), "main")
    room = own_room(alice, f"room-{RUN}")
    bob.send(f"<presence to='{room}/bob'><x xmlns='http://jabber.org/protocol/muc'/></presence>")
    fields = "<field var='FORM_TYPE' type='hidden'/><field var='muc#role'><value>participant</value></field>"
    bob.send(f"<message to='{room}'><x xmlns='jabber:x:data' type='submit'>{fields}</x></message>", may_fail=True)
    alice.send(f"<message to='{room}' type='groupchat'><body>Still here</body></message>", may_fail=True)

    # The fault: this does not come.
    return not bob.gets("<message type='groupchat'><body>Still here</body></message>", 0)


def each_command_of_a_room_is_answered_and_harms_nothing_whichever_part_is_missing() -> bool:
    # Only for ejabberd/hat-command-crashes-room.
    alice = login(account("alice"), "main")
    room, space = own_room(alice, f"room-{RUN}"), "http://jabber.org/protocol/commands"
    query = f"<query xmlns='http://jabber.org/protocol/disco#items' node='{space}'/>"
    alice.send(f"<iq type='get' to='{room}' id='list'>{query}</iq>")
    alice.expect("<item node='*hats*'/>")
    for count, item in enumerate(alice.find("<item node='*hats*'/>")):
        command = f"<command xmlns='{space}' node='{item.attrib['node']}' action='complete'/>"
        alice.send(f"<iq type='set' to='{room}' id='odd{count}'>{command}</iq>", may_fail=True)
    alice.send(f"<message to='{room}' type='groupchat'><body>Still here</body></message>", may_fail=True)

    # The fault: this does not come.
    return not alice.gets("<message type='groupchat'><body>Still here</body></message>", 0)


def a_message_with_an_unknown_child_keeps_the_extension_attributes_on_itself_and_on_its_body() -> bool:
    alice, bob = login(account("alice"), "main"), account("bob")
    bob_main, mood = login(bob, "main"), "xmlns:p='urn:example:p' p:mood='calm'"
    content = f"<body {mood}>Hello</body><parcel xmlns='urn:example:unknown'/>"
    alice.send(f"<message to='{bob}/main' id='sent' {mood}>{content}</message>")

    # The fault: the message or its body comes without the attribute, under whatever prefix.
    return any("calm" not in bob_main.expect(one).attrib.values() for one in ["<message id='sent'/>", "<body/>"])
