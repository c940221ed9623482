import { gzipSync, strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { BUILD_FILES } from "@/core/models/build-files";
import { encodeModel, readModel } from "@/core/models/model-file";
import { BuildFolder } from "../build/build-folder";
import { testBuilds } from "../build/testing/builds";
import { TinyIfc } from "../ifc/testing/tiny-ifc";
import { chooseReader, READERS } from "./readers";

const { file, build, edit } = testBuilds();
const ifc = strToU8(new TinyIfc().text());

test.each([
  ["plain", ifc],
  ["zipped", zipSync({ "model.dat": ifc })],
  ["gzipped", gzipSync(ifc)],
])("%s IFC is known by its content, under another format's name", async (_, content) => {
  expect(await chooseReader({ input: file(content, "model.pdf") })).toBe(READERS.ifc);
});

test("a file that is only named as IFC gets no reader, and is told what it is", async () => {
  const input = file(zipSync({ "model.ifc": strToU8("%PDF-1.7") }));
  await expect(chooseReader({ input })).rejects.toThrow("This is a PDF");
});

test("a build records its format and capabilities, and refuses what they leave out", async () => {
  const built = await build(file(ifc));
  expect(built.summary).toMatchObject({
    format: "ifc",
    capabilities: ["properties", "edits", "ids", "clashes", "downloadWithEdits"],
  });
  const model = await readModel(built.read);
  const facts = { ...model.facts, capabilities: [] };
  await new BuildFolder(built.directory).write(BUILD_FILES.model, encodeModel({ ...model, facts }));
  await expect(edit(built, [])).rejects.toThrow("This IFC model cannot be edited.");
});
