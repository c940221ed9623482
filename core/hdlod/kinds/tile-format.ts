import type { GltfReader } from "../gltf-reader";

/** How the tiles of one kind are read. `Content` crosses from a web worker, so it must be data without methods. */
export interface TileFormat<Content> {
  decode(file: GltfReader): Content;
  /** Works out what drawing needs and the file does not store, such as normals. `error` is the cluster's. */
  prepare(content: Content, error: number): Content;
  /** All its arrays. Each must have a buffer of its own, which is transferred and counted against the cache's budget. */
  arraysOf(content: Content): readonly ArrayBufferView[];
}
