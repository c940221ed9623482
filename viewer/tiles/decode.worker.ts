import { messageOf } from "@/core/errors";
import { decodeTile } from "@/core/hdlod/decode-tile";
import type { SharedFiles } from "@/core/hdlod/gltf-reader";
import { prepareTile, type Tile, tileBuffers } from "@/core/hdlod/tile";

export interface DecodeRequest {
  readonly id: number;
  readonly bytes: Uint8Array;
  readonly files: SharedFiles;
  /** The cluster's, in metres. */
  readonly clusterError: number;
}

export type DecodeReply = { readonly id: number } & ({ readonly tile: Tile } | { readonly error: string });

function reply(message: DecodeReply, transfer: Transferable[] = []): void {
  postMessage(message, { transfer });
}

addEventListener("message", async ({ data: { id, bytes, files, clusterError } }: MessageEvent<DecodeRequest>) => {
  try {
    const tile = prepareTile(await decodeTile(bytes, files), clusterError);
    reply({ id, tile }, tileBuffers(tile));
  } catch (error) {
    reply({ id, error: messageOf(error) });
  }
});
