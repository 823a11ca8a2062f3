# Finds Openfire's installation, at $INSTALLATION or where images keep it, its version and the Java that runs it.
for home in "$INSTALLATION" "$OPENFIRE_DIR" "$OPENFIRE_HOME" /usr/local/openfire /usr/share/openfire /opt/openfire ""; do
  [ -f "$home/lib/startup.jar" ] && break
done
[ -n "$home" ] || { echo "No lib/startup.jar was found. Have the image name Openfire's folder in OPENFIRE_DIR." >&2; exit 1; }
echo "home=$home"
for jar in "$home"/lib/xmppserver-[0-9]*.jar; do
  [ -f "$jar" ] && echo "version=$(basename "$jar" .jar | sed 's/^xmppserver-//')"
done
for program in "${JAVA_HOME:+$JAVA_HOME/bin/}java" "${JAVA_HOME:+$JAVA_HOME/bin/}keytool" openssl; do
  path=$(command -v "$program") || { echo "Openfire needs $program, which was not found." >&2; exit 1; }
  echo "${program##*/}=$path"
done
