#!/usr/bin/env node
import { existsSync } from "node:fs";

// A checkout compiles what changed; an installed package comes compiled, without its source.
if (existsSync(new URL("../server/cli", import.meta.url))) {
  const steps = await import("../scripts/lib/steps.js");
  await (process.argv[2] === "serve" ? steps.ensureEverything() : steps.ensureBackEnd());
}
await import("../dist/snagline.js");
