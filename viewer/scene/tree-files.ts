import { messageOf } from "@/core/errors";
import type { Load } from "@/core/hdlod/cut/load-queue";
import type { SharedFiles } from "@/core/hdlod/gltf-reader";
import { decodeObjectIndex } from "@/core/hdlod/object-index";
import { type Cluster, parseSkeleton, type Skeleton } from "@/core/hdlod/skeleton";
import type { Tile } from "@/core/hdlod/tile";
import { LoadedTile } from "../tiles/loaded-tile";
import { SharedFileCache } from "../tiles/shared-file-cache";
import type { ViewerEvents } from "../viewer";
import type { KnownObjects } from "./known-objects";
import type { ModelTree, SceneNode } from "./model-tree";

export interface SceneIo {
  fetch(url: URL, signal: AbortSignal): Promise<Uint8Array>;
  decode(bytes: Uint8Array, files: SharedFiles, clusterError: number): Promise<Tile>;
  onError(error: ViewerEvents["error"]): void;
}

/** Loads the files of a tree: its skeleton, its object index and its tiles. */
export class TreeFiles {
  private readonly sharedFiles = new SharedFileCache();
  private readonly tileSizes = new Map<string, number>();

  constructor(
    private readonly io: SceneIo,
    private readonly objects: KnownObjects,
  ) {}

  skeletonLoad(tree: ModelTree): Load {
    return this.loadOf(tree, tree.source.url, (bytes) => {
      tree.skeleton = parseSkeleton(JSON.parse(new TextDecoder().decode(bytes)));
    });
  }

  indexLoad(tree: ModelTree, skeleton: Skeleton): Load {
    const { url, scope, kind } = tree.source;
    return this.loadOf(tree, new URL(skeleton.objectIndex, url), (bytes) => {
      tree.index = decodeObjectIndex(bytes, skeleton);
      this.objects.meet(scope, tree.keys(), kind);
    });
  }

  async loadTile({ cluster, tree }: SceneNode, signal: AbortSignal): Promise<LoadedTile> {
    const { url, scope, kind, overview } = tree.source;
    const fetchFile = (name: string): Promise<Uint8Array> => this.io.fetch(new URL(name, url), signal);
    const fetchShared = async (name: string): Promise<[string, Uint8Array]> => [
      name,
      await this.sharedFiles.get(name, () => fetchFile(name)),
    ];
    const [bytes, shared] = await Promise.all([
      cluster ? fetchFile(cluster.tile) : overview?.tile,
      Promise.all(cluster?.shared?.map(fetchShared) ?? []),
    ]);
    if (!bytes) throw new Error("The model has no overview.");
    const tile = await this.io.decode(bytes, new Map(shared), (cluster ?? overview)?.error ?? 0);
    const loaded = new LoadedTile(tile, this.objects.meet(scope, tile.keys, kind));
    if (cluster) this.tileSizes.set(cluster.tile, loaded.bytes);
    return loaded;
  }

  /** Normals can make a tile larger than its skeleton says. The true size is known before the tile enters the cache. */
  bytesOf({ tile, decodedBytes }: Cluster): number {
    return this.tileSizes.get(tile) ?? decodedBytes;
  }

  report({ source }: ModelTree, error: unknown): void {
    this.io.onError({ modelId: source.modelId, message: messageOf(error) });
  }

  private loadOf(tree: ModelTree, url: URL, take: (bytes: Uint8Array) => void): Load {
    return {
      id: `${tree.source.scope} ${tree.source.url.href} ${url.href}`,
      run: async (signal) => take(await this.io.fetch(url, signal)),
      report: (error) => this.report(tree, error),
    };
  }
}
