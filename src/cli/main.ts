#!/usr/bin/env node
import { CommanderError } from "commander";
import { foldCase } from "./arguments.ts";
import { explain, say } from "./messages.ts";
import { createProgram } from "./program.ts";
import { Status } from "./status.ts";

// A reader such as `head` may leave early, which is no reason to lose a report.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
}

try {
  await createProgram().parseAsync(foldCase(process.argv.slice(2)), { from: "user" });
} catch (error) {
  const isShown = error instanceof CommanderError;
  if (!isShown) say(explain(error));
  process.exitCode = isShown && error.exitCode === 0 ? Status.ok : Status.couldNotRun;
}
