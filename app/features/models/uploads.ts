import { create } from "zustand";
import { refresh, trpc } from "@/app/shared/api/client";
import { messageOf } from "@/core/errors";
import { type NewUpload, sendFile } from "./send-file";

/** A file on its way to the server. Once it has arrived, its model shows the rest of the work. */
export interface Upload extends NewUpload {
  readonly id: number;
  readonly status: "waiting" | "sending" | "cancelled" | "failed";
  readonly sentBytes: number;
  readonly error?: string;
}

/** A browser opens six connections to a host, and the 3D view needs the others. */
const UPLOADS_AT_ONCE = 3;

/** Outside React, so that uploads go on while the user looks at another page. */
export const useUploads = create<{ uploads: readonly Upload[] }>(() => ({ uploads: [] }));
const requests = new Map<number, AbortController>();
let lastId = 0;

function change(id: number, changes: Partial<Upload>): void {
  useUploads.setState(({ uploads }) => ({
    uploads: uploads.map((upload) => (upload.id === id ? { ...upload, ...changes } : upload)),
  }));
}

function warnOfLeaving(event: BeforeUnloadEvent): void {
  event.preventDefault();
}

async function send(upload: Upload): Promise<void> {
  const { id } = upload;
  const request = new AbortController();
  requests.set(id, request);
  change(id, { status: "sending", sentBytes: 0 });
  try {
    await sendFile(upload, { signal: request.signal, onProgress: (sentBytes) => change(id, { sentBytes }) });
    refresh(trpc.models.list).then(() => dismissUpload(id));
  } catch (error) {
    if (!request.signal.aborted) change(id, { status: "failed", error: messageOf(error) });
  }
  if (requests.get(id) === request) requests.delete(id);
  sendWaiting();
}

function sendWaiting(): void {
  for (const upload of useUploads.getState().uploads) {
    // A model's revisions go one at a time, or a small file would overtake the large one that was added before it.
    const isBehind = useUploads
      .getState()
      .uploads.some(({ id, modelId }) => modelId && modelId === upload.modelId && requests.has(id));
    if (upload.status === "waiting" && !isBehind && requests.size < UPLOADS_AT_ONCE) void send(upload);
  }
  if (requests.size > 0) window.addEventListener("beforeunload", warnOfLeaving);
  else window.removeEventListener("beforeunload", warnOfLeaving);
}

export function startUploads(files: readonly NewUpload[]): void {
  const added = files.map((upload): Upload => ({ ...upload, id: ++lastId, status: "waiting", sentBytes: 0 }));
  useUploads.setState(({ uploads }) => ({ uploads: [...uploads, ...added] }));
  sendWaiting();
}

export function cancelUpload(id: number): void {
  const request = requests.get(id);
  requests.delete(id);
  change(id, { status: "cancelled" });
  request?.abort();
}

export function retryUpload(id: number): void {
  change(id, { status: "waiting", error: undefined });
  sendWaiting();
}

export function dismissUpload(id: number): void {
  useUploads.setState(({ uploads }) => ({ uploads: uploads.filter((upload) => upload.id !== id) }));
}
