import type { SkippedObject } from "@/core/models/build-summary";
import type { ModelObject, Reading, Shapes } from "@/core/models/model";
import type { Storey } from "@/core/models/object-list";
import type { ObjectKey } from "@/core/models/object-ref";
import { tightBox } from "@/core/models/placed-vertices";
import { LINE_TYPES } from "@/core/models/reader-differences";
import { hashText } from "@/core/models/text-hash";
import { keepsAxes, transformBox } from "@/core/models/transform";
import type { BodyDefinition } from "./geometry/body-definition";
import { KIND_COLORS, objectColors } from "./geometry/colors";
import { NO_SOLIDS, type Outcome } from "./geometry/make-bodies";
import type { OpenIfc } from "./open-ifc";
import type { Product } from "./products";
import { materialOf } from "./relations";
import type { Row } from "./step/step-index";
import { isContainer, readStoreys } from "./storeys";

export interface Ingredients {
  readonly bodies: ReadonlyMap<BodyDefinition, Outcome>;
  readonly recordHashes: ReadonlyMap<ObjectKey, number>;
  readonly shapes: Shapes;
  readonly readingOf?: (product: Product) => Reading;
}

export interface Assembled {
  readonly objects: readonly ModelObject[];
  readonly storeys: readonly Storey[];
  readonly skipped: readonly SkippedObject[];
  readonly incomplete: readonly SkippedObject[];
  /** How many grids, annotations and the like were left out. */
  readonly lineObjects: number;
}

/** Joins each product with its body, its record's hash and its place in the building. */
export function assemble(ifc: OpenIfc, { bodies, recordHashes, shapes, readingOf }: Ingredients): Assembled {
  const { file, relations, placements } = ifc;
  const outcomeOf = ({ definition, problem }: Product): Outcome =>
    (definition && bodies.get(definition)) ?? { problem };
  const products = ifc.products.products.filter(
    (product) => outcomeOf(product).problem !== NO_SOLIDS || !LINE_TYPES.test(product.type),
  );
  const { storeys, storeyOf } = readStoreys(
    ifc,
    placements,
    products.map(({ row }) => row),
  );
  const colorOf = objectColors(file);
  const elements = products.filter(({ kind, row }) => kind === "element" && !isContainer(file.typeOf(row)));
  const elementKeys = new Map<Row | undefined, ObjectKey>(elements.map(({ row, key }) => [row, key]));

  const objects = products.map((product): ModelObject => {
    const { row, key, globalId, name, type, kind, placement } = product;
    const body = outcomeOf(product).body ?? null;
    const box =
      body && (keepsAxes(placement) ? transformBox(placement, body.box) : tightBox(body.parts, placement, shapes));
    const storey = storeyOf(row);
    const parent = elementKeys.get(relations.whole.first(row)) ?? null;
    const host = elementKeys.get(relations.host.first(row)) ?? null;
    const color = KIND_COLORS[kind] ?? colorOf(type, materialOf(relations, row));
    const storeyName = storey === null ? "" : storeys[storey].name;
    const recordHash = hashText(`${recordHashes.get(key)} ${type} ${parent} ${storeyName} ${name}`);
    const reading = readingOf?.(product);
    return { key, globalId, name, type, kind, storey, parent, host, box, body, placement, color, recordHash, reading };
  });

  // An assembly often has only an axis of its own, and is drawn through its parts.
  const drawnThroughParts = new Set(objects.filter(({ body }) => body).map(({ parent }) => parent));
  const [skipped, incomplete]: SkippedObject[][] = [[], []];
  for (const product of products) {
    const { key, globalId, name, type } = product;
    const { body, problem } = outcomeOf(product);
    if (!problem || (problem === NO_SOLIDS && drawnThroughParts.has(key))) continue;
    (body ? incomplete : skipped).push({ key, globalId, name, type, reason: problem });
  }
  return { objects, storeys, skipped, incomplete, lineObjects: ifc.products.products.length - products.length };
}
