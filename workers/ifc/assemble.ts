import type { Message } from "@/core/messages/wording";
import type { SkippedObject } from "@/core/models/build-summary";
import type { Body, ModelObject, Shapes } from "@/core/models/model";
import type { Storey } from "@/core/models/object-list";
import type { ObjectKey } from "@/core/models/object-ref";
import { tightBox } from "@/core/models/placed-vertices";
import { hashText } from "@/core/models/text-hash";
import { keepsAxes, transformBox } from "@/core/models/transform";
import type { BodyPlan } from "./geometry/body-plan";
import { KIND_COLORS, objectColors } from "./geometry/colors";
import { NO_TRIANGLES } from "./geometry/make-bodies";
import type { OpenIfc } from "./open-ifc";
import type { Product } from "./products";
import { materialOf } from "./relations";
import type { Row } from "./step/step-index";
import { isContainer, readStoreys } from "./storeys";

/** These are lines by nature, so having no triangles is no fault of theirs. */
const LINE_TYPES =
  /^Ifc(Annotation|Grid|Alignment|Referent|Structural|Virtual|Linear|DistributionPort|Building(Storey)?$)/;

export interface Ingredients {
  readonly bodies: ReadonlyMap<BodyPlan, Body | Message>;
  readonly recordHashes: ReadonlyMap<ObjectKey, number>;
  readonly shapes: Shapes;
}

export interface Assembled {
  readonly objects: readonly ModelObject[];
  readonly storeys: readonly Storey[];
  readonly skipped: readonly SkippedObject[];
  /** How many grids, annotations and the like were left out. */
  readonly lineObjects: number;
}

/** Joins each product with its body, its record's hash and its place in the building. */
export function assemble(ifc: OpenIfc, { bodies, recordHashes, shapes }: Ingredients): Assembled {
  const { file, relations, placements } = ifc;
  const outcomeOf = ({ plan, problem }: Product): Body | Message | undefined => (plan ? bodies.get(plan) : problem);
  const products = ifc.products.products.filter(
    (product) => outcomeOf(product) !== NO_TRIANGLES || !LINE_TYPES.test(product.type),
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
    const outcome = outcomeOf(product);
    const body = outcome && "parts" in outcome ? outcome : null;
    const box =
      body && (keepsAxes(placement) ? transformBox(placement, body.box) : tightBox(body.parts, placement, shapes));
    const storey = storeyOf(row);
    const parent = elementKeys.get(relations.whole.first(row)) ?? null;
    const host = elementKeys.get(relations.host.first(row)) ?? null;
    const color = KIND_COLORS[kind] ?? colorOf(type, materialOf(relations, row));
    const storeyName = storey === null ? "" : storeys[storey].name;
    const recordHash = hashText(`${recordHashes.get(key)} ${type} ${parent} ${storeyName} ${name}`);
    return { key, globalId, name, type, kind, storey, parent, host, box, body, placement, color, recordHash };
  });

  // An assembly often has only an axis of its own, and is drawn through its parts.
  const drawnThroughParts = new Set(objects.filter(({ body }) => body).map(({ parent }) => parent));
  const skipped = products.flatMap((product): SkippedObject[] => {
    const { key, globalId, name, type } = product;
    const reason = outcomeOf(product);
    if (!reason || "parts" in reason || (reason === NO_TRIANGLES && drawnThroughParts.has(key))) return [];
    return [{ key, globalId, name, type, reason }];
  });
  return { objects, storeys, skipped, lineObjects: ifc.products.products.length - products.length };
}
