# bookworm has ejabberd 23.01, trixie 24.12.
ARG DEBIAN_RELEASE=bookworm
FROM debian:${DEBIAN_RELEASE}-slim

ARG DEBIAN_FRONTEND=noninteractive
RUN apt-get update \
  && apt-get install --yes --no-install-recommends ejabberd erlang-p1-sqlite3 \
  && rm -rf /var/lib/apt/lists/*

USER ejabberd
