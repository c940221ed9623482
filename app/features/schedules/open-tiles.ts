import { unzipSync } from "fflate";
import { messageOf, UserError } from "@/core/errors";
import { formatBytes } from "@/core/limits";
import { type PlayableTiles, readPlayableTiles } from "@/core/schedule/exported-tiles";
import { createViewer } from "@/viewer/create-viewer";
import type { ViewerSettings } from "@/viewer/settings";
import type { Viewer } from "@/viewer/viewer";

/** All of it is held in the page's memory. */
const MAX_BYTES = 2 ** 30;

function unpack(zip: Uint8Array): Map<string, Uint8Array<ArrayBuffer>> {
  let bytes = 0;
  function filter({ name, originalSize }: { name: string; originalSize: number }): boolean {
    if (!/\.(json|glb|glbuf|bin)$/.test(name)) return false;
    bytes += originalSize;
    if (bytes > MAX_BYTES) throw new Error(`it holds more than ${formatBytes(MAX_BYTES)}`);
    return true;
  }
  try {
    return new Map(Object.entries(unzipSync(zip, { filter })) as [string, Uint8Array<ArrayBuffer>][]);
  } catch (error) {
    throw new UserError("invalid", `The file cannot be opened as a zip: ${messageOf(error)}.`);
  }
}

export interface OpenTiles extends PlayableTiles {
  /** A viewer of its own, which reads from the zip and sends nothing to the server. */
  show(canvas: HTMLCanvasElement, settings: Partial<ViewerSettings>): Viewer;
}

export async function openTiles(file: Blob): Promise<OpenTiles> {
  const files = unpack(new Uint8Array(await file.arrayBuffer()));
  const tiles = readPlayableTiles(files);
  async function respond({ pathname }: URL): Promise<Response> {
    const bytes = files.get(decodeURIComponent(pathname.slice(1)));
    if (!bytes) throw new Error("The zip lacks a tile.");
    return new Response(bytes);
  }
  return {
    ...tiles,
    show(canvas, settings) {
      const viewer = createViewer(canvas, settings, respond);
      viewer.setVariant("schedule", tiles.variant);
      viewer.setModels(
        tiles.models.map(({ path, placement, bounds }) => {
          const tilesetUrl = `file:///${path.split("/").map(encodeURIComponent).join("/")}`;
          return { modelId: path, revisionId: path, tilesetUrl, placement, bounds, visible: true };
        }),
      );
      return viewer;
    },
  };
}
