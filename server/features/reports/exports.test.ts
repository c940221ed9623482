import { randomUUID } from "node:crypto";
import ExcelJS from "exceljs";
import { strFromU8, unzipSync } from "fflate";
import sharp from "sharp";
import { beforeAll, describe, expect, it } from "vitest";
import { startOfDay } from "@/core/issues/time";
import { exportUrl } from "@/core/reports/urls";
import { bcfSchemaErrors } from "@/server/features/bcf/testing/schema-errors";
import { uploadModel } from "@/server/testing/client";
import { hasCorpus } from "@/server/testing/corpus";
import { scratchDirectory } from "@/server/testing/scratch";
import { type Team, testServer } from "@/server/testing/test-server";
import { writeSampleModels } from "@/workers/sample/write-sample";
import { addExampleIssues, FORMULA, SCRIPTS } from "./testing/example-issues";
import { extractImages, extractLinks, extractText, getDocumentProxy } from "./testing/read-pdf";
import { runExport } from "./testing/run-export";

const server = testServer();
const folder = scratchDirectory();
let team: Team;
let ids: string[];

const make = (request) => runExport(team.viewer, { projectId: team.projectId, ...request });

async function makePdf(request = {}) {
  const pdf = await getDocumentProxy(new Uint8Array((await make({ format: "pdf", ...request })).bytes));
  const pages = (await extractText(pdf)).text.map((page) => page.replace(/\s+/g, " "));
  return { pdf, pages, pageOf: (number: number) => pages.findIndex((page) => page.startsWith(`Issue #${number} `)) };
}

async function shareOf(picture: Uint8Array, test: (red: number, green: number, blue: number) => boolean) {
  const pixels = await sharp(picture).removeAlpha().raw().toBuffer();
  let count = 0;
  for (let at = 0; at < pixels.length; at += 3) count += Number(test(pixels[at], pixels[at + 1], pixels[at + 2]));
  return (3 * count) / pixels.length;
}

beforeAll(async () => {
  team = await server.createTeam();
  const models = [];
  for (const path of await writeSampleModels(folder)) models.push(await uploadModel(team.owner, team.projectId, path));
  ids = await addExampleIssues(await server.callerFor(team.owner), team.projectId, models);
  const logo = await sharp({ create: { width: 300, height: 100, channels: 3, background: "#246" } })
    .png()
    .toBuffer();
  await team.editor.api.reports.setLogo.mutate({ projectId: team.projectId, image: logo.toString("base64") });
}, 180_000);

describe("a PDF report", { timeout: 120_000 }, () => {
  let report: Awaited<ReturnType<typeof makePdf>>;
  beforeAll(async () => {
    report = await makePdf();
  }, 120_000);

  it("has a cover with the logo, a summary, contents that give the right pages, and page numbers", async () => {
    const { pdf, pages, pageOf } = report;
    expect(pages[0]).toMatch(/Test project Issue report Filter All issues Date .* Prepared by The viewer/);
    expect(await extractImages(pdf, 1)).toMatchObject([{ width: 300, height: 100 }]);
    expect(pages[1]).toMatch(/5 ?Issues 4 ?Open 1 ?Overdue 0 ?Resolved 1 ?Closed By status Open 4 Closed 1/);
    expect(pages[2]).toContain(`#5 Nowhere in particular Open ${pageOf(5) + 1}`);
    expect(pages.at(-1)).toContain(`Page ${pages.length} of ${pages.length}`);
  });

  it("shows an issue's fields, a drawn snapshot, its storey's plan, objects, comments and a link back", async () => {
    const { pdf, pages, pageOf } = report;
    for (const text of [
      "Priority High",
      "Assignee Coordinator",
      "Supply duct 1-06",
      "IfcBeam",
      "Asked the engineer.",
    ]) {
      expect(pages[pageOf(1)]).toContain(text);
    }
    expect((await extractImages(pdf, pageOf(1) + 1)).map(({ width }) => width)).toEqual([1200, 700]);
    expect((await extractLinks(pdf)).links).toContain(
      `${server.services.config.url}/projects/${team.projectId}?issue=1`,
    );
  });

  it.each(SCRIPTS)("prints %s as text that can be selected", (text) => {
    expect(report.pages[report.pageOf(2)].replaceAll(" ", "")).toContain(text.replaceAll(" ", ""));
  });

  it("lets long text flow over pages and loses none of it", () => {
    const own = report.pages.slice(report.pageOf(3), report.pageOf(4));
    expect(own.length).toBeGreaterThan(1);
    expect(own.join(" ").match(/decision\./g)).toHaveLength(120);
    expect(own.at(-1)).toContain("The end.");
  });

  it("puts several issues on a Letter page in the compact layout", async () => {
    const { pdf, pages } = await makePdf({ layout: "compact", paper: "Letter" });
    expect((await pdf.getPage(1)).view).toEqual([0, 0, 612, 792]);
    expect(pages).toHaveLength(4);
    expect(pages[3]).toMatch(/#1 Duct ran.*#5 Nowhere/);
  });

  it("shows the issues as they stood on a past date, and filters by that state", async () => {
    const period = { kind: "as-of", date: startOfDay("2025-03-20") };
    const text = (await makePdf({ period, filter: { status: ["Open"], type: ["Clash"] } })).pages.join();
    expect(text).toMatch(/Status: Open; Type: Clash.*Duct runs through a beam.*Asked the engineer/);
    expect(text).not.toMatch(/Duct ran|Lowered in|Closed 1|Issue #2/);
  });

  it("shows only what changed between two dates", async () => {
    const period = { kind: "changes", from: startOfDay("2025-05-01"), to: startOfDay("2025-06-01") };
    const text = (await makePdf({ period, filter: { meaning: ["open"] } })).pages.join();
    expect(text).toMatch(/Coordinator changed the status from Open to Closed.*Lowered in the new revision/);
    expect(text).not.toMatch(/Asked the engineer|Issue #2/);
  });

  it("gives a review's minutes: who was there, and what was said and changed", async () => {
    const { owner, projectId } = team;
    const { id: reviewId } = await owner.api.reviews.start.mutate({ projectId, title: "Weekly", agenda: [ids[4]] });
    await owner.api.issues.addComment.mutate({ id: randomUUID(), issueId: ids[4], text: "Agreed on site." });
    await owner.api.issues.update.mutate({ issueId: ids[4], changes: { priority: "Low" } });
    await owner.api.reviews.end.mutate({ reviewId });
    const text = (await makePdf({ period: { kind: "review", reviewId } })).pages.join();
    expect(text).toMatch(/Minutes: Weekly.*Present Coordinator.*Issue #5.*priority to Low.*Agreed on site/);
    expect(text).not.toContain("Issue #1");
  });

  it("says so when no issue matches", async () => {
    expect((await makePdf({ layout: "full", filter: { text: "no such word" } })).pages[1]).toContain(
      "No issue matches.",
    );
  });
});

describe("the other formats", { timeout: 120_000 }, () => {
  it("give a spreadsheet with thumbnails, real dates in the user's zone, a filter row, and no formulas", async () => {
    const { bytes } = await make({ format: "xlsx", timeZone: "Asia/Tokyo" });
    const sheet = (await new ExcelJS.Workbook().xlsx.load(bytes)).getWorksheet("Issues");
    const cell = (number: number, heading: string) =>
      sheet.getRow(number + 1).getCell(sheet.getRow(1).values.indexOf(heading));
    expect(cell(4, "Title")).toMatchObject({ type: ExcelJS.ValueType.String, value: FORMULA });
    expect(cell(1, "Raised").value).toEqual(new Date("2025-03-01T18:00:00Z"));
    expect(cell(2, "Due").value).toEqual(new Date("2025-04-01T00:00:00Z"));
    expect(sheet.autoFilter).toBe("A1:U6");
    expect(sheet.getImages().map(({ range }) => range.tl.nativeRow)).toEqual([1, 2, 3, 4]);
  });

  it("give a CSV file in which no cell starts a formula", async () => {
    const { bytes, headers } = await make({ format: "csv", filter: { id: [ids[3]] } });
    const [heading, row] = bytes.toString().split("\r\n");
    expect(heading).toMatch(/^\ufeffNumber,Title,Status,/);
    expect(row).toContain(`4,"'${FORMULA.replaceAll('"', '""')}",Open,`);
    expect(row).toContain(`,2025-03-04 09:00:00,,"'+1;' -2",`);
    expect(headers.get("content-disposition")).toMatch(
      /^attachment; filename="Test project issues \d{4}-\d\d-\d\d.csv"/,
    );
  });

  it("give one HTML file that loads nothing, and in which users' text stays text", async () => {
    const page = (await make({ format: "html" })).bytes.toString();
    expect(page).toContain("&lt;script&gt;x&lt;/script&gt;");
    expect(page).not.toMatch(/<script|<link|src="(?!data:)|url\((?!data:)/);
    expect(page.match(/<img /g)).toHaveLength(5);
  });

  it.each(["3.0", "2.1"])("give BCF %s with a snapshot for each viewpoint, and markup burnt in", async (version) => {
    const { bytes, warnings } = await make({ format: `bcf-${version}` });
    const files = unzipSync(bytes);
    const snapshotOf = (id: string) => files[`${id}/snapshot.png`] ?? files[`${id}/snapshot.jpg`];
    expect(warnings.filter((warning) => !warning.includes("has no type"))).toEqual([]);
    expect(strFromU8(files[`${ids[1]}/viewpoint.bcfv`])).toMatch(/<Selection>\s*<Component IfcGuid.*<Line>/s);
    for (const id of ids.slice(0, 2))
      expect(await shareOf(snapshotOf(id), (red, _, blue) => blue > red + 80)).toBeGreaterThan(0.005);
    expect(await sharp(snapshotOf(ids[3])).metadata()).toMatchObject({ width: 1500, height: 1000 });
    expect(await shareOf(snapshotOf(ids[3]), (red, green) => red > 200 && green < 60)).toBeGreaterThan(0.002);
    expect(await shareOf(snapshotOf(ids[3]), (red, _, blue) => blue > 200 && red < 60)).toBeGreaterThan(0.001);
  });

  it.runIf(hasCorpus).each(["3.0", "2.1"])("give BCF %s that fits the official schemas", async (version) => {
    const { bytes } = await make({ format: `bcf-${version}` });
    expect(await bcfSchemaErrors(bytes, version)).toEqual([]);
  });
});

describe("an export", { timeout: 60_000 }, () => {
  it("is refused to an outsider, and gone once it is removed", async () => {
    const { projectId, outsider, viewer } = team;
    const { id: exportId } = await make({ format: "csv" });
    await expect(runExport(outsider, { projectId, format: "csv" })).rejects.toThrow(/not one of its members/);
    expect((await outsider.fetch(exportUrl(projectId, exportId))).status).toBe(404);
    await viewer.api.reports.dismiss.mutate({ projectId, exportId });
    expect((await viewer.fetch(exportUrl(projectId, exportId))).status).toBe(404);
  });

  it("names what is wrong with a request", async () => {
    await expect(make({ format: "pdf", period: { kind: "changes", from: 2, to: 1 } })).rejects.toThrow(
      /before the start/,
    );
    await expect(make({ format: "pdf", timeZone: "Mars/Olympus" })).rejects.toThrow(/time zone/);
    const logo = { projectId: team.projectId, image: "bm8=" };
    await expect(team.editor.api.reports.setLogo.mutate(logo)).rejects.toThrow(/not a PNG/);
    await expect(team.commenter.api.reports.setLogo.mutate(logo)).rejects.toThrow(/editor role/);
  });
});
