"""The stories of reproducers that no exchange can give. See docs/reproducers.md."""

from runtime import MUC, RUN, account, configure, login, own_room


def paging_gives_each_public_room_once_though_hidden_ones_fill_a_page_between_them() -> bool:
    alice, bob = login(account("alice"), "main"), login(account("bob"), "main")
    for letter, is_public in {"a": 1, "b": 0, "c": 0, "d": 0, "e": 1}.items():
        configure(alice, own_room(alice, f"0-{RUN}-{letter}"), "muc#roomconfig_publicroom", is_public)

    after, start = "", len(bob.inbox)
    for count in range(30):
        since, page = len(bob.inbox), f"<set xmlns='http://jabber.org/protocol/rsm'><max>2</max>{after}</set>"
        query = f"<query xmlns='http://jabber.org/protocol/disco#items'>{page}</query>"
        bob.send(f"<iq type='get' to='{MUC}' id='page{count}'>{query}</iq>")
        if not bob.find("<last/>", since):
            break
        after = f"<after>{bob.expect('<last/>', since).text}</after>"

    # The fault: this comes 2 times.
    return bob.gets(f"<item jid='0-{RUN}-e@{MUC}'/>", start, times=2)
