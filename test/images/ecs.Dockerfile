# As ejabberd/ecs: a Mix release in /home/ejabberd, with the runtime's programs and the boot files moved into bin/.
ARG BASE
FROM $BASE
USER root
COPY make-release.sh /
RUN sh /make-release.sh /home/ejabberd /home/ejabberd \
  && cd /home/ejabberd \
  && mv erts-*/bin/* releases/*/start_clean.boot bin/ \
  && rm -r erts-* releases bin/erl \
  && printf '#!/bin/sh\nexport ROOTDIR=%s BINDIR=%s/bin EMU=beam PROGNAME=erl\nexec "$BINDIR/erlexec" "$@"\n' \
    "$PWD" "$PWD" >bin/erl \
  && chmod +x bin/erl
ENV HOME=/home/ejabberd PATH=$PATH:/home/ejabberd/bin
WORKDIR /home/ejabberd
USER ejabberd
VOLUME /home/ejabberd/database
ENTRYPOINT ["/home/ejabberd/bin/ejabberdctl"]
CMD ["foreground"]
