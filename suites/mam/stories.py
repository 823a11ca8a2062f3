"""The stories of reproducers that no exchange can give. See docs/reproducers.md."""

from runtime import account, login


def an_end_cuts_the_archive_at_the_very_moment_that_it_names_user() -> bool:
    alice, bob = login(account("alice"), "main"), account("bob")
    for text in ["one", "two"]:
        alice.send(f"<message to='{bob}' type='chat'><body>{text}</body></message>")
    alice.send("<iq type='set' id='all'><query xmlns='urn:xmpp:mam:2'/></iq>")
    stamp = alice.expect("<delay/>", nth=1).attrib["stamp"]
    seconds, _, fraction = stamp.removesuffix("Z").partition(".")
    just_after = f"{seconds}.{min(int(fraction.ljust(6, '0')) + 1, 999999):06}Z"

    since = len(alice.inbox)
    alice.send(
        "<iq type='set' id='until'><query xmlns='urn:xmpp:mam:2'><x xmlns='jabber:x:data' type='submit'>"
        "<field var='FORM_TYPE' type='hidden'><value>urn:xmpp:mam:2</value></field>"
        f"<field var='end'><value>{just_after}</value></field></x></query></iq>"
    )

    # The fault: this does not come.
    return not alice.gets("<result><body>two</body></result>", since)
