import type { Model } from "@/core/models/model";
import type { ObjectKey } from "@/core/models/object-ref";
import type { ReadOptions } from "../readers/model-reader";
import { assemble } from "./assemble";
import { makeBodies } from "./geometry/make-bodies";
import { readApplication, readStatedName } from "./ifc-source";
import { type OpenIfc, withOpenIfc } from "./open-ifc";
import { readMapConversion } from "./read-map-conversion";
import { readingsOf } from "./readings";
import { recordReader } from "./records/record-reader";
import { warningsFor } from "./warnings";

async function readRecords(ifc: OpenIfc, { storeRecords, onProgress }: ReadOptions): Promise<Map<ObjectKey, number>> {
  const { products } = ifc.products;
  const readRecord = recordReader(ifc);
  const hashes = new Map<ObjectKey, number>();
  await storeRecords(
    products.map(({ row, key }) => ({
      key,
      read: () => {
        const record = readRecord(row, key);
        onProgress("properties", hashes.set(key, record.hash).size / products.length);
        return record;
      },
    })),
  );
  return hashes;
}

async function readModel(ifc: OpenIfc, options: ReadOptions): Promise<Omit<Model, "packs">> {
  const { file, units, products } = ifc;
  const { shapes, knownBodies, onProgress } = options;
  const [bodies, recordHashes] = await Promise.all([
    makeBodies(ifc, {
      shapes,
      knownBodies,
      onProgress: (share) => onProgress("geometry", share),
    }),
    readRecords(ifc, options),
  ]);
  const readingOf = await readingsOf(ifc, options.previousVersion);
  const assembled = assemble(ifc, { bodies, recordHashes, shapes, readingOf });
  return {
    objects: assembled.objects,
    storeys: assembled.storeys,
    facts: {
      format: "ifc",
      capabilities: ["properties", "edits", "ids", "clashes", "downloadWithEdits"],
      schema: ifc.schema.name,
      application: readApplication(file),
      tasks: file.rowsWhere((type) => type === "IFCTASK").length,
      projectGlobalId: file.first("IFCPROJECT")?.text(0) || null,
      ...readStatedName(file),
      encoding: file.encoding,
      lengthUnit: { symbol: units.length.symbol, metres: units.length.factor },
      mapConversion: readMapConversion(file, units),
      skipped: assembled.skipped,
      incomplete: assembled.incomplete,
      warnings: warningsFor(ifc, { ...products, ...assembled, encodingWasChosen: Boolean(options.encoding) }),
    },
  };
}

export function readIfc(options: ReadOptions): Promise<Omit<Model, "packs">> {
  return withOpenIfc(
    { ...options, makesAllBodies: options.knownBodies.size === 0 },
    (ifc) => readModel(ifc, options),
    (share) => options.onProgress("reading", share),
  );
}
