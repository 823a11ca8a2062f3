# Model-labelled, from the code around each fault and the spec texts. It covers --suite all --seed 2701 --sample 200,
# and the eleven suites from pubsub to accounts with --seed 1224 --sample 210.

# A component's handshake that has child elements gets an undefined stream error (RFC 6120 §4.9.2).
modules/mod_component.lua:72:18:constant: { breaks: MUST }
# The ping on an idle WebSocket is a fragment, which a control frame cannot be (RFC 6455, under RFC 7395 §3.8).
modules/mod_websocket.lua:356:63:constant: { breaks: MUST }
# A blocked user's presence to a full address is delivered (XEP-0191 §3.3).
modules/mod_blocklist.lua:336:13:constant: { breaks: MUST }
# A subscriber who writes their address in another case cannot set options (RFC 7622 §3.3).
modules/mod_pubsub/pubsub.lib.lua:619:2:drop: { breaks: MUST }
# A user with no affiliation can read another's subscription options (XEP-0060 §6.3.4.1).
util/pubsub.lua:53:29:constant: { breaks: MUST }
# The idle time among the stream's limits is no number (XEP-0478).
modules/mod_sasl2/mod_sasl2.lua:191:50:constant: { breaks: MUST }
# The PEP subscription of a group member who is removed from the roster is muted, not cancelled (XEP-0163 §7.1).
modules/mod_pep.lua:437:5:drop: { breaks: MUST }
# SASL2 over TLS 1.2 does not bind with tls-unique (RFC 5802 §6.1).
modules/mod_sasl2/mod_sasl2.lua:77:11:negate: { breaks: MUST }
# Publishing to the bookmarks node of an older version gets an undefined error type (RFC 6120 §8.3.2).
modules/mod_bookmarks.lua:291:39:constant: { breaks: MUST }
# Storing a vCard gets no reply where the avatar's nodes are not open (RFC 6120 §8.2.3).
modules/mod_vcard_legacy.lua:159:19:constant: { breaks: MUST }
# A private message loses its body on delivery (XEP-0280 §9).
modules/mod_carbons.lua:123:8:negate: { breaks: MUST }
# Bind 2 enables stream management, and does not list it (XEP-0386 §3.1).
modules/mod_sasl2_sm/mod_sasl2_sm.lua:18:13:constant: { breaks: MUST }
# Bind 2 takes a client state, and does not list it (XEP-0386 §3.1).
modules/mod_sasl2_bind2/mod_sasl2_bind2.lua:93:34:constant: { breaks: MUST }
# After a restart, requests of a user who has PEP nodes get no reply (RFC 6120 §8.2.3).
util/pubsub.lua:187:4:drop: { breaks: MUST }
# A request for a malformed address is refused, and then served as one for the own account (RFC 6120 §8.2.3).
core/stanza_router.lua:93:5:drop: { breaks: MUST }
# An archive's metadata names a second, older message as its end (XEP-0313 §5).
modules/mod_mam/mod_mam.lua:268:56:constant: { breaks: MUST }
# A subscription request to a domain bypasses the roster (RFC 6121 §3.1.2).
modules/mod_presence.lua:331:13:constant: { breaks: MUST }
# A server whose stream header has its domain in another case is taken for another (RFC 7622 §3.2).
modules/mod_s2s.lua:506:16:drop: { breaks: MUST }
# A server's stream in a wrong namespace gets no error (RFC 6120 §4.8.1).
modules/mod_s2s.lua:679:14:constant: { breaks: MUST }
# After a restart a node lacks the settings that it took by default, such as the access model of PEP (XEP-0163).
util/pubsub.lua:152:2:drop: { breaks: MUST }

# These two are caught, by tests of a lower level.
# A stream error over BOSH has its condition in another namespace (RFC 6120 §4.9.2).
modules/mod_bosh.lua:230:37:constant: { breaks: MUST }
# An owner is refused a node's form (XEP-0060 §8.2.2).
util/pubsub.lua:877:2:drop: { breaks: MUST }

# The form of add-user has another FORM_TYPE than the registered one (XEP-0133).
modules/mod_admin_adhoc.lua:53:49:constant: { breaks: SHOULD }
# So has the form of shutdown.
modules/mod_admin_adhoc.lua:694:49:constant: { breaks: SHOULD }

# Changes nothing that a client can see.
core/rostermanager.lua:188:6:negate: { breaks: nothing }
core/stanza_router.lua:55:22:constant: { breaks: nothing }
modules/adhoc/mod_adhoc.lua:75:6:constant: { breaks: nothing }
modules/mod_admin_adhoc.lua:369:3:drop: { breaks: nothing }
modules/mod_bookmarks.lua:387:56:constant: { breaks: nothing }
modules/mod_bosh.lua:113:3:drop: { breaks: nothing }
modules/mod_bosh.lua:441:5:drop: { breaks: nothing }
modules/mod_bosh.lua:531:5:constant: { breaks: nothing }
modules/mod_bosh.lua:572:5:negate: { breaks: nothing }
modules/mod_carbons.lua:74:2:drop: { breaks: nothing }
modules/mod_cloud_notify.lua:401:6:drop: { breaks: nothing }
modules/mod_component.lua:191:5:drop: { breaks: nothing }
modules/mod_component.lua:59:17:constant: { breaks: nothing }
modules/mod_csi.lua:53:2:drop: { breaks: nothing }
modules/mod_csi_simple.lua:111:48:constant: { breaks: nothing }
modules/mod_csi_simple.lua:120:25:constant: { breaks: nothing }
modules/mod_csi_simple.lua:130:6:negate: { breaks: nothing }
modules/mod_csi_simple.lua:138:21:constant: { breaks: nothing }
modules/mod_csi_simple.lua:181:2:drop: { breaks: nothing }
modules/mod_csi_simple.lua:225:3:drop: { breaks: nothing }
modules/mod_external_services.lua:118:21:constant: { breaks: nothing }
modules/mod_http_altconnect.lua:16:75:constant: { breaks: nothing }
modules/mod_http_altconnect.lua:16:80:constant: { breaks: nothing }
modules/mod_http_file_share.lua:219:3:drop: { breaks: nothing }
modules/mod_http_file_share.lua:239:3:drop: { breaks: nothing }
modules/mod_http_file_share.lua:473:5:drop: { breaks: nothing }
modules/mod_http_file_share.lua:521:46:constant: { breaks: nothing }
modules/mod_http_file_share.lua:574:26:constant: { breaks: nothing }
modules/mod_pep.lua:155:4:drop: { breaks: nothing }
modules/mod_pep.lua:215:23:constant: { breaks: nothing }
modules/mod_presence.lua:81:26:drop: { breaks: nothing }
modules/mod_pubsub/pubsub.lib.lua:387:4:drop: { breaks: nothing }
modules/mod_pubsub/pubsub.lib.lua:447:10:constant: { breaks: nothing }
modules/mod_pubsub/pubsub.lib.lua:536:10:constant: { breaks: nothing }
modules/mod_pubsub/pubsub.lib.lua:607:10:constant: { breaks: nothing }
modules/mod_pubsub/pubsub.lib.lua:822:2:drop: { breaks: nothing }
modules/mod_register_ibr.lua:36:18:constant: { breaks: nothing }
modules/mod_s2s.lua:354:6:negate: { breaks: nothing }
modules/mod_sasl2/mod_sasl2.lua:80:26:constant: { breaks: nothing }
modules/mod_sasl2_fast/mod_sasl2_fast.lua:154:4:drop: { breaks: nothing }
modules/mod_sasl_ssdp/mod_sasl_ssdp.lua:19:3:constant: { breaks: nothing }
modules/mod_smacks.lua:463:20:constant: { breaks: nothing }
modules/mod_smacks.lua:720:5:drop: { breaks: nothing }
modules/mod_storage_internal.lua:278:7:negate: { breaks: nothing }
modules/muc/mod_muc.lua:100:1:drop: { breaks: nothing }
modules/muc/mod_muc.lua:243:6:negate: { breaks: nothing }
modules/muc/mod_muc.lua:339:7:negate: { breaks: nothing }
modules/muc/muc.lib.lua:1677:21:constant: { breaks: nothing }
util/datamanager.lua:278:39:constant: { breaks: nothing }
util/pubsub.lua:235:6:negate: { breaks: nothing }
util/pubsub.lua:281:3:drop: { breaks: nothing }
util/pubsub.lua:785:17:constant: { breaks: nothing }
util/pubsub.lua:793:17:constant: { breaks: nothing }
util/pubsub.lua:801:2:drop: { breaks: nothing }

# Takes away something optional.
modules/adhoc/mod_adhoc.lua:19:32:constant: { breaks: nothing }
modules/mod_admin_adhoc.lua:870:133:constant: { breaks: nothing }
modules/mod_csi_simple.lua:25:9:negate: { breaks: nothing }
modules/mod_http_altconnect.lua:20:3:drop: { breaks: nothing }
modules/mod_http_file_share.lua:503:2:drop: { breaks: nothing }
modules/mod_muc_moderation/mod_muc_moderation.lua:134:4:drop: { breaks: nothing }
modules/mod_muc_moderation/mod_muc_moderation.lua:181:13:constant: { breaks: nothing }
modules/mod_muc_moderation/mod_muc_moderation.lua:181:1:drop: { breaks: nothing }
modules/mod_pep.lua:291:2:drop: { breaks: nothing }
modules/mod_private.lua:16:13:constant: { breaks: nothing }
modules/mod_pubsub/pubsub.lib.lua:319:17:constant: { breaks: nothing }
modules/mod_s2s.lua:276:2:drop: { breaks: nothing }
modules/mod_sasl2_fast/mod_sasl2_fast.lua:253:1:drop: { breaks: nothing }
modules/mod_sasl_ssdp/mod_sasl_ssdp.lua:15:3:constant: { breaks: nothing }
modules/mod_sasl_ssdp/mod_sasl_ssdp.lua:57:2:drop: { breaks: nothing }
modules/mod_time.lua:25:1:drop: { breaks: nothing }
modules/muc/muc.lib.lua:1367:1:drop: { breaks: nothing }

# Visible, but left open by the specs, or against a rule that the original breaks in the same way.
core/stanza_router.lua:59:17:constant: { breaks: nothing }
modules/mod_admin_adhoc.lua:228:9:constant: { breaks: nothing }
modules/mod_admin_adhoc.lua:45:70:constant: { breaks: nothing }
modules/mod_bosh.lua:250:6:drop: { breaks: nothing }
modules/mod_carbons.lua:36:22:constant: { breaks: nothing }
modules/mod_cloud_notify.lua:110:10:drop: { breaks: nothing }
modules/mod_cloud_notify.lua:263:5:negate: { breaks: nothing }
modules/mod_cloud_notify.lua:296:6:negate: { breaks: nothing }
modules/mod_cloud_notify.lua:456:11:negate: { breaks: nothing }
modules/mod_cloud_notify.lua:546:5:negate: { breaks: nothing }
modules/mod_csi_simple.lua:105:55:constant: { breaks: nothing }
modules/mod_csi_simple.lua:22:3:drop: { breaks: nothing }
modules/mod_csi_simple.lua:38:4:drop: { breaks: nothing }
modules/mod_csi_simple.lua:62:11:constant: { breaks: nothing }
modules/mod_http_file_share.lua:433:4:drop: { breaks: nothing }
modules/mod_pubsub/mod_pubsub.lua:114:3:drop: { breaks: nothing }
modules/mod_pubsub/mod_pubsub.lua:131:10:constant: { breaks: nothing }
modules/mod_pubsub/mod_pubsub.lua:131:3:drop: { breaks: nothing }
modules/mod_pubsub/mod_pubsub.lua:50:3:drop: { breaks: nothing }
modules/mod_smacks.lua:193:2:drop: { breaks: nothing }
modules/mod_vcard_legacy.lua:220:5:drop: { breaks: nothing }
modules/mod_websocket.lua:173:19:constant: { breaks: nothing }
modules/mod_websocket.lua:220:28:constant: { breaks: nothing }
modules/mod_websocket.lua:271:11:constant: { breaks: nothing }
modules/mod_websocket.lua:31:78:constant: { breaks: nothing }
modules/muc/history.lib.lua:125:28:constant: { breaks: nothing }
modules/muc/mod_muc.lua:298:2:drop: { breaks: nothing }
modules/muc/mod_muc.lua:462:3:constant: { breaks: nothing }
modules/muc/muc.lib.lua:1061:3:drop: { breaks: nothing }
modules/muc/muc.lib.lua:1402:4:drop: { breaks: nothing }
modules/muc/password.lib.lua:49:33:constant: { breaks: nothing }
util/pubsub.lua:44:16:constant: { breaks: nothing }
util/pubsub.lua:756:18:constant: { breaks: nothing }
util/pubsub.lua:839:5:drop: { breaks: nothing }

# Expiry, quota, migration of old data or a storage failure.
modules/mod_blocklist.lua:67:26:constant: { breaks: nothing }
modules/mod_blocklist.lua:75:61:constant: { breaks: nothing }
modules/mod_bookmarks.lua:427:5:negate: { breaks: nothing }
modules/mod_cloud_notify.lua:327:17:constant: { breaks: nothing }
modules/mod_http_file_share.lua:185:10:constant: { breaks: nothing }
modules/mod_http_file_share.lua:256:25:constant: { breaks: nothing }
modules/mod_http_file_share.lua:43:94:constant: { breaks: nothing }
modules/mod_http_file_share.lua:553:28:constant: { breaks: nothing }
modules/mod_mam/mod_mam.lua:575:21:constant: { breaks: nothing }
modules/mod_muc_mam.lua:559:5:drop: { breaks: nothing }
modules/mod_muc_moderation/mod_muc_moderation.lua:169:26:constant: { breaks: nothing }
modules/mod_private.lua:30:39:constant: { breaks: nothing }
modules/mod_register_ibr.lua:220:48:constant: { breaks: nothing }
modules/mod_s2s.lua:1116:3:drop: { breaks: nothing }
modules/mod_s2s.lua:207:53:constant: { breaks: nothing }
modules/mod_sasl2_fast/mod_sasl2_fast.lua:41:3:drop: { breaks: nothing }
modules/mod_smacks.lua:556:3:drop: { breaks: nothing }
modules/mod_storage_internal.lua:398:5:negate: { breaks: nothing }
modules/mod_storage_internal.lua:410:34:constant: { breaks: nothing }
modules/mod_vcard_legacy.lua:340:13:constant: { breaks: nothing }
modules/mod_vcard_legacy.lua:351:31:constant: { breaks: nothing }
modules/mod_vcard_legacy.lua:354:31:constant: { breaks: nothing }
util/datamanager.lua:222:27:constant: { breaks: nothing }
util/pubsub.lua:486:4:drop: { breaks: nothing }

# An option, command or plugin hook of Prosody's own.
modules/mod_admin_adhoc.lua:390:7:drop: { breaks: nothing }
modules/mod_admin_adhoc.lua:409:11:constant: { breaks: nothing }
modules/mod_admin_adhoc.lua:416:19:constant: { breaks: nothing }
modules/mod_admin_adhoc.lua:435:3:drop: { breaks: nothing }
modules/mod_admin_adhoc.lua:458:36:constant: { breaks: nothing }
modules/mod_admin_adhoc.lua:467:26:constant: { breaks: nothing }
modules/mod_admin_adhoc.lua:467:4:drop: { breaks: nothing }
modules/mod_admin_adhoc.lua:512:11:constant: { breaks: nothing }
modules/mod_admin_adhoc.lua:527:56:constant: { breaks: nothing }
modules/mod_admin_adhoc.lua:551:24:constant: { breaks: nothing }
modules/mod_admin_adhoc.lua:565:5:drop: { breaks: nothing }
modules/mod_admin_adhoc.lua:575:16:constant: { breaks: nothing }
modules/mod_admin_adhoc.lua:584:11:constant: { breaks: nothing }
modules/mod_admin_adhoc.lua:584:49:constant: { breaks: nothing }
modules/mod_admin_adhoc.lua:598:23:constant: { breaks: nothing }
modules/mod_admin_adhoc.lua:598:4:drop: { breaks: nothing }
modules/mod_admin_adhoc.lua:636:22:constant: { breaks: nothing }
modules/mod_admin_adhoc.lua:643:6:negate: { breaks: nothing }
modules/mod_admin_adhoc.lua:645:7:negate: { breaks: nothing }
modules/mod_admin_adhoc.lua:653:36:constant: { breaks: nothing }
modules/mod_admin_adhoc.lua:662:138:constant: { breaks: nothing }
modules/mod_admin_adhoc.lua:665:20:constant: { breaks: nothing }
modules/mod_admin_adhoc.lua:765:49:constant: { breaks: nothing }
modules/mod_admin_adhoc.lua:778:5:negate: { breaks: nothing }
modules/mod_admin_adhoc.lua:792:6:negate: { breaks: nothing }
modules/mod_admin_adhoc.lua:823:26:constant: { breaks: nothing }
modules/mod_admin_adhoc.lua:827:5:negate: { breaks: nothing }
modules/mod_admin_adhoc.lua:836:21:constant: { breaks: nothing }
modules/mod_admin_adhoc.lua:883:73:constant: { breaks: nothing }
modules/mod_admin_adhoc.lua:901:17:constant: { breaks: nothing }
modules/mod_admin_adhoc.lua:902:17:constant: { breaks: nothing }
modules/mod_blocklist.lua:308:2:drop: { breaks: nothing }
modules/mod_bookmarks.lua:418:4:drop: { breaks: nothing }
modules/mod_component.lua:110:21:constant: { breaks: nothing }
modules/mod_component.lua:79:18:constant: { breaks: nothing }
modules/mod_lastactivity.lua:43:1:drop: { breaks: nothing }
modules/mod_muc_moderation/mod_muc_moderation.lua:163:17:constant: { breaks: nothing }
modules/mod_pubsub/commands.lib.lua:108:5:drop: { breaks: nothing }
modules/mod_pubsub/commands.lib.lua:140:71:constant: { breaks: nothing }
modules/mod_pubsub/commands.lib.lua:177:45:constant: { breaks: nothing }
modules/mod_pubsub/commands.lib.lua:177:4:drop: { breaks: nothing }
modules/mod_pubsub/commands.lib.lua:182:13:constant: { breaks: nothing }
modules/mod_pubsub/commands.lib.lua:188:33:constant: { breaks: nothing }
modules/mod_pubsub/commands.lib.lua:201:13:constant: { breaks: nothing }
modules/mod_pubsub/commands.lib.lua:63:13:constant: { breaks: nothing }
modules/mod_pubsub/commands.lib.lua:70:25:constant: { breaks: nothing }
modules/mod_pubsub/mod_pubsub.lua:157:4:drop: { breaks: nothing }
modules/mod_register_ibr.lua:127:49:constant: { breaks: nothing }
modules/mod_register_ibr.lua:188:3:drop: { breaks: nothing }
modules/mod_register_ibr.lua:202:5:drop: { breaks: nothing }
modules/mod_register_ibr.lua:35:18:constant: { breaks: nothing }
modules/mod_register_ibr.lua:72:6:negate: { breaks: nothing }
modules/mod_server_contact_info.lua:20:13:constant: { breaks: nothing }
modules/mod_storage_internal.lua:438:5:drop: { breaks: nothing }
modules/mod_user_account_management.lua:146:5:negate: { breaks: nothing }
modules/mod_user_account_management.lua:161:3:drop: { breaks: nothing }
modules/mod_user_account_management.lua:229:9:constant: { breaks: nothing }
modules/mod_websocket.lua:287:2:drop: { breaks: nothing }
modules/mod_websocket.lua:78:5:drop: { breaks: nothing }
modules/muc/hats.lib.lua:38:22:drop: { breaks: nothing }
modules/muc/mod_muc.lua:24:93:constant: { breaks: nothing }
modules/muc/mod_muc.lua:40:1:drop: { breaks: nothing }
modules/muc/mod_muc.lua:579:52:constant: { breaks: nothing }
modules/muc/register.lib.lua:71:4:drop: { breaks: nothing }
modules/muc/restrict_pm.lib.lua:56:10:constant: { breaks: nothing }
util/datamanager.lua:283:44:constant: { breaks: nothing }
util/pubsub.lua:779:31:constant: { breaks: nothing }
