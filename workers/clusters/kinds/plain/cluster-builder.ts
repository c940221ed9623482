import type { Mesh } from "@/core/geometry/mesh";
import { buildCoarse } from "@/core/hdlod/kinds/plain/build/build-coarse";
import { buildLeaf } from "@/core/hdlod/kinds/plain/build/build-leaf";
import type { BuiltCluster, ClusterJob } from "@/core/hdlod/kinds/plain/build/cluster-job";
import { meshToolsReady, ShapeCache } from "@/core/hdlod/kinds/plain/build/shape-cache";
import { writeHashedFile } from "../../hashed-files";

export interface ClusterRequest {
  readonly job: ClusterJob;
  readonly outDir: string;
  /** Whether to drop the shapes of earlier requests first. */
  readonly forget: boolean;
  /** The job's shapes that the builder does not have yet. */
  readonly shapes: ReadonlyMap<string, Mesh>;
}

/** Builds clusters one after another, on whichever thread it lives. */
export class ClusterBuilder {
  private readonly cache = new ShapeCache();

  async build({ job, outDir, forget, shapes }: ClusterRequest): Promise<BuiltCluster> {
    await meshToolsReady;
    const { cache } = this;
    if (forget) cache.clear();
    for (const [name, mesh] of shapes) cache.add(name, mesh);
    const { bytes, record, ...rest } = job.coarsen ? buildCoarse(job, job.coarsen, cache) : buildLeaf(job, cache);
    return { ...rest, record: { ...record, tile: writeHashedFile(outDir, bytes, "glb"), tileBytes: bytes.length } };
  }
}
