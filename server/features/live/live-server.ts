import type { IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";
import { WebSocketServer } from "ws";
import { coalesce } from "@/core/coalesce";
import { CLOSE_CODES, LIVE_PATH, parseRoomName } from "@/core/live/rooms";
import { authenticate } from "@/server/platform/auth/authenticate";
import { isTrustedOrigin } from "@/server/platform/http/origin";
import type { Services } from "@/server/platform/services";
import { type Access, Connection, LiveSocket, Refusal } from "./connection";
import { OpenRooms } from "./open-rooms";
import { Relay } from "./relay";
import { NOT_A_MEMBER, type Room } from "./room";
import { readRoomAccess } from "./room-access";
import { findEditsBefore, settleEdit } from "./settle";

const DEFAULTS = {
  /** How long an author must stop typing before the change is logged. */
  pauseMs: 4000,
  /** How long a room stays in memory after its last client. */
  idleMs: 30_000,
  /** How often sockets are pinged, sessions checked, and idle rooms and abandoned edits looked for. */
  upkeepMs: 10_000,
  maxBufferedBytes: 8 * 1024 ** 2,
  maxSocketsPerUser: 200,
};

export type LiveOptions = Partial<typeof DEFAULTS>;

export interface LiveServer {
  handleUpgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void;
  /** The number of rooms in memory. */
  roomCount(): number;
  close(): Promise<void>;
}

interface Admission {
  readonly room: Room;
  readonly access: Access;
}

const signedOut = (): Refusal => new Refusal(CLOSE_CODES.signedOut, "You are signed out.");

function reject(socket: Duplex, status: string): void {
  socket.end(`HTTP/1.1 ${status}\r\nConnection: close\r\nContent-Length: 0\r\n\r\n`, () => socket.destroy());
}

export function createLiveServer(services: Services, options: LiveOptions = {}): LiveServer {
  const settings = { ...DEFAULTS, ...options };
  const { db, log, config } = services;
  const rooms = new OpenRooms({ services, relay: new Relay(services), pauseMs: settings.pauseMs });
  const maxPayload = config.limits.socketMessageBytes;
  const sockets = new WebSocketServer({ noServer: true, maxPayload, WebSocket: LiveSocket });
  const credentials = new Map<Connection, Headers>();

  async function admit(url: string, headers: Headers): Promise<Admission | Refusal> {
    const user = (await authenticate(services, headers))?.user;
    if (!user) return signedOut();
    const address = parseRoomName(url.split("?")[0].slice(LIVE_PATH.length + 1));
    const roomAccess = address && (await readRoomAccess(db, address));
    const access = roomAccess?.members.get(user.id);
    if (!address || !roomAccess || !access) return new Refusal(CLOSE_CODES.forbidden, NOT_A_MEMBER);
    const room = await rooms.open(address, roomAccess.projectId);
    const held = [...credentials.keys()].filter((connection) => connection.access.user.id === user.id);
    if (held.length >= settings.maxSocketsPerUser) return new Refusal(CLOSE_CODES.flooding, "Too many open tabs.");
    return { room, access };
  }

  async function upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): Promise<void> {
    const headers = new Headers();
    for (const [name, value] of Object.entries(request.headers)) if (value) headers.set(name, String(value));
    if (!isTrustedOrigin(config, headers)) return reject(socket, "403 Forbidden");
    await rooms.listening;
    const changeCount = rooms.changeCount;
    const admission = await admit(request.url ?? "", headers);
    sockets.handleUpgrade(request, socket, head, (webSocket) => {
      webSocket.on("error", (error) => log.debug({ err: error }, "A live socket broke"));
      // A browser sees no HTTP status, so only a close code can tell it to stop trying.
      if (admission instanceof Refusal) return webSocket.close(admission.code, admission.message);
      const { room, access } = admission;
      if (!rooms.holds(room)) return webSocket.close(CLOSE_CODES.restarting);
      const connection = new Connection(webSocket, access, settings);
      credentials.set(connection, headers);
      room.join(connection, () => credentials.delete(connection));
      if (rooms.changeCount !== changeCount) void room.recheckAccess();
    });
  }

  async function checkSessions(): Promise<void> {
    const isSignedIn = new Map<string, boolean>();
    for (const [connection, headers] of [...credentials]) {
      const key = `${headers.get("cookie")} ${headers.get("authorization")}`;
      if (!isSignedIn.has(key)) isSignedIn.set(key, Boolean(await authenticate(services, headers)));
      if (!isSignedIn.get(key)) connection.refuse(signedOut());
    }
  }

  const warn = (error: unknown): void => log.warn({ err: error }, "The upkeep of live rooms failed");
  const tidy = coalesce(async () => {
    await rooms.sweep(settings.idleMs);
    await checkSessions();
    const abandoned = await findEditsBefore(db, new Date(Date.now() - 2 * settings.pauseMs));
    for (const edit of abandoned) await settleEdit(services, edit).catch(warn);
  });
  let tidying = Promise.resolve();
  const upkeep = setInterval(() => {
    for (const connection of credentials.keys()) connection.heartbeat();
    tidying = tidy().catch(warn);
  }, settings.upkeepMs);

  return {
    handleUpgrade(request, socket, head): void {
      socket.on("error", () => socket.destroy());
      upgrade(request, socket, head).catch((error) => {
        log.warn({ err: error }, "A live socket could not be opened");
        reject(socket, "503 Service Unavailable");
      });
    },
    roomCount: () => rooms.size,
    async close(): Promise<void> {
      clearInterval(upkeep);
      sockets.close();
      await tidying;
      await rooms.close();
      for (const socket of sockets.clients) socket.terminate();
    },
  };
}
