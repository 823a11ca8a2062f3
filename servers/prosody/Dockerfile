# bookworm has Prosody 0.12, trixie 13.0.
ARG DEBIAN_RELEASE=bookworm
FROM debian:${DEBIAN_RELEASE}-slim

ARG DEBIAN_FRONTEND=noninteractive
RUN apt-get update \
  && apt-get install --yes --no-install-recommends prosody lua-unbound lua-dbi-sqlite3 \
  && rm -rf /var/lib/apt/lists/*

USER prosody
