// The run's main process says once how each server runs, and that a newer one exists. A worker would say it again.
const SAID_ALREADY = /^xmpp-integration: \S+ \S+ is (running|the default here)/;

const write = process.stderr.write.bind(process.stderr) as (...given: unknown[]) => boolean;
const filtered = Symbol.for("xmpp-integration.quiet");
// This file is loaded again for each test file.
if (!(filtered in process.stderr)) {
  Object.assign(process.stderr, {
    [filtered]: true,
    write: (text: unknown, ...rest: unknown[]): boolean => SAID_ALREADY.test(String(text)) || write(text, ...rest),
  });
}

export {};
