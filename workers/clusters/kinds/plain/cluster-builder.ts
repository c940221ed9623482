import { closeSync, openSync, readSync } from "node:fs";
import { join } from "node:path";
import { groupBy } from "@/core/collections";
import type { Mesh } from "@/core/geometry/mesh";
import { buildCoarse } from "@/core/hdlod/kinds/plain/build/build-coarse";
import { buildLeaf } from "@/core/hdlod/kinds/plain/build/build-leaf";
import type { BuiltCluster, ClusterJob, ClusterResult, CoarseGoal } from "@/core/hdlod/kinds/plain/build/cluster-job";
import { type Component, decodeComponents, encodeComponents } from "@/core/hdlod/kinds/plain/build/component";
import { inStripOrder, meshToolsReady } from "@/core/hdlod/kinds/plain/build/mesh-tools";
import { SharedShapes } from "@/core/hdlod/kinds/plain/build/shared-shapes";
import { simplifyShape } from "@/core/hdlod/kinds/plain/build/simplify";
import { writeHashedFile } from "../../hashed-files";
import { type LevelsIndex, writeLevelPack } from "./level-packs";

/** A builder forgets the simplified shapes that it has read once they pass this many bytes. */
const MAX_HELD_LEVEL_BYTES = 48 * 1024 ** 2;

/** What a builder can be asked to do, and what it answers. */
export interface Tasks {
  simplify: { request: { readonly shapes: ReadonlyMap<string, Mesh> }; result: LevelsIndex };
  leaf: {
    request: {
      readonly job: ClusterJob;
      /** Whether to drop the shapes of earlier leaves first. */
      readonly forget: boolean;
      /** The job's shapes that the builder does not have yet. */
      readonly shapes: ReadonlyMap<string, Mesh>;
    };
    result: BuiltCluster;
  };
  coarse: {
    request: { readonly job: ClusterJob; readonly goal: CoarseGoal; readonly levels: LevelsIndex };
    result: BuiltCluster;
  };
}

export interface Task<Name extends keyof Tasks = keyof Tasks> {
  readonly name: Name;
  readonly request: Tasks[Name]["request"];
}

function held<Value>(values: ReadonlyMap<string, Value>, shape: string): Value {
  const value = values.get(shape);
  if (!value) throw new Error(`The shape ${shape} was not given to this builder.`);
  return value;
}

/** Runs tasks one after another, on whichever thread it lives. */
export class ClusterBuilder {
  private readonly meshes = new Map<string, Mesh>();
  private readonly components = new Map<string, readonly Component[]>();
  private componentBytes = 0;
  private readonly shared = new SharedShapes((bytes) => writeHashedFile(this.outDir, bytes, "glbuf"));

  private readonly tasks: { [Name in keyof Tasks]: (request: Tasks[Name]["request"]) => Tasks[Name]["result"] } = {
    simplify: ({ shapes }) =>
      writeLevelPack(
        this.outDir,
        [...shapes].map(([name, mesh]) => [name, encodeComponents(simplifyShape(mesh))]),
      ),
    leaf: ({ job, forget, shapes }) => {
      if (forget) this.meshes.clear();
      for (const [name, mesh] of shapes) this.meshes.set(name, inStripOrder(mesh));
      return this.store(buildLeaf(job, (shape) => held(this.meshes, shape), this.shared));
    },
    coarse: ({ job, goal, levels }) => {
      this.readLevels(levels);
      return this.store(buildCoarse(job, goal, (shape) => held(this.components, shape)));
    },
  };

  constructor(private readonly outDir: string) {}

  async run<Name extends keyof Tasks>({ name, request }: Task<Name>): Promise<Tasks[Name]["result"]> {
    await meshToolsReady;
    return this.tasks[name](request);
  }

  private store({ bytes, record, ...rest }: ClusterResult): BuiltCluster {
    return {
      ...rest,
      record: { ...record, tile: writeHashedFile(this.outDir, bytes, "glb"), tileBytes: bytes.length },
    };
  }

  private readLevels(levels: LevelsIndex): void {
    if (this.componentBytes > MAX_HELD_LEVEL_BYTES) {
      this.components.clear();
      this.componentBytes = 0;
    }
    const missing = [...levels].filter(([shape]) => !this.components.has(shape));
    for (const [file, shapes] of groupBy(missing, ([, location]) => location.file)) {
      const descriptor = openSync(join(this.outDir, file), "r");
      try {
        for (const [shape, { offset, length }] of shapes) {
          const bytes = new Uint8Array(length);
          if (readSync(descriptor, bytes, 0, length, offset) < length) throw new Error(`${file} is cut short.`);
          this.components.set(shape, decodeComponents(bytes.buffer));
          this.componentBytes += length;
        }
      } finally {
        closeSync(descriptor);
      }
    }
  }
}
