import { isDeepStrictEqual } from "node:util";
import { type ConnectedServices, connectServices, openLog } from "@/server/assembly/connect-services";
import type { Auth } from "@/server/platform/auth/auth";
import type { JobReply, JobRequest } from "@/server/platform/jobs/job-process";
import { openBlobBackend } from "@/server/platform/storage/open-backend";
import { handlerApart } from "@/workers/jobs/apart";

/** No request ever reaches this process. */
const NO_SIGN_IN: Auth = { handle: async () => new Response(null, { status: 404 }), findUser: async () => undefined };

/** The worker ends this process instead. */
const NEVER_STOPPED = new AbortController().signal;

let connected: ConnectedServices | undefined;

async function servicesFor({ config, databaseUrl }: JobRequest): Promise<ConnectedServices> {
  if (connected?.databaseUrl === databaseUrl && isDeepStrictEqual(connected.config, config)) return connected;
  const earlier = connected;
  connected = undefined;
  await earlier?.close();
  connected = await connectServices({ config, databaseUrl, log: openLog(config) }, await openBlobBackend(config));
  return connected;
}

async function run(request: JobRequest): Promise<void> {
  const { name, payload, attempt, isLastAttempt } = request;
  const services = await servicesFor(request);
  const handler = handlerApart(name);
  const log = services.log.child({ job: name });
  await handler.run({ ...services, auth: NO_SIGN_IN, log, signal: NEVER_STOPPED, attempt, isLastAttempt }, payload);
}

function reply(error?: unknown): void {
  process.send?.({ error, memoryBytes: process.memoryUsage.rss() } satisfies JobReply);
}

// Without its worker, the job belongs to another.
process.on("disconnect", () => process.exit());
process.on("message", (request: JobRequest) => run(request).then(() => reply(), reply));
