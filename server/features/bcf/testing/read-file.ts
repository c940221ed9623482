import { readBcf } from "@/core/bcf/read-bcf";
import { DEFAULT_LIMITS } from "@/core/limits";
import { withZip } from "../read-zip";
import { hashOf } from "../rewrite-file";

export function readBcfFile(path: string, limits = DEFAULT_LIMITS) {
  return withZip(path, limits, (archive) => readBcf(archive, { limits, keepFile: async (bytes) => hashOf(bytes) }));
}
