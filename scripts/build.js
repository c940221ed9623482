import { ensureEverything } from "./lib/steps.js";

await ensureEverything();
