# As prosodyim/prosody: it runs as root, and its entrypoint takes any other command for one of prosodyctl's.
ARG BASE
FROM $BASE
USER root
VOLUME /var/lib/prosody
ENTRYPOINT ["prosodyctl"]
CMD ["prosody", "-F"]
