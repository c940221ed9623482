import { expect, test } from "vitest";
import { readBcf } from "@/core/bcf/read-bcf";
import { projectPoint } from "@/core/geometry/frames";
import { DEFAULT_LIMITS } from "@/core/limits";
import { toPicture } from "@/core/viewpoints/camera";
import { writeResultsBcf } from "./results-bcf";
import { resultsHtml } from "./results-html";
import type { ResultsReport } from "./results-report";

const duct = { modelId: "Ducts.ifc", key: "0DuctDuctDuctDuctDuct0#2", name: "<b>Duct</b>", type: "IfcDuctSegment" };
const beam = { modelId: "Frame.ifc", key: "0BeamBeamBeamBeamBeam0", name: "", type: "IfcBeam" };
const point = projectPoint([10, 20, 3]);
const report: ResultsReport = {
  title: "Ducts & frame",
  date: new Date("2026-03-01T09:30:00Z"),
  facts: [["Tolerance", "10 mm"]],
  passedRules: ["Doors have a width"],
  results: [
    { id: "a", rule: "Hard clash", message: "They overlap by 80 mm.", objects: [duct, beam], point, note: "Issue #4" },
    { id: "b", rule: "Syntax", message: "A bracket is open.", objects: [], required: "“)”", found: "“;”", line: 12 },
  ],
};

async function topicsOf(source: ResultsReport) {
  const files = new Map<string, Uint8Array>();
  const addFile = async (path, content) => void files.set(path, Buffer.from(content));
  await writeResultsBcf({ addFolder: async () => {}, addFile }, source, { kind: "clash" });
  const archive = { paths: [...files.keys()], read: async (path) => files.get(path) };
  return (await readBcf(archive, { limits: DEFAULT_LIMITS, keepFile: async () => "" })).topics;
}

test("the HTML says all that is known of each result, and keeps names as text", () => {
  const page = [...resultsHtml(report)].join("");
  const parts = ["Ducts &amp; frame", "10 mm", "&lt;b&gt;Duct", "0DuctDuctDuctDuctDuct0<", "10.00, 20.00, 3.00"];
  for (const part of [...parts, "Issue #4", "Required: “)”", "Found: “;”", "Line 12", "Doors have a width"]) {
    expect(page).toContain(part);
  }
  expect(page).not.toContain("<b>Duct");
});

test("the BCF has a topic for each result, whose viewpoint selects its objects and looks at its point", async () => {
  const topics = await topicsOf(report);
  const clash = topics.find(({ title }) => title === "Hard clash: <b>Duct</b> and IfcBeam");
  const { camera, selection } = clash.viewpoints[0].viewpoint;
  expect(selection.map(({ key }) => key)).toEqual(["0DuctDuctDuctDuctDuct0", beam.key]);
  expect(Math.hypot(toPicture(camera, point).x, toPicture(camera, point).y)).toBeLessThan(1e-6);
  expect(clash.pin).toEqual(point);
  expect(topics.find(({ title }) => title === "Syntax").description).toContain("Line 12");
});

test("a result has the same topic in a later export", async () => {
  const [later] = await topicsOf({ ...report, date: new Date(), results: report.results.slice(1) });
  expect((await topicsOf(report)).map(({ guid }) => guid)).toContain(later.guid);
});
