import { createHash } from "node:crypto";
import { type ResultObject, resultId } from "@/core/checks/result";
import { memoize } from "@/core/memoize";
import { globalIdFrom } from "@/core/models/global-id";
import { type ObjectKey, objectKey } from "@/core/models/object-ref";
import type { OpenIfc } from "@/workers/ifc/open-ifc";
import { USABLE_GLOBAL_ID } from "@/workers/ifc/products";
import { schemaOf } from "@/workers/ifc/schema/ifc-schema";
import type { Row } from "@/workers/ifc/step/step-index";

/** What the checks need of an open file. */
export type CheckedIfc = Pick<OpenIfc, "file" | "schema" | "relations" | "products">;

/** Gives 1 for a text that it has not seen before, then 2, and so on. */
export function occurrenceCounter(): (text: string) => number {
  const counts = new Map<string, number>();
  return (text) => {
    const count = (counts.get(text) ?? 0) + 1;
    counts.set(text, count);
    return count;
  };
}

/** Like `resultId`, and tells apart results that would have the same. */
export function distinctIds(): typeof resultId {
  const occurrenceOf = occurrenceCounter();
  return (...parts) => {
    const id = resultId(...parts);
    const occurrence = occurrenceOf(id);
    return occurrence === 1 ? id : resultId(...parts, occurrence);
  };
}

/** An object of the build has its key. Any other entity gets one that no object has. */
export function objectNamer(
  { file, schema, products: { products } }: CheckedIfc,
  modelId: string,
): (row: Row) => ResultObject {
  const definitions = schemaOf(schema.family);
  const built = new Map(products.map((product) => [product.row, product]));
  const occurrenceOf = occurrenceCounter();
  for (const { globalId } of products) occurrenceOf(globalId);
  const keyFor = (globalId: string): ObjectKey => objectKey(globalId, occurrenceOf(globalId));

  return memoize((row: Row): ResultObject => {
    const product = built.get(row);
    if (product) return { modelId, key: product.key, name: product.name, type: product.type };
    const entity = file.entity(row);
    const { name: type = entity.type, attributes = [] } = definitions.entity(entity.type) ?? {};
    const [globalId, name] = ["GlobalId", "Name"].map((wanted) =>
      entity.text(attributes.findIndex(({ name }) => name === wanted)),
    );
    const usable = USABLE_GLOBAL_ID.test(globalId)
      ? globalId
      : globalIdFrom(createHash("sha1").update(`${type} ${name}`).digest());
    return { modelId, key: keyFor(usable), name, type };
  });
}
