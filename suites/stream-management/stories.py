"""The stories of reproducers that no exchange can give. See docs/reproducers.md."""

from runtime import Bosh, Unsure, account, binding


def resuming_gives_the_sessions_id_and_the_servers_count_over_bosh() -> bool:
    alice = account("alice")
    old = Bosh("old").authenticate(alice)
    old.poll("<jid/>", old.post(binding("main")))
    if not old.poll("<enabled id='*' resume='*'/>", old.post("<enable xmlns='urn:xmpp:sm:3' resume='true'/>")):
        raise Unsure("the server grants no resumption over BOSH")
    session = old.expect("<enabled/>").attrib["id"]
    new = Bosh("new").authenticate(alice)
    since = new.post(f"<resume xmlns='urn:xmpp:sm:3' previd='{session}' h='0'/>")
    new.poll("<resumed/>", since)

    # The fault: neither of these comes.
    return not new.gets("<resumed/>", since) and not new.gets("<failed/>", since)
