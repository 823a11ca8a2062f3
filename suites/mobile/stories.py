"""The stories of reproducers that no exchange can give. See docs/reproducers.md."""

from runtime import account, login, settle


def a_node_that_another_session_has_disabled_is_not_notified_for_a_suspended_one() -> bool:
    alice, push = account("alice"), account("push")
    service, bob, alice_main = login(push, "main"), login(account("bob"), "main"), login(alice, "main")
    devices = {name: login(alice, name) for name in ["phone", "watch"]}
    for name, device in devices.items():
        device.send("<presence/>")
        device.send(f"<iq type='set' id='on'><enable xmlns='urn:xmpp:push:0' jid='{push}/main' node='{name}'/></iq>")
        device.send("<enable xmlns='urn:xmpp:sm:3' resume='true'/>")
    alice_main.send(f"<iq type='set' id='off'><disable xmlns='urn:xmpp:push:0' jid='{push}/main' node='phone'/></iq>")
    for device in devices.values():
        device.drop()
    settle(1)

    since = len(service.inbox)
    for name in devices:
        bob.send(f"<message to='{alice}/{name}' type='chat'><body>Hello</body></message>")
    service.expect("<publish node='watch'/>", since)

    # The fault: this comes.
    return service.gets("<publish node='phone'/>", since)
