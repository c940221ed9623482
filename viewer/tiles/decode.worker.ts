import { messageOf } from "@/core/errors";
import { decodeTile } from "@/core/hdlod/decode-tile";
import type { SharedFiles } from "@/core/hdlod/gltf-reader";
import { type Tile, tileBuffers } from "@/core/hdlod/tile";

export interface DecodeRequest {
  readonly id: number;
  readonly bytes: Uint8Array;
  readonly files: SharedFiles;
}

export type DecodeReply = { readonly id: number } & ({ readonly tile: Tile } | { readonly error: string });

function reply(message: DecodeReply, transfer: Transferable[] = []): void {
  postMessage(message, { transfer });
}

addEventListener("message", async ({ data: { id, bytes, files } }: MessageEvent<DecodeRequest>) => {
  try {
    const tile = await decodeTile(bytes, files);
    reply({ id, tile }, tileBuffers(tile));
  } catch (error) {
    reply({ id, error: messageOf(error) });
  }
});
