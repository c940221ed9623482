import { editModel } from "@/core/edits/edit-model";
import { can, lacking } from "@/core/models/capabilities";
import { readModel } from "@/core/models/model-file";
import { READERS } from "../readers/readers";
import { BuildFolder } from "./build-folder";
import type { ExportOptions } from "./build-request";

export async function runExport(options: ExportOptions): Promise<null> {
  const model = editModel(await readModel(new BuildFolder(options.buildDir).read), options.edits);
  const { facts } = model.uploaded;
  const { writeEdited } = READERS[facts.format];
  if (!writeEdited || !can(facts, "downloadWithEdits")) throw lacking(facts, "downloadWithEdits");
  await writeEdited({ ...options, encoding: facts.encoding }, model, options.outFile);
  return null;
}
