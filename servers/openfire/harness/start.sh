# Runs Openfire in a home of its own, which its first start makes. The installation is only read.
# The arguments are Java's. The current folder is the config folder.
set -e
home=$XMPP_DATA
if [ ! -e "$home/made" ]; then
  stores=$home/resources/security
  # Openfire opens no port until it has tried to load its admin console. An empty folder is enough for that.
  mkdir -p "$home/conf" "$home/plugins/admin" "$home/resources/database" "$home/resources/spank" "$stores/archive"
  cp openfire.xml security.xml "$home/conf"
  for jar in plugins*/*.jar; do [ ! -f "$jar" ] || cp "$jar" "$home/plugins"; done
  # Its settings live in its database, so ours follow the statements that make that.
  { cat "$XMPP_INSTALLATION/resources/database/openfire_hsqldb.sql"; echo; cat settings.sql; } \
    >"$home/resources/database/openfire_hsqldb.sql"
  "$XMPP_OPENSSL" pkcs12 -export -name server -in certs/server.crt -inkey certs/server.key \
    -passout pass:changeit -out "$stores/keystore"
  "$XMPP_KEYTOOL" -J-XX:TieredStopAtLevel=1 -importcert -noprompt -alias test-ca -file ca.pem \
    -storetype JKS -storepass changeit -keystore "$stores/truststore"
  cp "$stores/truststore" "$stores/client.truststore"
  : >"$home/made"
fi
exec "$XMPP_JAVA" "$@" -jar "$XMPP_INSTALLATION/lib/startup.jar"
