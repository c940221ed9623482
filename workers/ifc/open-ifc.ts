import type { ModelInput } from "../readers/model-reader";
import { BodyItemFinder } from "./geometry/body-items";
import type { GeometrySource } from "./geometry/body-maker";
import { Curves } from "./geometry/curves/read-curves";
import { Definitions } from "./geometry/definitions";
import { TessellatorPool } from "./geometry/engine/tessellator-pool";
import { ItemColors } from "./geometry/item-colors";
import { Placements } from "./geometry/placements";
import { readIfcBytes } from "./ifc-bytes";
import { readSchema, type Schema } from "./ifc-source";
import { findProducts, type Products } from "./products";
import { readRelations } from "./relations";
import { describeType } from "./schema/type-facts";
import { StepFile } from "./step/step-file";
import { ProjectUnits } from "./units";

export interface OpenIfc extends GeometrySource {
  readonly schema: Schema;
  readonly products: Products;
  readonly pool: TessellatorPool;
}

/** Finds the file's objects, without making geometry. */
export function openIfc(file: StepFile, pool: TessellatorPool): OpenIfc {
  const schema = readSchema(file);
  const units = new ProjectUnits(file);
  const definitions = new Definitions(file);
  const curves = new Curves(file, units);
  const colors = new ItemColors(definitions);
  const source = {
    file,
    schema,
    units,
    relations: readRelations(file),
    types: new Map(file.index.typeNames.map((type) => [type, describeType(schema.family, type)])),
    definitions,
    curves,
    colors,
    items: new BodyItemFinder(definitions, colors, units.length.factor),
    placements: new Placements(curves, units.length.factor),
  };
  return { ...source, products: findProducts(source), pool };
}

/** Any threads that `use` starts live for as long as it runs. */
export async function withOpenIfc<Result>(
  { input, encoding, limits }: ModelInput,
  use: (ifc: OpenIfc) => Promise<Result>,
  onProgress?: (share: number) => void,
): Promise<Result> {
  const bytes = await readIfcBytes(input, limits.ifcBytes);
  onProgress?.(0.15);
  const file = new StepFile(bytes, encoding);
  onProgress?.(0.5);
  const ifc = openIfc(file, new TessellatorPool(limits.elementSeconds));
  onProgress?.(1);
  return use(ifc).finally(() => ifc.pool.close());
}
