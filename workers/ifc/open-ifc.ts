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

const NEEDS_WEB_IFC = /^IFC(RELVOIDSELEMENT|BOOLEAN|CYLINDRICALSURFACE)/;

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

export interface OpenOptions extends ModelInput {
  /** Whether every body will be made, so that web-ifc may be loaded ahead for a file that needs it. */
  readonly makesAllBodies?: boolean;
}

/** Any threads that it starts live for as long as `use` runs. */
export async function withOpenIfc<Result>(
  { input, encoding, limits, makesAllBodies }: OpenOptions,
  use: (ifc: OpenIfc) => Promise<Result>,
  onProgress?: (share: number) => void,
): Promise<Result> {
  const bytes = await readIfcBytes(input, limits.ifcBytes);
  onProgress?.(0.15);
  const file = new StepFile(bytes, encoding);
  onProgress?.(0.5);
  const pool = new TessellatorPool(limits.elementSeconds);
  try {
    if (makesAllBodies && file.index.typeNames.some((type) => NEEDS_WEB_IFC.test(type))) pool.prepare();
    const ifc = openIfc(file, pool);
    onProgress?.(1);
    return await use(ifc);
  } finally {
    await pool.close();
  }
}
