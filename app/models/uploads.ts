import { create } from "zustand";
import { refresh, trpc } from "@/app/api/client";
import { UNREACHABLE } from "@/app/api/errors";
import { uploadUrl } from "@/core/projects/urls";

export interface NewUpload {
  readonly projectId: string;
  readonly file: File;
  /** Makes the file this model's next revision. */
  readonly modelId?: string;
}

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
const requests = new Map<number, XMLHttpRequest>();
let lastId = 0;

function change(id: number, changes: Partial<Upload>): void {
  useUploads.setState(({ uploads }) => ({
    uploads: uploads.map((upload) => (upload.id === id ? { ...upload, ...changes } : upload)),
  }));
}

function warnOfLeaving(event: BeforeUnloadEvent): void {
  event.preventDefault();
}

function failureOf({ status, response }: XMLHttpRequest): string {
  if (status === 0) return `${UNREACHABLE} If the file was changed or moved since you chose it, add it again.`;
  return response?.message ?? `The server refused the file (HTTP ${status}).`;
}

// XMLHttpRequest, since fetch reports no progress of an upload.
function send({ id, projectId, file, modelId }: Upload): void {
  const request = new XMLHttpRequest();
  requests.set(id, request);
  change(id, { status: "sending", sentBytes: 0 });
  request.open("POST", uploadUrl(projectId, file.name, modelId));
  request.responseType = "json";
  request.upload.onprogress = ({ loaded }): void => change(id, { sentBytes: loaded });
  request.onloadend = (): void => {
    if (request.status === 202) refresh(trpc.models.list).then(() => dismissUpload(id));
    else if (requests.has(id)) change(id, { status: "failed", error: failureOf(request) });
    requests.delete(id);
    sendWaiting();
  };
  request.send(file);
}

function sendWaiting(): void {
  const waiting = useUploads.getState().uploads.filter(({ status }) => status === "waiting");
  for (const upload of waiting.slice(0, UPLOADS_AT_ONCE - requests.size)) send(upload);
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
