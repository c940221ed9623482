import { z } from "zod";

/** Sockets are opened at this path, followed by a room's name. */
export const LIVE_PATH = "/live";

/**
 * - `project`: who is here, and what has changed. Only the server writes its document.
 * - `thread`: an issue's comments. Only the server writes it.
 * - `draft`: an issue's description and markup, written by the members who may edit the issue.
 */
export const ROOM_KINDS = ["project", "thread", "draft"] as const;

const addressSchema = z.tuple([z.enum(ROOM_KINDS), z.guid().toLowerCase()]);

export type RoomKind = z.infer<typeof addressSchema>[0];

export interface RoomAddress {
  readonly kind: RoomKind;
  /** Of the project, or of the issue. */
  readonly id: string;
}

export function roomName({ kind, id }: RoomAddress): string {
  return `${kind}/${id}`;
}

export function parseRoomName(name: string): RoomAddress | null {
  const { data } = addressSchema.safeParse(name.split("/"));
  return data ? { kind: data[0], id: data[1] } : null;
}

/** The y-websocket client does not reconnect after a code from 4400 to 4499. */
export const CLOSE_CODES = {
  restarting: 1012,
  malformed: 4400,
  signedOut: 4401,
  forbidden: 4403,
  tooLarge: 4413,
  flooding: 4429,
} as const;
