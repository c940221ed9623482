import type { PlacedCluster } from "@/core/clash/near-clusters";
import type { PlacedShape } from "@/core/clash/place-solids";
import type { Candidate } from "@/core/clash/search-clashes";
import { UNIT_CUBE_HASH } from "@/core/edits/added-box";
import { type EditedModel, followersFinder, readEditedModel } from "@/core/edits/edit-model";
import { boxToProject, type Placement, placementMatrix } from "@/core/geometry/frames";
import { UNIT_CUBE } from "@/core/geometry/oriented-box";
import { parseSkeleton } from "@/core/hdlod/skeleton";
import { BUILD_FILES, type ReadBuildFile } from "@/core/models/build-files";
import { type DrawnObject, isDrawn, keyed, type ModelObject } from "@/core/models/model";
import type { Shape } from "@/core/models/model-geometry";
import type { ObjectKey } from "@/core/models/object-ref";
import { shapeOf } from "@/core/models/placed-vertices";
import { readShapes } from "@/core/models/shape-pack";
import { multiply } from "@/core/models/transform";

/** One model's share of a set. */
export interface ClashModel {
  readonly modelId: string;
  /** Gives the files of its revision's build, which hold its geometry and its edits. */
  readonly read: ReadBuildFile;
  /** Into the project frame. */
  readonly placement: Placement;
  /** Only these objects, and the parts of those that are assemblies. Spaces and openings are never tested. */
  readonly keys?: readonly ObjectKey[];
}

export interface ClashObject extends Candidate {
  readonly model: OpenModel;
  readonly object: DrawnObject;
}

/** A build whose files are each read once, and only if the search gets that far. */
export class OpenModel {
  readonly modelId: string;
  private tree: Promise<PlacedCluster | undefined> | undefined;
  private edited: EditedModel | undefined;
  private byKey = new Map<ObjectKey, ModelObject>();
  private all: ClashObject[] = [];
  private shapes = new Map<string, Shape>();

  constructor(private readonly source: ClashModel) {
    this.modelId = source.modelId;
  }

  root(): Promise<PlacedCluster | undefined> {
    const { read, placement } = this.source;
    this.tree ??= read(BUILD_FILES.tileset).then((bytes) => {
      const { root } = parseSkeleton(JSON.parse(new TextDecoder().decode(bytes)));
      return root && { cluster: root, placement };
    });
    return this.tree;
  }

  async elements(keys?: readonly ObjectKey[]): Promise<ClashObject[]> {
    if (!this.edited) {
      this.edited = await readEditedModel(this.source.read);
      this.byKey = keyed(this.edited.objects);
      this.all = this.edited.objects
        .filter(isDrawn)
        .filter(({ kind }) => kind === "element")
        .map((object) => ({ model: this, object, box: boxToProject(object.box, this.source.placement) }));
    }
    const wanted = keys && followersFinder(this.edited.objects)(keys);
    return wanted ? this.all.filter(({ object }) => wanted.has(object.key)) : this.all;
  }

  async readShapesOf(objects: readonly ClashObject[]): Promise<void> {
    const bodies = new Set(objects.map(({ object }) => object.body));
    const wanted = new Set([...bodies].flatMap(({ parts }) => parts.map(({ shape }) => shape)));
    this.shapes = await readShapes(this.source.read, this.edited?.uploaded.packs ?? [], wanted);
    this.shapes.set(UNIT_CUBE_HASH, UNIT_CUBE);
  }

  partsOf({ object }: ClashObject): PlacedShape[] {
    const placement = multiply(placementMatrix(this.source.placement), object.placement);
    return object.body.parts.map((part) => ({
      shape: shapeOf(this.shapes, part.shape),
      matrix: multiply(placement, part.matrix),
    }));
  }

  /** Some exporters draw an assembly and its parts too. That is one thing, and it cannot clash with itself. */
  areWholeAndPart(a: ClashObject, b: ClashObject): boolean {
    return a.model === b.model && (this.isPartOf(a.object, b.object) || this.isPartOf(b.object, a.object));
  }

  private isPartOf(part: ModelObject, whole: ModelObject): boolean {
    if (part.parent === null) return false;
    // A set, since a faulty file may nest its assemblies in a circle.
    const wholes = new Set([part.parent]);
    for (const key of wholes) wholes.add(this.byKey.get(key)?.parent ?? key);
    return wholes.has(whole.key);
  }
}
