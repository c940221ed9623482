// Usage: ifc-lite.js PEERS_FOLDER MODEL.ifc
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [peers, input] = process.argv.slice(2);
const entry = join(peers, "node_modules", "@ifc-lite", "geometry", "dist", "index.js");
const { GeometryProcessor } = await import(pathToFileURL(entry));
const processor = new GeometryProcessor();
await processor.init();
const { totalTriangles } = await processor.process(readFileSync(input));
console.log(JSON.stringify({ triangles: totalTriangles }));
