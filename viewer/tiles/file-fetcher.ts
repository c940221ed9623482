/** A request that has not ended by then is taken as failed, so that it is tried again. */
const TIMEOUT_MS = 60_000;

export type Respond = (url: URL, init: RequestInit) => Promise<Response>;

/** `AbortSignal.any`, which Safari lacks before 17.4. */
function either(...signals: AbortSignal[]): AbortSignal {
  const controller = new AbortController();
  for (const signal of signals) {
    if (signal.aborted) controller.abort(signal.reason);
    signal.addEventListener("abort", () => controller.abort(signal.reason), { signal: controller.signal });
  }
  return controller.signal;
}

/** Fetches the files of tilesets, and counts them. */
export class FileFetcher {
  requests = 0;
  bytes = 0;

  constructor(private readonly respond: Respond = (url, init) => fetch(url, init)) {}

  async fetch(url: URL, signal: AbortSignal): Promise<Uint8Array> {
    this.requests++;
    const response = await this.respond(url, { signal: either(signal, AbortSignal.timeout(TIMEOUT_MS)) });
    if (!response.ok) throw new Error(`The server answered ${response.status} for a file of the model.`);
    const bytes = new Uint8Array(await response.arrayBuffer());
    this.bytes += bytes.length;
    return bytes;
  }
}
