import { randomUUID } from "node:crypto";
import sharp from "sharp";
import { dueDateOn, startOfDay } from "@/core/issues/time";
import { EMPTY_VIEWPOINT } from "@/core/viewpoints/viewpoint";
import { addIssues } from "@/server/features/issues/add-issues";
import { changeIssue } from "@/server/features/issues/change-issue";
import { addComments } from "@/server/features/issues/comment-steps";
import { writeIssues } from "@/server/features/issues/issue-write";
import { storeProjectFile } from "@/server/features/projects/project-files";
import type { Caller } from "@/server/platform/services";
import { SAMPLE_CLASHES, SAMPLE_PLACES } from "@/workers/sample/sample-places";

export const SCRIPTS = [
  "Příliš žluťoučký kůň",
  "Воздуховод пересекает балку",
  "Ο αγωγός τέμνει τη δοκό",
  "风管穿过结构梁",
  "ダクトが梁を貫通しています",
];
export const FORMULA = '=HYPERLINK("http://localhost","<script>x</script>")';
export const LONG_TEXT = `${"The duct must be lowered or the beam given an opening, and both need a decision. ".repeat(120)}The end.`;

/** Five issues on the sample's models, raised in March 2025, of which the first was closed in May. */
export async function addExampleIssues(caller: Caller, projectId: string, models: { id: string; name: string }[]) {
  const on = (day: string) => ({ author: caller.user.id, at: startOfDay(day) + 9 * 3600, imported: false });
  const objectsAt = ({ objects }) =>
    objects.map(({ model, key }) => ({ modelId: models.find(({ name }) => name === model).id, key }));
  const viewOf = (place, rest = {}) => ({
    id: randomUUID(),
    snapshot: null,
    view: { ...EMPTY_VIEWPOINT, camera: place.camera, selection: objectsAt(place) },
    ...rest,
  });
  const white = await sharp({ create: { width: 1800, height: 1200, channels: 3, background: "#fff" } })
    .png()
    .toBuffer();
  const { hash: snapshot } = await storeProjectFile(caller, projectId, white);
  const markup = [
    { kind: "cloud", color: "#ff0000", from: [0.3, 0.3], to: [0.7, 0.7] },
    { kind: "text", color: "#0000ff", at: [0.1, 0.2], text: "Lower by 200 mm 下げる" },
  ];
  const [clash] = SAMPLE_CLASHES;
  const { entranceDoor, stair } = SAMPLE_PLACES;
  const issues = [
    {
      title: "Duct runs through a beam",
      description: "Lower it.",
      objects: objectsAt(clash),
      viewpoints: [viewOf(clash)],
      priority: "High",
      type: "Clash",
      assignee: caller.user.id,
    },
    {
      title: SCRIPTS[1],
      description: SCRIPTS.join("\n"),
      objects: objectsAt(stair),
      dueDate: dueDateOn("2025-04-01"),
      labels: ["Structure"],
    },
    {
      title: "A long story",
      description: LONG_TEXT,
      objects: objectsAt(entranceDoor),
      viewpoints: [viewOf(entranceDoor)],
    },
    { title: FORMULA, description: "+1; -2", viewpoints: [viewOf(entranceDoor, { snapshot, markup })] },
    { title: "Nowhere in particular" },
  ].map((issue, index) => ({ ...issue, id: randomUUID(), origin: on(`2025-03-0${index + 1}`) }));
  await writeIssues(caller, projectId, "editor", async (write) => {
    await addIssues(write, issues);
    const issueId = issues[0].id;
    await addComments(write, [
      { id: randomUUID(), issueId, text: "Asked the engineer.", origin: on("2025-03-10") },
      { id: randomUUID(), issueId, text: "Lowered in the new revision.", origin: on("2025-05-02") },
    ]);
    await changeIssue(
      write,
      issueId,
      { status: "Closed", title: "Duct ran through a beam" },
      { origin: on("2025-05-03") },
    );
  });
  return issues.map(({ id }) => id);
}
