"RFC 6120 §10.4": The domains have no SRV records, so how a server chooses among those is not tested.
