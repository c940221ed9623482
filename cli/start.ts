import { openServices } from "@/server/assembly/open-services";
import { WebServer } from "@/server/assembly/web-server";
import { needsSetUp, readSetUpToken } from "@/server/features/accounts/set-up";
import { readConfig } from "@/server/platform/config/config";
import { startPages } from "@/server/platform/http/pages";
import { startWorker } from "@/server/platform/jobs/worker";
import type { Services } from "@/server/platform/services";
import { JOB_HANDLERS } from "@/workers/jobs/handlers";
import type { OnStop } from "./lifetime";

export interface ServeOptions {
  readonly port: number;
  readonly host: string;
  readonly data?: string;
  readonly worker: boolean;
  readonly pages: boolean;
  readonly dev?: boolean;
}

export async function startServer(
  options: ServeOptions,
  env: NodeJS.ProcessEnv,
  onStop: OnStop,
): Promise<{ services: Services; url: string }> {
  const web = await WebServer.listen(options.host, options.port);
  onStop(() => web.close());
  const config = readConfig(env, { dataFolder: options.data, localUrl: web.url });
  const pages = options.pages ? await startPages(Boolean(options.dev)) : undefined;
  if (pages) onStop(pages.close);
  const services = await openServices(config);
  onStop(services.close);
  if (options.worker) onStop((await startWorker(services, JOB_HANDLERS)).stop);
  await web.serve(services, pages);
  // Again, so that requests and sockets end before the database does.
  onStop(() => web.close());
  return { services, url: web.url };
}

export async function serve(options: ServeOptions, onStop: OnStop): Promise<void> {
  const { services, url } = await startServer(options, process.env, onStop);
  console.log(`Snagline is running at ${url}`);
  if (await needsSetUp(services)) {
    console.log("Open it to create the first account.");
    console.log(`From another machine, that takes this set-up token: ${await readSetUpToken(services)}`);
  }
}

export async function work(dataFolder: string | undefined, onStop: OnStop): Promise<void> {
  const services = await openServices(readConfig(process.env, { dataFolder }));
  onStop(services.close);
  onStop((await startWorker(services, JOB_HANDLERS)).stop);
  console.log("The worker is running.");
}
