import { startServer } from "@/cli/start";
import type { Services } from "@/server/platform/services";
import { signIn } from "@/server/testing/client";
import type { User } from "./exchanges";
import type { Installation } from "./release";

export interface RunningServer {
  readonly url: string;
  readonly services: Services;
  stop(): Promise<void>;
}

/** The API, the sockets and a worker, on the data that `env` names. */
export async function serve(env: Record<string, string>): Promise<RunningServer> {
  const stops: (() => Promise<void>)[] = [];
  const flags = { host: "127.0.0.1", port: 0, pages: false, worker: true };
  const server = await startServer(flags, { NODE_ENV: "test", SNAGLINE_LOG_LEVEL: "error", ...env }, (stop) =>
    stops.unshift(stop),
  );
  return {
    ...server,
    async stop() {
      for (const stop of stops.splice(0)) await stop();
    },
  };
}

export function signInAll(url: string, { accounts }: Installation): Promise<User[]> {
  return Promise.all(
    accounts.map(async ({ email, password, apiToken }) => ({ ...(await signIn(url, email, password)), apiToken })),
  );
}
