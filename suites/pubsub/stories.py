"""The stories of reproducers that no exchange can give. See docs/reproducers.md."""

from runtime import PUBSUB, RUN, account, login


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
