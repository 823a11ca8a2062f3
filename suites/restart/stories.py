"""The stories of reproducers that no exchange can give. See docs/reproducers.md."""

from runtime import DOMAIN, account, befall, login, settle


def a_contact_outlives_a_kill_with_its_name_and_groups() -> bool:
    """XMPP_KILL is a shell command that ends the server with SIGKILL.

    XMPP_RESTART is one that starts it again on the same data, and ends when it is ready.
    """
    alice = account("alice")
    alice_main = login(alice, "main")
    settle(5)  # For the account to be safe on disk.
    contact = f"<query xmlns='jabber:iq:roster'><item jid='bob@{DOMAIN}' name='Bob'/></query>"
    alice_main.expect("<iq type='result' id='add'/>", alice_main.write(f"<iq type='set' id='add'>{contact}</iq>"))
    befall("XMPP_KILL", "/kill")
    befall("XMPP_RESTART", "/restart")
    alice_again = login(alice, "again")
    alice_again.send("<iq type='get' id='roster'><query xmlns='jabber:iq:roster'/></iq>")

    # The fault: this does not come.
    return not alice_again.gets("<item name='Bob'/>", 0)
