// Usage: fragments.cjs PEERS_FOLDER MODEL.ifc OUT.frag
const { readFileSync, writeFileSync } = require("node:fs");
const { createRequire } = require("node:module");
const { join, sep } = require("node:path");

async function main([peers, input, output]) {
  const { IfcImporter } = createRequire(join(peers, "package.json"))("@thatopen/fragments");
  const importer = new IfcImporter();
  importer.wasm = { path: join(peers, "node_modules", "web-ifc") + sep, absolute: true };
  const bytes = await importer.process({ bytes: readFileSync(input) });
  writeFileSync(output, bytes);
  console.log(JSON.stringify({ bytes: bytes.length }));
}

main(process.argv.slice(2));
