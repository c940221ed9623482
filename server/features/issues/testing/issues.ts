import { randomUUID } from "node:crypto";
import sharp from "sharp";
import type { NewIssue } from "@/core/issues/inputs";
import { EMPTY_VIEWPOINT } from "@/core/viewpoints/viewpoint";
import type { Client } from "@/server/testing/client";

export async function raise(author: Client, projectId: string, fields: Partial<NewIssue> = {}) {
  const { id } = await author.api.issues.create.mutate({ id: randomUUID(), projectId, title: "An issue", ...fields });
  return id;
}

export async function comment(author: Client, issueId: string, text = "A comment") {
  const id = randomUUID();
  await author.api.issues.addComment.mutate({ id, issueId, text });
  return id;
}

export function picture(background = "teal") {
  return sharp({ create: { width: 32, height: 18, channels: 3, background } })
    .png()
    .toBuffer();
}

export const dataUrl = (bytes: Buffer) => `data:image/png;base64,${bytes.toString("base64")}`;

export const viewpoint = (snapshot: string | null = null) => ({ id: randomUUID(), view: EMPTY_VIEWPOINT, snapshot });

/** What `rejects.toMatchObject` should find in a refused call. */
export const refusal = (httpStatus: number, field?: string) => ({ data: { httpStatus, ...(field && { field }) } });
