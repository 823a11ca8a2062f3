"""The stories of reproducers that no exchange can give. See docs/reproducers.md."""

from runtime import Client, Unsure, WebSocket, account, listen, login


def an_archive_that_is_read_while_many_write_has_each_message_once_in_order() -> bool:
    """It needs a server with none of the harness's tuning, as the variant +stock is."""
    alice, bob = account("alice"), account("bob")
    writer, device = login(alice, "writer"), login(alice, "reader")
    writer.shown = device.shown = False
    page = "<query xmlns='urn:xmpp:mam:2'><set xmlns='http://jabber.org/protocol/rsm'><max>2</max></set></query>"
    for count in range(150):
        for part in "ab":  # The subject gives a few messages the bulk of many.
            content = f"<body>{count}{part}</body><subject>{'x' * 3000}</subject>"
            writer.write(f"<message to='{bob}' type='chat'>{content}</message>")
        since = device.write(f"<iq type='set' id='page{count}'>{page}</iq>")
        device.expect(f"<iq type='result' id='page{count}'/>", since)
        ids = [result.get("id") for result in device.find("<result/>", since)]
        print(f"With {2 * count + 2} messages sent, the first page has {ids}.")

        # The fault: one page has a message twice.
        if len(set(ids)) < len(ids):
            return True
    return False


def messages_that_many_send_at_the_same_moment_each_get_an_archive_id_of_their_own() -> bool:
    """It needs a server with none of the harness's tuning, as the variant +stock is."""
    senders = [login(account(f"user{count}"), "main") for count in range(4)]
    for sender in senders:
        sender.shown = False
    for turn in range(40):  # A small archive is quick to write to, so each turn has a new one.
        bob = account(f"bob{turn}")
        reader = login(bob, "main")
        reader.send("<iq type='set' id='keep'><prefs xmlns='urn:xmpp:mam:2' default='always'/></iq>")
        reader.shown = False
        for count in range(25):
            for sender in senders:
                sender.write(f"<message to='{bob}/main' type='chat'><body>{count}</body></message>")
            reader.expect("<stanza-id/>", 0, len(senders) * (count + 1) - 1)
        ids = [one.attrib["id"] for one in reader.find("<stanza-id/>")]
        print(f"{len(ids)} messages to {bob} have {len(set(ids))} ids.")

        # The fault: two messages have the same id.
        if len(set(ids)) < len(ids):
            return True
    return False


def sessions_that_break_while_they_are_written_to_all_resume_and_miss_nothing_over_websocket() -> bool:
    """It needs a server with none of the harness's tuning, as the variant +stock is."""
    alice, bob = login(account("alice"), "main"), account("bob")
    for count in range(16):
        old = WebSocket("bob", "xmpp").log_in(bob, f"r{count}")
        session = old.expect("<enabled/>", old.write("<enable xmlns='urn:xmpp:sm:3' resume='true'/>")).attrib["id"]
        chat = f"<message to='{bob}/r{count}' type='chat'><body>Hi</body><no-store xmlns='urn:xmpp:hints'/></message>"
        alice.write(chat * 40)
        old.expect("<message/>")
        old.drop()
        new = Client("bob/again").secure().authenticate(bob)
        new.shown = True
        since = new.write(f"<resume xmlns='urn:xmpp:sm:3' previd='{session}' h='0'/>")
        if not listen(60, lambda new=new, since=since: new.inbox[since:]):
            raise Unsure("the request to resume got no answer")

        # The fault: this comes.
        if new.find("<failed/>", since):
            return True
        new.expect("<resumed/>", since)
    return False
