import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { runImport } from "@/server/reports/testing/run-export";
import { startUpload, whenBuilt } from "@/server/testing/client";
import { test } from "./support/fixtures";

const C = "/work/shared/corpus";
const OUT = "/tmp/scratch/ci/shots/bcf";
mkdirSync(OUT, { recursive: true });
const cases = (v) =>
  readdirSync(`${C}/bcf/${v}/Visualization`, { recursive: true })
    .filter((n) => /\.bcf(zip)?$/.test(n) && !(v < "3" && /Component ?Selection|Camera/.test(n)))
    .map((n) => `${C}/bcf/${v}/Visualization/${n}`);
const IFC = [`${C}/bcf/IFCs/Architectural.ifc`, `${C}/bcf/IFCs/MEP.ifc`];
const S = `${C}/ifc/fed-schependomlaan/`;
const sets = {
  v3: [IFC, cases("3.0")],
  v2: [IFC, [...cases("2.0"), ...cases("2.1")]],
  staal: [
    [
      "BERNTS-Staalconstructie.ifc",
      "ROOT-staal.ifczip",
      "XELLA-Begane_grond.ifc",
      "MULTICOM-Prefab.ifc",
      "V_L_Constructief.ifc",
    ].map((n) => S + n),
    [`${C}/bcf/vendors/schependomlaan/Controle_staalconstructie_27-03-2015.bcfzip`],
  ],
};
for (const [name, [models, files]] of Object.entries(sets))
  test(`look ${name}`, async ({ admin, openAs }) => {
    const { id: projectId } = await admin.api.projects.create.mutate({ name });
    for (const m of models) await startUpload(admin, projectId, m);
    await whenBuilt(admin, projectId, models.length);
    for (const f of files) await runImport(admin, projectId, readFileSync(f));
    const { issues } = await admin.api.issues.list.query({ projectId });
    const page = await openAs(admin, `/projects/${projectId}`, {
      viewport: { width: 1100, height: 480 },
      reducedMotion: "reduce",
    });
    await page.locator("canvas[aria-busy=false]").waitFor({ timeout: 120000 });
    for (const issue of issues) {
      if (!issue.snapshot) continue;
      await page.evaluate((n) => history.pushState(null, "", `?issue=${n}`), issue.number);
      await page.waitForTimeout(450);
      await page.locator("canvas[aria-busy=false]").waitFor({ timeout: 90000 });
      const base = `${OUT}/${name}-${String(issue.number).padStart(2, "0")}`;
      await page
        .locator("canvas")
        .first()
        .screenshot({
          path: `${base}-b.png`,
          style: "body * { visibility: hidden !important } canvas { visibility: visible !important }",
        });
      writeFileSync(
        `${base}-a.png`,
        Buffer.from(await (await admin.fetch(`/api/projects/${projectId}/files/${issue.snapshot}`)).arrayBuffer()),
      );
      console.log(base.slice(-8), issue.state.title, issue.state.objects.length);
    }
  });
