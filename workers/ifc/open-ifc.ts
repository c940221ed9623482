import type { ModelInput } from "../readers/model-reader";
import { Definitions } from "./geometry/definitions";
import { ExcerptWriter } from "./geometry/excerpt";
import { resolveIndirectPlacements } from "./geometry/make-bodies";
import { Placements } from "./geometry/placements";
import { TessellatorPool } from "./geometry/tessellator-pool";
import { readIfcBytes } from "./ifc-bytes";
import { type IfcSource, readSchema, type Schema } from "./ifc-source";
import { findProducts, type Products } from "./products";
import { readRelations } from "./relations";
import { StepFile } from "./step/step-file";
import { ProjectUnits } from "./units";

/** From this size on, a second thread is started before the work shows that it is needed. */
const BYTES_FOR_TWO_THREADS = 8 * 2 ** 20;

export interface OpenIfc extends IfcSource {
  readonly schema: Schema;
  readonly products: Products;
  readonly placements: Placements;
  readonly excerpt: ExcerptWriter;
  readonly pool: TessellatorPool;
}

/** Indexes the file and finds its objects, without making geometry. The threads live for as long as `use` runs. */
export async function withOpenIfc<Result>(
  { input, encoding, limits }: ModelInput,
  use: (ifc: OpenIfc) => Promise<Result>,
  onProgress?: (share: number) => void,
): Promise<Result> {
  const pool = new TessellatorPool(limits.elementSeconds);
  try {
    const bytes = await readIfcBytes(input, limits.ifcBytes);
    onProgress?.(0.15);
    const file = new StepFile(bytes, encoding);
    if (bytes.length >= BYTES_FOR_TWO_THREADS) pool.addThread();
    onProgress?.(0.5);
    const schema = readSchema(file);
    const units = new ProjectUnits(file);
    const relations = readRelations(file);
    const definitions = new Definitions(file);
    const source = { file, units, relations, types: await pool.describeTypes(schema.family, file.index.typeNames) };
    const excerpt = new ExcerptWriter(definitions, schema.family, units);
    const placements = new Placements(file, units.length.factor);
    await resolveIndirectPlacements(placements, pool, { excerpt, metresPerUnit: units.length.factor });
    const products = findProducts(source, definitions, placements);
    onProgress?.(1);
    return await use({ ...source, schema, placements, excerpt, products, pool });
  } finally {
    await pool.close();
  }
}
