import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import Ajv from "ajv";
import { corpusPath } from "@/server/testing/corpus";

/** Draft 3 marks a property `required` on the property itself, where later drafts list it on the object. */
function modernized(schema) {
  const {
    $schema: _draft,
    id: _id,
    required: _required,
    format: _format,
    type,
    properties,
    items,
    $ref,
    ...rest
  } = schema;
  if ($ref) return { $ref: basename($ref) };
  const known = Object.entries(properties ?? {}).filter(([, property]) => property && typeof property === "object");
  return {
    ...rest,
    ...(type && { type: [type].flat().map(String) }),
    ...(items && { items: modernized(items) }),
    ...(properties && {
      properties: Object.fromEntries(known.map(([name, property]) => [name, modernized(property)])),
      required: known.filter(([, property]) => property.required === true).map(([name]) => name),
    }),
  };
}

/** Gives a function that lists what the official schema of that name finds wrong in a reply. */
export function jsonSchemas(api: "2.1" | "3.0" | "foundation-1.0") {
  const folder = corpusPath("bcf/api", api);
  const ajv = new Ajv({ strict: false, allErrors: true });
  for (const path of readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(".json"),
  )) {
    ajv.addSchema(
      modernized(JSON.parse(readFileSync(join(folder, path), "utf8").replace(/^\ufeff/, ""))),
      basename(path),
    );
  }
  return (name: string, reply: unknown) => (ajv.validate(`${name}.json`, reply) ? [] : ajv.errors);
}
