"""Calls every operation of a site's sync service with zeep, from the WSDL that the site serves.

    every_operation.py SYNC_URL NEWCOMER_URL

It stores memos and adds a site, so run it against a test site. The working directory holds site.crt (the site's
certificate), member.pem and invited.pem (a member's and an invitation's key and certificate), and newcomer.crt.
"""

import gzip
import hashlib
import json
import pathlib
import struct
import sys

import requests
import zeep

URL, NEWCOMER_URL = sys.argv[1:]
TEXT = 'Ёлка <&> "é" 🛟\n\tsecond line'


def transport(key):
    session = requests.Session()
    session.trust_env = False
    session.cert = key
    session.verify = "site.crt"
    return zeep.Transport(session=session)


def call(operation, **arguments):
    answer = client.service[operation](**arguments)
    print(operation)
    return answer


def change(number):
    previous = 199 + number if number > 1 else 0
    return {
        "origin": "zeep~1", "number": number, "previous": previous, "type": "memo", "key": "zeep",
        "at": number, "who": "zeep", "from": "", "action": "write",
        "stamp": {"time": number, "site": "zeep", "id": 200 + number},
        "group": [{
            "name": "text",
            "replaces": [previous] if previous else [],
            "field": [{"name": "text", "_value_1": TEXT + str(number)}],
        }],
    }


def sha256(text):
    return hashlib.sha256(text.encode()).hexdigest()


def chunk_head(chunk):
    """The cursor, the next cursor and the part: three texts after a number."""
    texts, at = [], 8
    for _ in range(3):
        (length,) = struct.unpack_from(">i", chunk, at)
        texts.append(chunk[at + 4:at + 4 + length].decode())
        at += 4 + length
    return texts


client = zeep.Client(URL + "?wsdl", transport=transport("member.pem"))

assert call("getStatus", site="zeep", version="1", time=0).mark
assert not call("getStatus", site="zeep", version="1", time=0).feature
status = call("getStatus", site="zeep", version="1", time=0, feature=["time-travel", "Not a name", "x" * 41])
assert "relay-features" in status.feature
assert ["time-travel"] in [member.feature for member in status.member]
assert call("putObject", change=change(1)).stored == 1
receipt = call("putObjects", change=[change(1), change(2)])
assert (receipt.stored, receipt.noChangeNeeded) == (1, 1)
assert [each.number for each in call("getObject", type="memo", key="zeep")] == [1, 2]
assert call("getObjects", limit=100, waitSeconds=0).complete
assert call("getChange", origin="zeep~1", number=2).group[0].field[0]._value_1 == TEXT + "2"

assert "packed-changes" in status.feature
notes = [
    ["zeep~2", n, 299 + n if n > 1 else 0, n, "zeep", 300 + n, "memo", f"note {n}", n, "zeep", "", "write", ["text", TEXT]]
    for n in range(1, 101)
]
assert call("putObjects", packed=[gzip.compress(json.dumps(notes).encode())]).stored == 100
batch = call("getObjects", limit=1000, waitSeconds=0, acceptPacked=True)
fetched = [each for part in batch.packed for each in json.loads(gzip.decompress(part))]
assert [each for each in fetched if each[0] == "zeep~2"] == notes

digests = call("getDigests", itemise=True)
assert digests.digest == sha256("".join(f"{each.type}\n{each.key}\n{each.digest}\n" for each in digests.object))
repaired = call("repairObject", object={"type": "memo", "key": "zeep"})
assert repaired.digest in [each.digest for each in digests.object]

cursor, parts = "", []
while cursor or not parts:
    answer = call("getSnapshot", format="snapshot-1", cursor=cursor, limit=1_000_000)
    assert answer.sha256 == hashlib.sha256(answer.chunk).hexdigest()
    _, cursor, part = chunk_head(answer.chunk)
    parts.append(part)
assert list(dict.fromkeys(parts)) == ["origins", "objects", "replaced", "changes"]

client.transport = transport("invited.pem")
certificate = pathlib.Path("newcomer.crt").read_text()
welcome = call("join", name="newcomer", address=NEWCOMER_URL, certificate=certificate)
assert "newcomer" in [site.name for site in welcome.site]
try:
    call("getObjects", limit=1, waitSeconds=0)
    sys.exit("An invitation was allowed more than joining.")
except zeep.exceptions.Fault as fault:
    assert fault.message == "An invitation allows only joining."
