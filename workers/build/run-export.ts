import { writeFile } from "node:fs/promises";
import { editModel } from "@/core/edits/edit-model";
import { readModel } from "@/core/models/model-file";
import { editedIfc } from "../ifc/export/write-edited";
import { withOpenIfc } from "../ifc/open-ifc";
import { BuildFolder } from "./build-folder";
import type { ExportOptions } from "./build-model";

export async function runExport(options: ExportOptions): Promise<null> {
  const model = editModel(await readModel(new BuildFolder(options.buildDir).read), options.edits);
  const source = { ...options, encoding: model.uploaded.facts.encoding };
  await withOpenIfc(source, (ifc) => writeFile(options.outFile, editedIfc(ifc, model)));
  return null;
}
