const STOP_WITHIN_MS = 20_000;

export type OnStop = (stop: () => Promise<void>) => void;

/** Runs until Ctrl-C or SIGTERM, or until `start` fails. Then stops whatever was started, the last first. */
export async function runUntilStopped(start: (onStop: OnStop) => Promise<void>): Promise<never> {
  const stops: (() => Promise<void>)[] = [];
  const asked = new Promise<void>((resolve) => {
    // `on`, not `once`: npm passes Ctrl-C on, so it arrives twice.
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => resolve());
  });
  try {
    await start((stop) => stops.unshift(stop));
    await asked;
  } finally {
    setTimeout(() => process.exit(1), STOP_WITHIN_MS).unref();
    for (const stop of stops) await stop().catch(console.error);
  }
  // Next leaves timers and watchers behind.
  process.exit(0);
}
