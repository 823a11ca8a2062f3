# Model-labelled, from the code around each fault and the spec texts. It covers the sample of --seed 2 --sample 150.

# The roster shows a subscription value that does not exist (RFC 6121 §2.1.2.5).
core/rostermanager.lua:220:24:constant: { breaks: MUST }
# A component that sends from a malformed address gets an undefined condition (RFC 6120 §8.3.2).
core/stanza_router.lua:106:50:constant: { breaks: MUST }
# An error has an undefined type (RFC 6120 §8.3.2).
modules/mod_muc_mam.lua:166:39:constant: { breaks: MUST }
# An error has an undefined condition (RFC 6120 §8.3.2).
modules/muc/muc.lib.lua:1049:48:constant: { breaks: MUST }
# A banned user is refused and then let in (XEP-0045 §7.2.7).
modules/muc/muc.lib.lua:453:3:drop: { breaks: MUST }

# Changes nothing that a client can see.
core/stanza_router.lua:40:4:drop: { breaks: nothing }
modules/mod_iq.lua:69:37:constant: { breaks: nothing }
modules/mod_mam/mamprefs.lib.lua:50:4:drop: { breaks: nothing }
modules/mod_mam/mod_mam.lua:343:17:constant: { breaks: nothing }
modules/mod_mam/mod_mam.lua:484:70:constant: { breaks: nothing }
modules/mod_muc_mam.lua:164:4:drop: { breaks: nothing }
modules/mod_muc_mam.lua:203:18:constant: { breaks: nothing }
modules/mod_muc_mam.lua:433:51:constant: { breaks: nothing }
modules/mod_presence.lua:236:4:drop: { breaks: nothing }
modules/muc/mod_muc.lua:186:43:constant: { breaks: nothing }
modules/muc/mod_muc.lua:473:28:constant: { breaks: nothing }
modules/muc/mod_muc.lua:498:5:drop: { breaks: nothing }
modules/muc/moderated.lib.lua:49:6:constant: { breaks: nothing }
modules/muc/muc.lib.lua:1002:21:constant: { breaks: nothing }
modules/muc/muc.lib.lua:1002:2:drop: { breaks: nothing }
modules/muc/muc.lib.lua:1002:33:constant: { breaks: nothing }
modules/muc/muc.lib.lua:1538:19:drop: { breaks: nothing }
modules/muc/muc.lib.lua:177:2:drop: { breaks: nothing }
modules/muc/muc.lib.lua:348:22:constant: { breaks: nothing }
modules/muc/muc.lib.lua:980:3:drop: { breaks: nothing }
modules/muc/password.lib.lua:57:7:constant: { breaks: nothing }
modules/muc/register.lib.lua:152:99:constant: { breaks: nothing }

# Expiry, quota, shutdown or a storage failure.
modules/mod_mam/mod_mam.lua:537:5:drop: { breaks: nothing }
modules/mod_mam/mod_mam.lua:588:34:constant: { breaks: nothing }
modules/mod_muc_mam.lua:414:7:negate: { breaks: nothing }
modules/mod_muc_mam.lua:548:29:constant: { breaks: nothing }
modules/mod_muc_mam.lua:563:3:drop: { breaks: nothing }
modules/mod_offline.lua:41:19:drop: { breaks: nothing }
modules/muc/mod_muc.lua:265:3:drop: { breaks: nothing }
modules/muc/mod_muc.lua:502:4:drop: { breaks: nothing }
modules/muc/mod_muc.lua:510:18:constant: { breaks: nothing }
modules/muc/muc.lib.lua:1713:3:drop: { breaks: nothing }

# An option, command or plugin hook of Prosody's own.
modules/mod_muc_mam.lua:435:3:drop: { breaks: nothing }
modules/mod_muc_mam.lua:437:14:constant: { breaks: nothing }
modules/muc/history.lib.lua:29:5:negate: { breaks: nothing }
modules/muc/mod_muc.lua:22:93:constant: { breaks: nothing }
modules/muc/mod_muc.lua:564:60:constant: { breaks: nothing }
modules/muc/muc.lib.lua:1449:3:drop: { breaks: nothing }
modules/muc/muc.lib.lua:1549:6:negate: { breaks: nothing }
modules/muc/muc.lib.lua:593:2:drop: { breaks: nothing }
modules/muc/register.lib.lua:71:4:drop: { breaks: nothing }

# Visible, but left open by the specs.
modules/mod_mam/mod_mam.lua:128:71:constant: { breaks: nothing }
modules/mod_mam/mod_mam.lua:365:5:negate: { breaks: nothing }
modules/mod_mam/mod_mam.lua:41:71:constant: { breaks: nothing }
modules/mod_muc_mam.lua:289:5:negate: { breaks: nothing }
modules/mod_muc_mam.lua:70:70:constant: { breaks: nothing }
modules/mod_presence.lua:360:3:drop: { breaks: nothing }
modules/muc/config_form_sections.lib.lua:6:6:constant: { breaks: nothing }
modules/muc/mod_muc.lua:357:28:drop: { breaks: nothing }
modules/muc/muc.lib.lua:1028:19:drop: { breaks: nothing }
modules/muc/muc.lib.lua:1063:3:drop: { breaks: nothing }
modules/muc/muc.lib.lua:1302:10:constant: { breaks: nothing }
modules/muc/muc.lib.lua:300:3:drop: { breaks: nothing }
modules/muc/register.lib.lua:151:43:constant: { breaks: nothing }
