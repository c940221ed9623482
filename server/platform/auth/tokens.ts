import { createHash, randomBytes } from "node:crypto";

export const newToken = (): string => randomBytes(24).toString("base64url");

/** Only this is stored, so that a copy of the database lets nobody in. */
export const hashToken = (token: string): string => createHash("sha256").update(token).digest("hex");
