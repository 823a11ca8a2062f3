"""The stories of reproducers that no exchange can give. See docs/reproducers.md."""

from runtime import WebSocket, account


def an_element_in_no_namespace_stays_in_none_over_websocket() -> bool:
    alice, bob = account("alice"), account("bob")
    alice_main = WebSocket("alice", "xmpp").log_in(alice, "main")
    bob_main = WebSocket("bob", "xmpp").log_in(bob, "main")
    parcel = "<parcel xmlns='urn:example:unknown'><plain xmlns=''/></parcel>"
    alice_main.send(f"<message xmlns='jabber:client' to='{bob}/main'>{parcel}</message>")

    # The fault: the inner element comes in the namespace of the outer one.
    outer = bob_main.expect("<parcel><plain/></parcel>")
    return outer[0].get("xmlns", outer.get("xmlns")) != ""
