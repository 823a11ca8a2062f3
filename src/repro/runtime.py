"""What a reproducer needs beside its story.

A reproducer takes only the definitions and methods that it uses. A line that ends with `# For WORD.` goes, with the
lines that it governs, only into a file whose story has that word.
"""

from __future__ import annotations

import base64
import datetime
import hashlib
import hmac
import http.client
import json
import os
import re
import secrets
import select
import socket
import ssl
import subprocess
import sys
import threading
import time
import urllib.parse
import urllib.request
from collections.abc import Callable
from xml.etree.ElementTree import Element, SubElement, tostring
from xml.parsers import expat

DOMAIN = os.environ.get("XMPP_DOMAIN", "localhost")
SERVER = os.environ.get("XMPP_HOST", "127.0.0.1"), os.environ.get("XMPP_PORT", "5222")
MUC = os.environ.get("XMPP_MUC", f"conference.{DOMAIN}")
PUBSUB = os.environ.get("XMPP_PUBSUB", f"pubsub.{DOMAIN}")
UPLOAD = os.environ.get("XMPP_UPLOAD", f"upload.{DOMAIN}")
COMPONENT = os.environ.get("XMPP_COMPONENT_DOMAIN", f"component.{DOMAIN}")
RUN = secrets.token_hex(4)  # Ends the names that this run makes.
STREAM = "xmlns:stream='http://etherx.jabber.org/streams'"
PASSWORDS: dict[str, str] = {}
PARTIES: list[Party] = []
DELAYS = [0.07]  # How long answers took, in seconds. A slow server is given more time.


class Unsure(Exception):
    """The story did not get as far as the fault."""


def setting(name: str) -> str:
    if name not in os.environ:
        raise Unsure(f"this needs the variable {name}")
    return os.environ[name]


def tls() -> ssl.SSLContext:
    return ssl.create_default_context(cafile=os.environ.get("XMPP_CA_FILE"))


def b64(text: str) -> str:
    return base64.b64encode(text.encode()).decode()


def local(jid: str) -> str:
    return jid.partition("@")[0]


def later(stamp: str, seconds: int) -> str:
    moment = datetime.datetime.fromisoformat(stamp[:19]) + datetime.timedelta(seconds=seconds)
    return moment.isoformat() + stamp[19:]


def reader(found: Callable[[Element], None]) -> expat.XMLParserType:
    """Reads a stream, and hands over its header, each stanza, and <closed/> for its end."""
    stack: list[Element] = []

    def start(tag: str, attributes: dict[str, str]) -> None:
        stack.append(SubElement(stack[-1], tag, attributes) if stack[1:] else Element(tag, attributes))
        if len(stack) == 1:
            found(stack[0])
        if ":" in tag and not any(f"xmlns:{tag.split(':')[0]}" in one.attrib for one in stack):  # For unreadable.
            found(Element("unreadable", because=f"the prefix of <{tag}> is not declared"))

    def end(_tag: str) -> None:
        element = stack.pop()
        if len(stack) < 2:
            found(element if stack else Element("closed"))

    def text(data: str) -> None:
        stack[-1].text = (stack[-1].text or "") + data

    parser = expat.ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, text
    getattr(parser, "SetReparseDeferralEnabled", bool)(False)
    return parser


def parse(xml: str) -> Element:
    found: list[Element] = []
    reader(found.append).Parse(f"<s {STREAM}>{xml}".encode())
    return found[-1]


def matches(pattern: Element, element: Element) -> bool:
    """Whether the element has all that the pattern has, its children at any depth. A * stands for any text."""

    def like(wanted: str, seen: str) -> bool:
        return bool(re.fullmatch(re.escape(wanted).replace(r"\*", ".*"), seen, re.DOTALL))

    return (
        pattern.tag.split(":")[-1] == element.tag.split(":")[-1]
        and all(like(value, element.get(name, "")) for name, value in pattern.items())
        and like(pattern.text or "*", element.text or "")
        and all(any(matches(part, inner) for child in element for inner in child.iter()) for part in pattern)
    )


def listen(seconds: float, until: Callable[[], object]) -> bool:
    """Reads from all connections until a condition holds, and says whether that was in time."""
    end = time.monotonic() + seconds
    while not until():
        is_last = time.monotonic() > end
        ready = select.select([party.socket for party in PARTIES if party.socket], [], [], 0.05)[0]
        for party in PARTIES:
            if party.socket in ready:
                party.read()
        if is_last and not ready:
            return bool(until())
    return True


def settle(first: float = 0) -> None:
    """Reads until the server has fallen quiet."""
    seen: list[int] = []
    while seen != (seen := [len(party.inbox) for party in PARTIES]):
        listen(first + min(2 * max(DELAYS), 2), lambda was=seen: was != [len(party.inbox) for party in PARTIES])
        first = 0


class Party:
    """One end of the story, with all that it has received."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.socket: socket.socket | None = None
        self.inbox: list[Element] = []
        PARTIES.append(self)

    def read(self) -> None:
        """Takes what has come on the socket."""

    def drop(self) -> None:
        """Breaks the connection, with no goodbye."""
        print(f"{self.name} -> (drops the connection)")
        assert self.socket
        self.socket.close()
        self.socket = None

    def find(self, pattern: str, since: int = 0) -> list[Element]:
        wanted = parse(pattern)
        return [inner for stanza in self.inbox[since:] for inner in stanza.iter() if matches(wanted, inner)]

    def expect(self, pattern: str, since: int = 0, nth: int = 0) -> Element:
        began = time.monotonic()
        listen(20, lambda: self.find(pattern, since)[nth:] or self.find("<closed/>", since))
        DELAYS.append(time.monotonic() - began)
        for element in self.find(pattern, since)[nth:]:
            return element
        raise Unsure(f"{self.name} did not get {pattern}{' before the server hung up' * bool(self.find('<closed/>'))}")

    def gets(self, pattern: str, since: int, times: int = 1) -> bool:
        listen(2 + 3 * max(DELAYS), lambda: len(self.find(pattern, since)) >= times)
        found = self.find(pattern, since)
        print(f"\nLooked for: {pattern}\nIt came to {self.name} {len(found)} time(s).")
        print(*(tostring(element, "unicode")[:2000] for element in found), sep="\n")
        if len(found) < times:
            Client("probe").open()  # Silence counts only if the server still answers.
        return len(found) >= times


class Client(Party):
    """An XMPP stream over TCP."""

    def __init__(self, name: str, at: tuple[str, str] = SERVER) -> None:
        super().__init__(name)
        self.socket = socket.create_connection((at[0], int(at[1])), timeout=20)
        self.parser, self.shown = reader(self.receive), False
        self.info = ""  # For caps.

    def read(self) -> None:
        assert self.socket
        self.socket.settimeout(0)
        try:
            data = self.socket.recv(65536)
        except (ssl.SSLWantReadError, BlockingIOError):
            return
        except OSError:
            data = b""
        finally:
            self.socket.settimeout(20)
        if not data:
            self.socket = None
            self.inbox.append(Element("closed"))
        elif self.shown:
            print(f"{self.name} <- {data.decode(errors='replace')[:2000]}")
        self.parser.Parse(data)

    def receive(self, stanza: Element) -> None:
        self.inbox.append(stanza)
        if stanza.tag == "iq" and stanza.get("type") in ("get", "set"):
            ends = {"to": stanza.get("from"), "from": stanza.get("to"), "id": stanza.get("id")}
            reply = Element("iq", {key: value for key, value in ends.items() if value}, type="result")
            if self.info and "#info" in stanza[0].get("xmlns", ""):  # For caps.
                SubElement(reply, "query", stanza[0].attrib).extend(parse(f"<all>{self.info}</all>"))
            self.write(tostring(reply, encoding="unicode"))

    def write(self, xml: str) -> int:
        """Sends, and gives the place in the inbox at which the reaction will start."""
        if not self.socket:
            raise Unsure(f"the server hung up on {self.name}")
        if self.shown:
            print(f"{self.name} -> {xml[:2000]}")
        self.socket.sendall(xml.encode())
        return len(self.inbox)

    def send(self, xml: str, may_fail: bool = False) -> bool:
        """Sends one step of the story, waits for what it sets off, and says whether it was accepted."""
        self.shown = True
        since = self.write(xml)
        request = re.match(r"<iq(?=[^>]* type='[gs]et')[^>]* id='([^']*)'", xml)
        if request and not may_fail:
            self.expect(f"<iq id='{request[1]}'/>", since)
        elif request:
            listen(1 + 3 * max(DELAYS), lambda: self.find(f"<iq id='{request[1]}'/>", since))
        settle(0 if request else 0.7)
        is_refused = any(one.get("type") == "error" or one.tag == "failure" for one in self.inbox[since:])
        if is_refused and not may_fail:
            raise Unsure(f"the server refused a step that leads to the fault: {xml[:300]}")
        return not is_refused

    def open(self, attributes: str = "") -> None:
        self.parser = reader(self.receive)
        header = f"<stream:stream xmlns='jabber:client' {STREAM} to='{DOMAIN}' version='1.0'{attributes}>"
        self.expect("<features/>", self.write(header))

    def secure(self, attributes: str = "") -> Client:
        self.open()
        self.expect("<proceed/>", self.write("<starttls xmlns='urn:ietf:params:xml:ns:xmpp-tls'/>"))
        assert self.socket
        self.socket = tls().wrap_socket(self.socket, server_hostname=DOMAIN)
        self.open(attributes)
        return self

    def authenticate(self, jid: str) -> Client:
        since = self.write(plain(jid))
        if not listen(20, lambda: self.inbox[since:]) or not self.find("<success/>", since):
            raise Unsure(f"the server did not let {jid} log in by PLAIN")
        self.open()
        return self

    def bind(self, resource: str) -> Client:
        self.expect("<jid/>", self.write(binding(resource)))
        self.shown = True
        return self


def plain(jid: str) -> str:
    data = base64.b64encode(f"\0{local(jid)}\0{PASSWORDS[jid]}".encode()).decode()
    return f"<auth xmlns='urn:ietf:params:xml:ns:xmpp-sasl' mechanism='PLAIN'>{data}</auth>"


def binding(resource: str) -> str:
    bind = f"<bind xmlns='urn:ietf:params:xml:ns:xmpp-bind'><resource>{resource}</resource></bind>"
    return f"<iq xmlns='jabber:client' type='set' id='bind'>{bind}</iq>"


def account(name: str) -> str:
    """Registers an account or, if the server refuses, takes the next of XMPP_JID, XMPP_JID_2 and so on."""
    jid, password = f"{name}-{RUN}@{DOMAIN}", f"{secrets.token_hex(10)}_Qx-7Z"
    client, fields = Client(name).secure(), f"<username>{local(jid)}</username><password>{password}</password>"
    since = client.write(f"<iq type='set' id='new'><query xmlns='jabber:iq:register'>{fields}</query></iq>")
    if not listen(20, lambda: client.inbox[since:]) or not client.find("<iq type='result'/>", since):
        ending = f"_{len(PASSWORDS) + 1}" if PASSWORDS else ""
        if f"XMPP_JID{ending}" not in os.environ:
            raise Unsure(f"the server does not register {name}. Set XMPP_JID{ending} and XMPP_PASSWORD{ending}.")
        jid, password = os.environ[f"XMPP_JID{ending}"], os.environ[f"XMPP_PASSWORD{ending}"]
    if client.socket:
        client.write("</stream:stream>")
    PASSWORDS[jid] = password
    return jid


def administrator() -> str:
    PASSWORDS[setting("XMPP_ADMIN_JID")] = setting("XMPP_ADMIN_PASSWORD")
    return setting("XMPP_ADMIN_JID")


def login(jid: str, resource: str, at: tuple[str, str] = SERVER) -> Client:
    return Client(f"{local(jid).removesuffix('-' + RUN)}/{resource}", at).secure().authenticate(jid).bind(resource)


def control(path: str, body: object = None) -> str:
    """Asks the harness that started the server."""
    data = None if body is None else json.dumps(body).encode()
    with urllib.request.urlopen(os.environ["XMPP_CONTROL_URL"] + path, data, timeout=300) as response:
        return str(response.read().decode())


def node(variable: str) -> tuple[str, str]:
    """Where a node of a cluster listens: HOST:PORT from the variable, or else what the harness says."""
    if variable in os.environ or "XMPP_CONTROL_URL" not in os.environ:
        host, _, port = setting(variable).rpartition(":")
        return host, port
    nodes = json.loads(control("/"))["nodes"]
    if len(nodes) < 2:
        raise Unsure("this needs a cluster")
    address = nodes[int(variable[-1]) - 1]["endpoints"]["c2s"]
    return address["host"], str(address["port"])


def befall(variable: str, path: str, **body: object) -> None:
    """Does something to the server, by the shell command in the variable or else by the harness, and waits for it."""
    print(f"-- {variable}")
    if variable in os.environ or "XMPP_CONTROL_URL" not in os.environ:
        subprocess.run(setting(variable), shell=True, check=True)
    else:
        control(path, body)


def form(kind: str, field: str, value: object) -> str:
    """A submitted form with one field. Its kind is a namespace below http://jabber.org/protocol/."""
    hidden = f"<field var='FORM_TYPE' type='hidden'><value>http://jabber.org/protocol/{kind}</value></field>"
    return f"<x xmlns='jabber:x:data' type='submit'>{hidden}<field var='{field}'><value>{value}</value></field></x>"


def own_room(owner: Client, name: str) -> str:
    """Makes a room with the default settings, and gives its address."""
    room = f"{name}@{MUC}"
    owner.send(f"<presence to='{room}/owner'><x xmlns='http://jabber.org/protocol/muc'/></presence>")
    query = "<query xmlns='http://jabber.org/protocol/muc#owner'><x xmlns='jabber:x:data' type='submit'/></query>"
    owner.send(f"<iq type='set' to='{room}' id='unlock'>{query}</iq>")
    return room


def configure(owner: Client, room: str, field: str, value: object, may_fail: bool = False) -> bool:
    query = f"<query xmlns='http://jabber.org/protocol/muc#owner'>{form('muc#roomconfig', field, value)}</query>"
    return owner.send(f"<iq type='set' to='{room}' id='configure'>{query}</iq>", may_fail)


def room_field(owner: Client, room: str, *names: str) -> str:
    """The name that this server's form has for a setting of a room."""
    owner.send(f"<iq type='get' to='{room}' id='form'><query xmlns='http://jabber.org/protocol/muc#owner'/></iq>")
    return next((name for name in names if owner.find(f"<field var='{name}'/>")), names[0])


def restart(client: Client, header: str) -> None:
    """Starts a new stream with a header of the story's own."""
    client.parser = reader(client.receive)
    client.send(header, may_fail=True)


def caps(client: Client, *features: str) -> str:
    """Has a client name these features when it is asked, and gives their hash (XEP-0115)."""
    names = sorted({"http://jabber.org/protocol/caps", "http://jabber.org/protocol/disco#info", *features})
    client.info = "<identity category='client' type='bot'/>" + "".join(f"<feature var='{name}'/>" for name in names)
    digest = base64.b64encode(hashlib.sha1("<".join(["client/bot//", *names, ""]).encode()).digest()).decode()
    return f"<c xmlns='http://jabber.org/protocol/caps' hash='sha-1' node='urn:example:{RUN}' ver='{digest}'/>"


def scram(client: Party, jid: str, first: str, final: str) -> str:
    """The last message of SCRAM-SHA-1 after this first one. In `final`, NONCE stands for the server's."""
    challenge = base64.b64decode(client.find("<challenge/>")[-1].text or "").decode()
    fields = {field[0]: field[2:] for field in challenge.split(",")}
    salted = hashlib.pbkdf2_hmac("sha1", PASSWORDS[jid].encode(), base64.b64decode(fields["s"]), int(fields["i"]))
    key, final = hmac.digest(salted, b"Client Key", "sha1"), final.replace("NONCE", fields["r"])
    said = ",".join([first.split(",", 2)[2], challenge, final]).encode()
    signature = hmac.digest(hashlib.sha1(key).digest(), said, "sha1")
    proof = bytes(byte ^ signature[at] for at, byte in enumerate(key))
    return b64(f"{final},p={base64.b64encode(proof).decode()}")


def token_proof(jid: str, token: str) -> str:
    """The only message of HT-SHA-256-NONE (XEP-0484)."""
    return base64.b64encode(f"{local(jid)}\0".encode() + hmac.digest(token.encode(), b"Initiator", "sha256")).decode()


def connect_component() -> Client:
    client = Client("component", (SERVER[0], setting("XMPP_COMPONENT_PORT")))
    client.write(f"<stream:stream xmlns='jabber:component:accept' {STREAM} to='{COMPONENT}'>")
    proof = client.expect("<stream/>").get("id", "") + setting("XMPP_COMPONENT_SECRET")
    client.expect("<handshake/>", client.write(f"<handshake>{hashlib.sha1(proof.encode()).hexdigest()}</handshake>"))
    client.shown = True
    return client


class Web(Party):
    """An HTTP client. A response is <http/>, with its status, its length and its headers as attributes."""

    def request(
        self, method: str, url: str, headers: dict[str, str], body: str | bytes = b"", held: bool = False
    ) -> None:
        print(f"{self.name} -> {method} {url} {headers} {body[:2000]!r}")
        count = len(self.inbox)
        threading.Thread(target=self.fetch, args=(method, url, headers, body), daemon=True).start()
        if not held:
            self.expect("<http/>", count)
        settle(0.7 if held else 0)

    def fetch(self, method: str, url: str, headers: dict[str, str], body: str | bytes) -> None:
        parts = urllib.parse.urlsplit(url)
        connection = http.client.HTTPSConnection(parts.netloc, context=tls())
        try:
            data = body.encode() if isinstance(body, str) else body
            connection.request(
                method, urllib.parse.quote(url.split(parts.netloc, 1)[1], "%/?&=+:@"), data or None, headers
            )
            response = connection.getresponse()
            content = response.read()
        except (OSError, http.client.HTTPException) as error:
            print(f"{self.name} <- {error!r}")
            self.inbox.append(Element("closed"))
            return
        print(f"{self.name} <- {response.status} {dict(response.getheaders())} {content[:2000]!r}")
        answer = Element("http", {name.lower(): value for name, value in response.getheaders()})
        answer.attrib.update(status=str(response.status), length=str(len(content)))
        if content.startswith(b"<body"):
            answer.append(parse(content.decode()))
        self.inbox.append(answer)


class Bosh(Web):
    """A BOSH session, in which the server holds a request for a second at most."""

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.rid, self.session = 1000, f"to='{DOMAIN}' ver='1.6' hold='1' wait='1' xmpp:version='1.0'"
        self.post()
        self.session = f"sid='{self.expect('<body/>').attrib['sid']}'"
        self.poll("<features/>")

    def post(self, xml: str = "", attributes: str = "") -> int:
        """Sends, and gives the place in the inbox at which the reaction starts."""
        self.rid, since = self.rid + 1, len(self.inbox)
        spaces = "xmlns='http://jabber.org/protocol/httpbind' xmlns:xmpp='urn:xmpp:xbosh'"
        body = f"<body {spaces} rid='{self.rid}' {self.session}{attributes}>{xml}</body>"
        print(f"{self.name} -> {body}")
        self.fetch("POST", setting("XMPP_BOSH_URL"), {"Content-Type": "text/xml; charset=utf-8"}, body)
        return since

    def poll(self, pattern: str, since: int = 0) -> bool:
        """Polls for some seconds, and says whether something came."""
        end = time.monotonic() + 5 + 3 * max(DELAYS)
        while not self.find(pattern, since) and not self.find("<body type='terminate'/>") and time.monotonic() < end:
            self.post()
        return bool(self.find(pattern, since))

    def authenticate(self, jid: str) -> Bosh:
        if not self.poll("<success/>", self.post(plain(jid))):
            raise Unsure(f"the server did not let {jid} log in by PLAIN")
        self.poll("<features/>", self.post("", f" to='{DOMAIN}' xmpp:restart='true'"))
        return self


class WebSocket(Party):
    """A WebSocket. The answer to its handshake is <http/>, and a message is <frame text='…'/> around its element."""

    def __init__(self, name: str, protocols: str) -> None:
        super().__init__(name)
        url = urllib.parse.urlsplit(setting("XMPP_WEBSOCKET_URL"))
        tcp = socket.create_connection((url.hostname, url.port or 443), timeout=20)
        self.socket = self.wire = tls().wrap_socket(tcp, server_hostname=url.hostname)
        self.wire.sendall(
            f"GET {url.path} HTTP/1.1\r\nHost: {url.netloc}\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n"
            f"Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: {b64(RUN * 2)}\r\nSec-WebSocket-Protocol: {protocols}\r\n\r\n".encode()
        )
        head = b""
        while not head.endswith(b"\r\n\r\n"):
            head += self.take(1)
        print(f"{name} <- {head.decode().strip()}")
        headers = {key.lower(): value for key, value in re.findall(r"(\S+): (.*)\r", head.decode())}
        self.inbox.append(Element("http", headers, status=head.decode().split()[1]))

    def take(self, count: int) -> bytes:
        data = b""
        while len(data) < count:
            if not (more := self.wire.recv(count - len(data))):
                raise Unsure(f"the server hung up on {self.name}")
            data += more
        return data

    def read(self) -> None:
        kind, length = self.take(2)
        data = self.take(int.from_bytes(self.take(2 if length == 126 else 8), "big") if length > 125 else length)
        print(f"{self.name} <- {'(close) ' if kind & 15 == 8 else ''}{data!r}")
        if kind & 15 == 8:
            self.socket = None
            self.inbox.append(Element("closed"))
        elif kind & 15 == 1:
            self.inbox.append(Element("frame", text=data.decode()))
            self.inbox[-1].append(parse(re.sub(r"<\?.*?\?>", "", data.decode())))
        if self.socket and self.wire.pending():
            self.read()

    def write(self, xml: str, in_two: bool = False) -> int:
        """Sends, and gives the place in the inbox at which the reaction will start."""
        print(f"{self.name} -> {'(in two frames) ' if in_two else ''}{xml}")
        data = xml.encode()
        for kind, part in [(0x01, data[:20]), (0x80, data[20:])] if in_two else [(0x81, data)]:
            length = bytes([0x80 | len(part)]) if len(part) < 126 else b"\xfe" + len(part).to_bytes(2, "big")
            self.wire.sendall(bytes([kind]) + length + bytes(4) + part)
        return len(self.inbox)

    def send(self, xml: str, in_two: bool = False) -> None:
        self.write(xml, in_two)
        settle(0.7)

    def log_in(self, jid: str, resource: str) -> WebSocket:
        opening = f"<open xmlns='urn:ietf:params:xml:ns:xmpp-framing' to='{DOMAIN}' version='1.0'/>"
        for step, answer in [(opening, "features"), (plain(jid), "success"), (opening, "features")]:
            self.expect(f"<{answer}/>", self.write(step))
        self.expect("<jid/>", self.write(binding(resource)))
        return self


def main(story: Callable[[], bool], wanted: str, fault: str) -> None:
    try:
        is_shown = story()
    except Exception as error:  # noqa: BLE001 (left to Python, it would exit with 1, which means the fault)
        print(f"\nCOULD NOT TELL: {error}")
        sys.exit(2)
    print(f"\n{wanted}")
    print(f"FAULT: {fault}" if is_shown else "OK: the server does not show the fault.")
    sys.exit(int(is_shown))
