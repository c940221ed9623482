import type { ModelFormat } from "@/core/formats/formats";
import { ifcReader } from "../ifc/reader";
import type { ModelInput, ModelReader } from "./model-reader";
import { unknownFormat } from "./unknown-format";
import { readHead } from "./unpack";

export const READERS: Record<ModelFormat, ModelReader> = {
  ifc: ifcReader,
};

/** Goes by the content, whatever the file's name. */
export async function chooseReader({ input }: Pick<ModelInput, "input">): Promise<ModelReader> {
  const head = await readHead(input);
  const reader = Object.values(READERS).find(({ recognises }) => recognises(head));
  if (!reader) throw unknownFormat(head);
  return reader;
}
