import { beforeAll } from "vitest";
import { writeSampleModels } from "@/workers/sample/write-sample";
import { scratchDirectory } from "./scratch";

/** The paths of the sample's IFC files, written before the suite's first test. */
export function sampleFiles() {
  const files = { folder: scratchDirectory(), architecture: "", structure: "", ducts: "" };
  beforeAll(async () => {
    [files.architecture, files.structure, files.ducts] = await writeSampleModels(files.folder);
  });
  return files;
}
