import type { Limits } from "@/core/limits";
import type { BuildStage, SkippedObject, TextEncoding } from "@/core/models/build-summary";
import type { Body, Model, ModelObject } from "@/core/models/model";
import type { ObjectRecord } from "@/core/models/object-record";
import type { ObjectKey } from "@/core/models/object-ref";
import { tightBox } from "@/core/models/placed-vertices";
import { hashText } from "@/core/models/text-hash";
import { keepsAxes, transformBox } from "@/core/models/transform";
import { KIND_COLORS, objectColors } from "./geometry/colors";
import { Definitions } from "./geometry/definitions";
import { ExcerptWriter } from "./geometry/excerpt";
import { type GrowingShapes, makeBodies, NO_TRIANGLES, resolveIndirectPlacements } from "./geometry/make-bodies";
import { Placements } from "./geometry/placements";
import { TessellatorPool } from "./geometry/tessellator-pool";
import { readIfcBytes } from "./ifc-bytes";
import { type IfcSource, readApplication, readSchema, type Schema } from "./ifc-source";
import { findProducts, type Product, type Products } from "./products";
import { readMapConversion } from "./read-map-conversion";
import type { Hashed } from "./records/property-sets";
import { recordReader } from "./records/record-reader";
import { materialOf, readRelations } from "./relations";
import { StepFile } from "./step/step-file";
import { isContainer, readStoreys, type Storeys } from "./storeys";
import { ProjectUnits } from "./units";
import { warningsFor } from "./warnings";

/** These are lines by nature, so having no triangles is no fault of theirs. */
const LINE_TYPES =
  /^Ifc(Annotation|Grid|Alignment|Referent|Structural|Virtual|Linear|DistributionPort|Building(Storey)?$)/;

export interface RecordSource {
  readonly key: ObjectKey;
  /** Call it once. Records are too large to hold all at the same time. */
  read(): Hashed<ObjectRecord>;
}

export interface ReadOptions {
  readonly input: string;
  readonly encoding?: TextEncoding;
  readonly limits: Limits;
  readonly shapes: GrowingShapes;
  /** The previous revision's bodies by hash, which need no tessellating. */
  readonly knownBodies: ReadonlyMap<string, Body>;
  /** Runs while the threads tessellate. */
  readonly storeRecords: (records: readonly RecordSource[]) => Promise<void>;
  readonly onProgress: (stage: BuildStage, shareOfStage: number) => void;
}

export interface OpenIfc extends IfcSource {
  readonly schema: Schema;
  readonly products: Products;
  readonly placements: Placements;
  readonly excerpt: ExcerptWriter;
}

/** Indexes the file and finds its objects, without making geometry. */
export async function openIfc(
  { input, encoding, limits, onProgress }: Pick<ReadOptions, "input" | "encoding" | "limits" | "onProgress">,
  pool: TessellatorPool,
): Promise<OpenIfc> {
  const bytes = await readIfcBytes(input, limits.ifcBytes);
  onProgress("reading", 0.15);
  const file = new StepFile(bytes, encoding);
  onProgress("reading", 0.5);
  const schema = readSchema(file);
  const units = new ProjectUnits(file);
  const relations = readRelations(file);
  const definitions = new Definitions(file);
  const source = { file, units, relations, types: await pool.describeTypes(schema.family, file.index.typeNames) };
  const excerpt = new ExcerptWriter(definitions, schema.family, units);
  const placements = new Placements(file, units.length.factor);
  await resolveIndirectPlacements(placements, pool, { excerpt, metresPerUnit: units.length.factor });
  return { ...source, schema, placements, excerpt, products: findProducts(source, definitions, placements) };
}

interface Ingredients extends Storeys {
  readonly bodyOf: (product: Product) => Body | undefined;
  readonly recordHashes: ReadonlyMap<ObjectKey, number>;
  readonly shapes: GrowingShapes;
}

function assemble(
  { file, relations }: IfcSource,
  products: readonly Product[],
  ingredients: Ingredients,
): ModelObject[] {
  const { bodyOf, recordHashes, shapes, storeys, storeyOf } = ingredients;
  const colorOf = objectColors(file);
  const wholes = new Map(products.filter(({ kind }) => kind === "element").map(({ row, key }) => [row, key]));
  return products.map((product) => {
    const { row, key, globalId, name, type, kind, placement } = product;
    const body = bodyOf(product) ?? null;
    const box =
      body && (keepsAxes(placement) ? transformBox(placement, body.box) : tightBox(body.parts, placement, shapes));
    const storey = storeyOf(row);
    const whole = relations.whole.first(row);
    const parent = whole === undefined || isContainer(file.typeOf(whole)) ? null : (wholes.get(whole) ?? null);
    const color = KIND_COLORS[kind] ?? colorOf(type, materialOf(relations, row));
    const recordHash = hashText(
      `${recordHashes.get(key)} ${type} ${parent} ${storeys[storey ?? -1]?.globalId} ${name}`,
    );
    return { key, globalId, name, type, kind, storey, parent, box, body, placement, color, recordHash };
  });
}

async function readWith(pool: TessellatorPool, options: ReadOptions): Promise<Omit<Model, "packs">> {
  const { shapes, knownBodies, onProgress } = options;
  const ifc = await openIfc(options, pool);
  const { file, units, excerpt, placements } = ifc;
  const { products } = ifc.products;
  onProgress("reading", 1);

  const recordHashes = new Map<ObjectKey, number>();
  const [bodies] = await Promise.all([
    makeBodies(new Set(products.flatMap(({ plan }) => plan ?? [])), {
      pool,
      source: { excerpt, metresPerUnit: units.length.factor },
      shapes,
      knownBodies,
      onProgress: (share) => onProgress("geometry", share),
    }),
    storeRecords(ifc, options, recordHashes),
  ]);

  const outcomeOf = ({ plan, problem }: Product): Body | string | undefined => (plan ? bodies.get(plan) : problem);
  const isLines = (product: Product): boolean => outcomeOf(product) === NO_TRIANGLES && LINE_TYPES.test(product.type);
  const wholes = new Set(
    products
      .filter((product) => typeof outcomeOf(product) === "object")
      .map(({ row }) => ifc.relations.whole.first(row)),
  );
  const listed = products.filter((product) => !isLines(product));
  const skipped = listed.flatMap((product): SkippedObject[] => {
    const { row, globalId, name, type } = product;
    const reason = outcomeOf(product);
    // An assembly often has only an axis of its own, and is drawn through its parts.
    return typeof reason !== "string" || (reason === NO_TRIANGLES && wholes.has(row))
      ? []
      : [{ globalId, name, type, reason }];
  });
  const storeys = readStoreys(
    ifc,
    placements,
    listed.map(({ row }) => row),
  );
  const bodyOf = (product: Product): Body | undefined => {
    const outcome = outcomeOf(product);
    return typeof outcome === "object" ? outcome : undefined;
  };
  const objects = assemble(ifc, listed, { ...storeys, bodyOf, recordHashes, shapes });
  const lineObjects = products.length - listed.length;
  return {
    objects,
    storeys: storeys.storeys,
    facts: {
      schema: ifc.schema.name,
      application: readApplication(file),
      projectGlobalId: file.first("IFCPROJECT")?.text(0) || null,
      encoding: file.encoding,
      lengthUnit: { symbol: units.length.symbol, metres: units.length.factor },
      mapConversion: readMapConversion(file, units),
      skipped,
      warnings: warningsFor(ifc, {
        ...ifc.products,
        objects,
        skipped,
        lineObjects,
        encodingWasChosen: Boolean(options.encoding),
      }),
    },
  };
}

function storeRecords(ifc: OpenIfc, options: ReadOptions, hashes: Map<ObjectKey, number>): Promise<void> {
  const { products } = ifc.products;
  const readRecord = recordReader(ifc);
  return options.storeRecords(
    products.map(({ row, key }) => ({
      key,
      read: () => {
        const record = readRecord(row, key);
        options.onProgress("properties", hashes.set(key, record.hash).size / products.length);
        return record;
      },
    })),
  );
}

export async function readIfc(options: ReadOptions): Promise<Omit<Model, "packs">> {
  const pool = new TessellatorPool(options.limits.elementSeconds);
  try {
    return await readWith(pool, options);
  } finally {
    await pool.close();
  }
}
