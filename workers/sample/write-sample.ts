import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { writeArchitecture } from "./models/architecture";
import { writeDucts } from "./models/ducts";
import { writeStructure } from "./models/structure";
import { SAMPLE_MODELS, type SampleModel, sampleFileName } from "./sample-building";

const WRITERS: Record<SampleModel, () => string> = {
  Architecture: writeArchitecture,
  Structure: writeStructure,
  Ducts: writeDucts,
};

/** Writes the sample's IFC files, always with the same bytes, and gives their paths in the order of SAMPLE_MODELS. */
export async function writeSampleModels(directory: string): Promise<string[]> {
  await mkdir(directory, { recursive: true });
  return Promise.all(
    SAMPLE_MODELS.map(async (model) => {
      const path = join(directory, sampleFileName(model));
      await writeFile(path, WRITERS[model]());
      return path;
    }),
  );
}
