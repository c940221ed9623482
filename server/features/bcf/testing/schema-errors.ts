import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { unzipSync } from "fflate";
import { validateXML } from "xmllint-wasm";

const SCHEMA_OF: [RegExp, string][] = [
  [/\/markup\.bcf$/, "markup.xsd"],
  [/\.bcfv$/, "visinfo.xsd"],
  [/^bcf\.version$/, "version.xsd"],
  [/^project\.bcfp$/, "project.xsd"],
  [/^extensions\.xml$/, "extensions.xsd"],
  [/^documents\.xml$/, "documents.xsd"],
];

/**
 * What the official schemas find wrong in these BCF files; empty where all are valid. The schemas are in the corpus,
 * so this needs SNAGLINE_CORPUS. It imports no test runner, so that browser tests can use it too.
 */
export async function bcfSchemaErrors(zips: Uint8Array | Uint8Array[], version: "2.1" | "3.0") {
  const folder = join(resolve(process.env.SNAGLINE_CORPUS ?? "."), "bcf/schemas", version);
  const schemas = readdirSync(folder).map((fileName) => ({
    fileName,
    contents: readFileSync(join(folder, fileName), "utf8"),
  }));
  const entries = [zips].flat().flatMap((zip, index) =>
    Object.entries(unzipSync(zip)).map(([path, contents]) => {
      return { path, contents, fileName: `${index}_${path.replace(/[^\w.-]/g, "_")}` };
    }),
  );
  const errors: string[] = [];
  for (const [pattern, schemaName] of SCHEMA_OF) {
    const xml = entries
      .filter(({ path }) => pattern.test(path))
      .map(({ fileName, contents }) => ({ fileName, contents }));
    if (xml.length === 0 && schemaName === "version.xsd") errors.push("bcf.version is missing.");
    if (xml.length === 0) continue;
    const result = await validateXML({
      xml,
      schema: schemas.filter(({ fileName }) => fileName === schemaName),
      preload: schemas.filter(({ fileName }) => fileName !== schemaName),
      maxMemoryPages: 8192,
    });
    if (!result.valid) errors.push(result.rawOutput.replace(/.* validates\n/g, ""));
  }
  return errors;
}
