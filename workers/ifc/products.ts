import { createHash } from "node:crypto";
import { groupBy } from "@/core/collections";
import { message } from "@/core/messages/message";
import type { Message } from "@/core/messages/wording";
import { globalIdFrom } from "@/core/models/global-id";
import { byKey, compareText } from "@/core/models/model";
import type { ObjectKind } from "@/core/models/model-geometry";
import { type ObjectKey, objectKey } from "@/core/models/object-ref";
import { NO_TRANSFORM, type Transform } from "@/core/models/transform";
import { type BodyDefinition, type BodySource, bodyDefiner } from "./geometry/body-definition";
import { OBJECT_PLACEMENT, REPRESENTATION } from "./geometry/placements";
import type { Row } from "./step/step-index";
import { isContainer } from "./storeys";

/** An IfcProduct that has a representation, or is an assembly of ones that do. */
export interface Product {
  readonly row: Row;
  readonly key: ObjectKey;
  readonly globalId: string;
  readonly name: string;
  readonly type: string;
  readonly kind: ObjectKind;
  readonly placement: Transform;
  readonly definition?: BodyDefinition;
  /** Why it has no definition, although it has a representation. */
  readonly problem?: Message;
}

export interface Products {
  /** In order of key. */
  readonly products: readonly Product[];
  /** How many objects have the GlobalId of another, and how many have none. */
  readonly repeated: number;
  readonly unnamed: number;
}

type Unkeyed = Omit<Product, "key">;

export const USABLE_GLOBAL_ID = /^[^#\s][^#]{0,99}$/;

function kindOf(type: string): ObjectKind {
  if (/^Ifc(Space|ExternalSpatialElement)$/.test(type)) return "space";
  return /^Ifc(Opening|VoidingFeature|\w+EdgeFeature)/.test(type) ? "opening" : "element";
}

function contentOf({ type, name, definition, placement }: Unkeyed): string {
  return `${type} ${name} ${definition?.sourceHash} ${placement.map((value) => Math.round(value * 1000)).join()}`;
}

function assignKeys(found: readonly Unkeyed[]): Products {
  const named = found.map((product) => {
    if (USABLE_GLOBAL_ID.test(product.globalId)) return product;
    return { ...product, globalId: globalIdFrom(createHash("sha1").update(contentOf(product)).digest()) };
  });
  const unnamed = named.filter((product, index) => product !== found[index]).length;
  const byGlobalId = groupBy(named, ({ globalId }) => globalId);
  const products = [...byGlobalId].flatMap(([globalId, group]) => {
    const ordered = group.map((product) => ({ product, content: group.length > 1 ? contentOf(product) : "" }));
    ordered.sort((a, b) => compareText(a.content, b.content));
    return ordered.map(({ product }, index) => ({ ...product, key: objectKey(globalId, index + 1) }));
  });
  return { products: products.sort(byKey), repeated: products.length - byGlobalId.size, unnamed };
}

export function findProducts(source: BodySource): Products {
  const { file, types, relations, placements } = source;
  const defineBody = bodyDefiner(source);
  const isProduct = (type: string): boolean => types.get(type)?.isProduct === true;

  function describe(row: Row): Unkeyed {
    const entity = file.entity(row);
    const type = types.get(entity.type)?.name ?? entity.type;
    const representation = entity.ref(REPRESENTATION);
    const placement = placements.resolve(entity.ref(OBJECT_PLACEMENT));
    const facts = {
      row,
      globalId: entity.text(0),
      name: entity.text(2),
      type,
      kind: kindOf(type),
      placement: placement ?? NO_TRANSFORM,
    };
    if (representation === undefined || !file.typeOf(representation).includes("PRODUCT")) return facts;
    if (!isProduct(entity.type)) return { ...facts, problem: message("ifc.unknownProduct") };
    if (!placement) return { ...facts, problem: message("ifc.noPlacement") };
    try {
      return { ...facts, definition: defineBody(row, representation, placement) };
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      return { ...facts, problem: message("ifc.nestedTooDeeply") };
    }
  }

  // A type that no schema knows is looked at too, so that an object of it is not lost without a word.
  const mayBeProduct = (type: string): boolean => isProduct(type) || types.get(type)?.name === type;
  const all = new Map(file.rowsWhere(mayBeProduct).map((row) => [row, describe(row)]));
  const wanted = new Set([...all.values()].filter(({ definition, problem }) => definition ?? problem));
  for (const { row } of wanted) {
    const whole = all.get(relations.whole.first(row) ?? -1);
    if (whole && !isContainer(file.typeOf(whole.row))) wanted.add(whole);
  }
  return assignKeys([...wanted]);
}
