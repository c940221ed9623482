import { UNREACHABLE } from "@/app/shared/api/errors";
import { uploadPartsUrl, uploadUrl } from "@/core/projects/urls";

export interface NewUpload {
  readonly projectId: string;
  readonly file: File;
  /** Makes the file this model's next revision. */
  readonly modelId?: string;
}

interface SendOptions {
  readonly signal: AbortSignal;
  onProgress(sentBytes: number): void;
}

const PART_BYTES = 16 * 1024 ** 2;
/** Together, long enough for a server to restart. */
const RETRY_DELAYS_MS = [1000, 2000, 4000, 8000, 16_000];

class RequestError extends Error {
  /** The connection broke, a proxy lost the server, or the server has another part than we thought. */
  readonly mayPass: boolean;

  constructor({ status, response }: XMLHttpRequest) {
    const unreachable = `${UNREACHABLE} If the file was changed or moved since you chose it, add it again.`;
    super(status === 0 ? unreachable : (response?.message ?? `The server refused the file (HTTP ${status}).`));
    this.mayPass = status === 0 || status === 409 || (status >= 500 && !response?.message);
  }
}

// XMLHttpRequest, since fetch reports no progress of an upload.
function request(
  method: string,
  url: string,
  body: Blob | null,
  { signal, onProgress }: SendOptions,
): Promise<{ offset: number }> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const xhr = new XMLHttpRequest();
    signal.addEventListener("abort", () => xhr.abort());
    xhr.open(method, url);
    xhr.responseType = "json";
    if (body) xhr.upload.onprogress = ({ loaded }): void => onProgress(loaded);
    xhr.onloadend = (): void =>
      xhr.status >= 200 && xhr.status < 300 ? resolve(xhr.response) : reject(new RequestError(xhr));
    xhr.send(body);
  });
}

async function sendParts(partsUrl: string, file: File, options: SendOptions): Promise<void> {
  for (let failures = 0; ; failures++) {
    try {
      const received = await request("GET", partsUrl, null, options);
      for (let offset = received.offset; offset < file.size; offset += PART_BYTES) {
        const url = `${partsUrl}?offset=${offset}&totalBytes=${file.size}`;
        const onProgress = (sent: number): void => options.onProgress(offset + sent);
        await request("PUT", url, file.slice(offset, offset + PART_BYTES), { ...options, onProgress });
        failures = 0;
      }
      return;
    } catch (error) {
      const mayPass = error instanceof RequestError && error.mayPass && !options.signal.aborted;
      if (!mayPass || failures === RETRY_DELAYS_MS.length) throw error;
      await new Promise((resolve) => setTimeout(resolve, RETRY_DELAYS_MS[failures]));
    }
  }
}

/** A large file goes in parts, and resumes after a break: by itself, on "retry", or when it is added again. */
export async function sendFile({ projectId, file, modelId }: NewUpload, options: SendOptions): Promise<void> {
  const url = `${uploadUrl(projectId, file.name, modelId)}&asksFirst=true`;
  if (file.size <= PART_BYTES) {
    await request("POST", url, file, options);
    return;
  }
  const uploadId = `${file.size}-${file.lastModified}-${file.name}`;
  await sendParts(uploadPartsUrl(projectId, uploadId), file, options);
  await request("POST", `${url}&${new URLSearchParams({ uploadId, totalBytes: String(file.size) })}`, null, options);
}
