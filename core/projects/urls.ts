/** A snapshot, an attachment or a report. With a name, the browser saves it instead of showing it. */
export function projectFileUrl(projectId: string, hash: string, downloadAs?: string): string {
  const query = downloadAs ? `?${new URLSearchParams({ download: downloadAs })}` : "";
  return `/api/projects/${projectId}/files/${hash}${query}`;
}

/** POST the bytes of a model's file here. With a model, the file becomes its next revision. */
export function uploadUrl(projectId: string, fileName: string, modelId?: string): string {
  return `/api/projects/${projectId}/uploads?${new URLSearchParams({ fileName, ...(modelId && { modelId }) })}`;
}

/** GET says how much of a file has arrived, and PUT adds the next part. */
export function uploadPartsUrl(projectId: string, uploadId: string): string {
  return `/api/projects/${projectId}/uploads/${encodeURIComponent(uploadId)}`;
}

/**
 * A file of a revision's build. The revision is in the query, so that the tiles which `tileset.json` names resolve
 * to the same URL in every revision, and stay in the browser's cache.
 */
export function buildFileUrl(projectId: string, revisionId: string, path: string): string {
  return `/api/projects/${projectId}/builds/${path}?revision=${revisionId}`;
}

/** POST the bytes of an attachment here. The answer has its hash. */
export const projectFilesUrl = (projectId: string): string => `/api/projects/${projectId}/files`;
