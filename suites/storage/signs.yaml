# How these tests' failures show on the wire, for their reproducers. See docs/reproducers.md.
a-vcard-with-70-000-characters-comes-back-as-it-was:
  alice lacks: <FN>0123456789*</FN>
  mayFail: <FN>0123456789*</FN>
item-ids-that-differ-only-in-a-trailing-space-are-kept-apart:
  alice gets: <iq type='result'><entry>second</entry></iq>
