#!/usr/bin/env node
import { existsSync } from "node:fs";

// A checkout compiles what changed; an installed package comes compiled, without its source.
if (existsSync(new URL("../cli", import.meta.url))) {
  const steps = await import("../scripts/lib/steps.js");
  const [command, ...flags] = process.argv.slice(2);
  const needsPages = command === "serve" && !flags.some((flag) => ["--dev", "--no-pages", "--help"].includes(flag));
  await (needsPages ? steps.ensureEverything() : steps.ensureBackEnd());
}
await import("../dist/snagline.js");
