#!/usr/bin/env node
import { runProgram } from "./program.ts";

// A reader such as `head` may leave early, which is no reason to lose a report.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
}

process.exitCode = await runProgram(process.argv.slice(2));
