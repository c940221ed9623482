import type { Reading } from "@/core/models/model";
import { FIRST_READER } from "@/core/models/reader-differences";
import { invert, multiply, type Transform } from "@/core/models/transform";
import { READER_VERSION } from "./geometry/body-definition";
import { Excerpt } from "./geometry/engine/excerpt";
import { isIndirect, OBJECT_PLACEMENT, Placements } from "./geometry/placements";
import type { OpenIfc } from "./open-ifc";
import { findProducts, type Product } from "./products";
import type { Row } from "./step/step-index";

const PLACEMENTS_A_TASK = 512;

/** The first reader left placements along alignments and on grids to web-ifc. */
async function placementsByWebIfc({ file, schema, units, pool }: OpenIfc): Promise<Map<Row, Transform>> {
  const rows = file.rowsWhere(isIndirect);
  const found = new Map<Row, Transform>();
  for (let first = 0; first < rows.length; first += PLACEMENTS_A_TASK) {
    const own = rows.slice(first, first + PLACEMENTS_A_TASK);
    const excerpt = new Excerpt(file, schema.family, units);
    const ids = own.map((row) => excerpt.copy(row).id);
    const results = await pool.run({
      kind: "placements",
      excerpt: excerpt.finish(),
      ids,
      metresPerUnit: units.length.factor,
    });
    if (typeof results === "string") return new Map();
    for (const [at, placement] of results.entries())
      if (placement.every(Number.isFinite)) found.set(own[at], placement);
  }
  return found;
}

/**
 * Gives each product's reading. Where the previous revision is the first reader's, that reader's placements are worked
 * out too, so that an object that its author moved can be told from one that is only read better.
 */
export async function readingsOf(ifc: OpenIfc, previousVersion?: number): Promise<(product: Product) => Reading> {
  const { file, curves, units, placements } = ifc;
  const given = previousVersion === FIRST_READER ? await placementsByWebIfc(ifc) : new Map();
  const former =
    given.size > 0
      ? findProducts({ ...ifc, placements: new Placements(curves, units.length.factor, given) })
      : undefined;
  const formerByRow = new Map(former?.products.map((product) => [product.row, product]));
  const hasIndirect = file.index.typeNames.some(isIndirect);
  return ({ row, definition, placement }) => {
    const old = formerByRow.get(row);
    const reading = { version: READER_VERSION, sourceHash: (old?.definition ?? definition)?.sourceHash ?? "" };
    if (!hasIndirect || !placements.restsOnCurve(file.entity(row).ref(OBJECT_PLACEMENT))) return reading;
    return { ...reading, correction: old ? multiply(invert(placement), old.placement) : null };
  };
}
