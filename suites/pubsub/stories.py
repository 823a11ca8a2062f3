"""The stories of reproducers that no exchange can give. See docs/reproducers.md."""

from runtime import PUBSUB, RUN, account, form, login


def paging_backwards_gives_each_item_once() -> bool:
    alice, name = login(account("alice"), "main"), f"node-{RUN}"
    start = f"to='{PUBSUB}'><pubsub xmlns='http://jabber.org/protocol/pubsub'>"
    alice.send(f"<iq type='set' id='create' {start}<create node='{name}'/></pubsub></iq>")
    for item in "abcde":
        publish = f"<publish node='{name}'><item id='{item}'><entry xmlns='urn:example:entry'/></item></publish>"
        alice.send(f"<iq type='set' id='{item}' {start}{publish}</pubsub></iq>")

    since, before = len(alice.inbox), ""
    for count in range(3):
        page = f"<set xmlns='http://jabber.org/protocol/rsm'><max>2</max><before>{before}</before></set>"
        alice.send(f"<iq type='get' id='page{count}' {start}<items node='{name}'/>{page}</pubsub></iq>")
        before = alice.expect("<first/>", since, nth=count).text or ""
    ids = [item.get("id") for item in alice.find("<item/>", since)]
    print(f"\nThree pages of two gave {ids}.")

    # The fault: an item comes twice.
    return len(set(ids)) < len(ids)


def the_setting_pubsub_send_last_published_item_decides_whether_a_subscriber_who_comes_online_is_told() -> bool:
    alice, bob, name = login(account("alice"), "main"), account("bob"), f"node-{RUN}"
    start = f"to='{PUBSUB}'><pubsub xmlns='http://jabber.org/protocol/pubsub'>"
    wish = form("pubsub#node_config", "pubsub#send_last_published_item", "on_sub_and_presence")
    alice.send(f"<iq type='set' id='create' {start}<create node='{name}'/><configure>{wish}</configure></pubsub></iq>")
    item = "<item id='last'><entry xmlns='urn:example:entry'/></item>"
    alice.send(f"<iq type='set' id='publish' {start}<publish node='{name}'>{item}</publish></pubsub></iq>")
    bob_before = login(bob, "before")
    bob_before.send(f"<iq type='set' id='follow' {start}<subscribe node='{name}' jid='{bob}'/></pubsub></iq>")
    bob_before.send("<presence/>")  # Takes what was stored for him meanwhile.
    bob_before.send("</stream:stream>")
    bob_main = login(bob, "main")
    bob_main.send("<presence/>")
    bob_main.send(f"<presence to='{PUBSUB}'/>", may_fail=True)

    # The fault: this does not come.
    return not bob_main.gets("<event><item id='last'/></event>", 0)
