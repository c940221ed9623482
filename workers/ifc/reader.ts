import { writeFile } from "node:fs/promises";
import type { ModelReader } from "../readers/model-reader";
import { editedIfc } from "./export/write-edited";
import { beginsAsStep } from "./ifc-bytes";
import { withOpenIfc } from "./open-ifc";
import { readIfc } from "./read-ifc";

export const ifcReader: ModelReader = {
  recognises: beginsAsStep,
  read: readIfc,
  writeEdited: (source, model, outFile) => withOpenIfc(source, (ifc) => writeFile(outFile, editedIfc(ifc, model))),
};
