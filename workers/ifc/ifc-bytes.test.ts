import { gzipSync, strToU8, zipSync } from "fflate";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { testBuilds } from "../build/testing/builds";
import { readIfcBytes } from "./ifc-bytes";
import { TinyIfc } from "./testing/tiny-ifc";

const { file, path } = testBuilds();
const text = new TinyIfc({ storeyName: "Étage" }).text();
const bytes = strToU8(text);
const read = (content: string | Uint8Array, limit = 1e6) => readIfcBytes(file(content, "upload"), limit);

test.each([
  ["a byte-order mark", `\ufeff${text}`],
  ["UTF-16", iconv.encode(text, "utf-16le", { addBOM: true })],
  ["UTF-16 with the high byte first and no mark", iconv.encode(text, "utf-16be")],
  ["UTF-32", iconv.encode(text, "utf-32le", { addBOM: true })],
  ["a zip", zipSync({ "a.IFC": bytes })],
  ["a zip whose one file has no ending", zipSync({ model: bytes })],
  [
    "a zipped folder from a Mac",
    zipSync({ job: { "a.ifc": bytes, "notes.txt": bytes }, __MACOSX: { "._a.ifc": bytes } }),
  ],
  ["gzip", gzipSync(bytes)],
])("%s gives the same text as the clean file", async (_, content) => {
  expect(String(await read(content))).toBe(text);
});

test.each([
  ["an empty file", "", /is empty/],
  ["blank lines", "\r\n \r\n", /is empty/],
  ["ifcXML", '<?xml version="1.0"?><ifcXML xmlns="a"/>', /ifcXML/],
  ["a Revit file", Buffer.concat([Buffer.from("d0cf11e0a1b11ae1", "hex"), Buffer.alloc(9000)]), /Revit/],
  ["a spreadsheet", "a;b\n1;2", /does not begin with/],
  ["half a zip", zipSync({ "a.ifc": bytes }).subarray(0, 200), /damaged or cut short/],
  ["a zip with a flipped byte", Buffer.from(zipSync({ "a.ifc": bytes }, { level: 0 })).fill("X", 300, 301), /checksum/],
  ["a zip of other things", zipSync({ "a.txt": bytes, "b.txt": bytes }), /no IFC file/],
  ["a zip of two models", zipSync({ "a.ifc": bytes, "b.ifc": bytes }), /2 IFC files \(a.ifc, b.ifc\)/],
])("%s is refused with its cause", async (_, content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test("a missing file is refused", async () => {
  await expect(readIfcBytes(path("absent.ifc"), 1e6)).rejects.toThrow(/does not exist/);
});

test("the limit holds for a plain file, and for a zip that lies about its size", async () => {
  const large = text.padEnd(50_000);
  const zip = Buffer.from(zipSync({ "a.ifc": strToU8(large) }));
  zip.writeUInt32LE(10, zip.indexOf("PK\x01\x02") + 24);
  for (const content of [large, zip]) await expect(read(content, 10_240)).rejects.toThrow(/limit of 10 kB/);
});

test("a zip that understates its size is read whole, and one with an entry outside itself is refused", async () => {
  const zip = Buffer.from(zipSync({ "a.ifc": strToU8(text) }));
  zip.writeUInt32LE(10, zip.indexOf("PK\x01\x02") + 24);
  expect(String(await read(zip))).toBe(text);
  await expect(read(zipSync({ "../a.ifc": strToU8(text) }))).rejects.toThrow(/\.\.\/a.ifc/);
});
