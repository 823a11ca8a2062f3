# As ghcr.io/processone/ejabberd: a Mix release in /opt/ejabberd-VERSION, reached through a wrapper on PATH.
ARG BASE
FROM $BASE
USER root
COPY make-release.sh /
RUN sh /make-release.sh /opt/ejabberd-24.12 /opt/ejabberd \
  && printf '#!/bin/sh\nexport LOGS_DIR=/opt/ejabberd/logs \nexec /opt/ejabberd-24.12/bin/ejabberdctl "$@"\n' \
    >/usr/local/bin/ejabberdctl \
  && chmod +x /usr/local/bin/ejabberdctl
WORKDIR /opt/ejabberd
USER ejabberd
VOLUME /opt/ejabberd
ENTRYPOINT ["ejabberdctl"]
CMD ["foreground"]
