"XEP-0184 §1": Informative.
"XEP-0184 §2": Informative.
"XEP-0184 §3": Informative.
"XEP-0184 §5": When to ask is the client's choice; the tests show that the server carries each request and its receipt, at the level of RFC 6121's rules of delivery.
"XEP-0184 §6": Entity capabilities are not tested.
"XEP-0184 §7": Receipts between two servers need server-to-server connections.
"XEP-0184 §8": Keeping receipts from strangers is the client's duty.
"XEP-0184 §9": Informative.
"XEP-0184 §10": Registry entries.
"XEP-0184 §11": The schema.
"XEP-0184 §12": Informative.
