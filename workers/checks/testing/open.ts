import { readSchema } from "@/workers/ifc/ifc-source";
import { readRelations } from "@/workers/ifc/relations";
import { StepFile } from "@/workers/ifc/step/step-file";
import type { CheckedIfc } from "../checked-ifc";

/** Opens a file as one without geometry, which saves the half second that a thread takes to start. */
export function openWithoutGeometry(content: string | Buffer): CheckedIfc {
  const file = new StepFile(Buffer.from(content));
  const products = { products: [], repeated: 0, unnamed: 0 };
  return { file, schema: readSchema(file), relations: readRelations(file), products };
}
