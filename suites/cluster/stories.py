"""The stories of reproducers that no exchange can give. See docs/reproducers.md."""

from runtime import MUC, RUN, Client, account, befall, caps, listen, login, node, settle


def a_contact_on_another_node_is_notified_of_what_it_follows() -> bool:
    """It needs a cluster. XMPP_NODE_1 and XMPP_NODE_2 are the HOST:PORT of two nodes."""
    alice, bob, topic = account("alice"), account("bob"), f"urn:example:{RUN}"
    alice_main, bob_main = login(alice, "main", node("XMPP_NODE_1")), login(bob, "main", node("XMPP_NODE_2"))
    alice_main.send("<presence/>")
    bob_main.send(f"<presence>{caps(bob_main, topic + '+notify')}</presence>")
    for asker, granter, own, other in [(alice_main, bob_main, alice, bob), (bob_main, alice_main, bob, alice)]:
        asker.send(f"<presence type='subscribe' to='{other}'/>")
        granter.send(f"<presence type='subscribed' to='{own}'/>")
    alice_main.expect(f"<presence from='{bob}/main'><c/></presence>")
    alice_main.send(
        "<iq type='set' id='publish'><pubsub xmlns='http://jabber.org/protocol/pubsub'>"
        f"<publish node='{topic}'><item id='one'><entry xmlns='urn:example:entry'/></item></publish></pubsub></iq>"
    )

    # The fault: this does not come.
    return not bob_main.gets("<event><item id='one'/></event>", 0)


def a_room_that_is_entered_on_two_nodes_at_once_is_made_once() -> bool:
    """It needs a cluster. XMPP_NODE_1 and XMPP_NODE_2 are the HOST:PORT of two nodes."""
    alice = login(account("alice"), "main", node("XMPP_NODE_1"))
    bob = login(account("bob"), "main", node("XMPP_NODE_2"))
    for count in range(40):
        room = f"room{count}-{RUN}@{MUC}"
        for user, nick in [(alice, "alice"), (bob, "bob")]:
            user.write(f"<presence to='{room}/{nick}'><x xmlns='http://jabber.org/protocol/muc'/></presence>")
        alice.expect(f"<presence from='{room}/alice'/>")
        bob.expect(f"<presence from='{room}/bob'/>")

        # The fault: both are told that they have created it.
        if all(user.find(f"<presence from='{room}/*'><status code='201'/></presence>") for user in (alice, bob)):
            return True
    return False


def sessions_on_two_nodes_never_share_a_resource() -> bool:
    """It needs a cluster. XMPP_NODE_1 and XMPP_NODE_2 are the HOST:PORT of two nodes."""
    alice, nodes = account("alice"), [node("XMPP_NODE_1"), node("XMPP_NODE_2")]
    for count in range(20):
        older = Client("older", nodes[count % 2]).secure().authenticate(alice)
        newer = Client("newer", nodes[1 - count % 2]).secure().authenticate(alice)
        older.bind(f"r{count}")
        newer.bind(f"r{count}")
        settle()

        # The fault: the session that has just been given the resource is ended for it.
        if newer.find("<error><conflict/></error>"):
            return True
    return False


def contacts_are_told_that_a_user_whose_node_has_died_is_unavailable() -> bool:
    """It needs a cluster. XMPP_NODE_1 and XMPP_NODE_2 are the HOST:PORT of two nodes.

    XMPP_KILL is a shell command that ends the second with SIGKILL.
    """
    alice, bob = account("alice"), account("bob")
    alice_main, bob_main = login(alice, "main", node("XMPP_NODE_1")), login(bob, "main", node("XMPP_NODE_2"))
    alice_main.send("<presence/>")
    bob_main.send("<presence/>")
    alice_main.send(f"<presence type='subscribe' to='{bob}'/>")
    bob_main.send(f"<presence type='subscribed' to='{alice}'/>")
    alice_main.expect(f"<presence from='{bob}/main' type=''/>")

    since, gone = len(alice_main.inbox), f"<presence from='{bob}*' type='unavailable'/>"
    befall("XMPP_KILL", "/nodes/2/kill")
    listen(10, lambda: alice_main.find(gone, since))
    alice_main.send("<iq type='get' id='alive'><query xmlns='jabber:iq:roster'/></iq>")

    # The fault: this does not come.
    return not alice_main.gets(gone, since)


def after_a_partition_new_sessions_on_the_two_sides_reach_each_other() -> bool:
    """It needs a cluster. XMPP_NODE_1 and XMPP_NODE_2 are the HOST:PORT of its two nodes.

    XMPP_PART and XMPP_HEAL are shell commands that cut them off from each other, and connect them again.
    """
    alice, bob = account("alice"), account("bob")
    befall("XMPP_PART", "/partition", groups=[[1], [2]])
    befall("XMPP_HEAL", "/heal")
    settle(5)
    alice_main, bob_main = login(alice, "main", node("XMPP_NODE_1")), login(bob, "main", node("XMPP_NODE_2"))
    alice_main.send(f"<message to='{bob}/main' type='chat'><body>Hello</body></message>", may_fail=True)

    # The fault: this does not come.
    return not bob_main.gets("<body>Hello</body>", 0)
