import { randomUUID } from "node:crypto";
import { boxCenter } from "@/core/geometry/box";
import { type Box, modelPoint, type Vec3 } from "@/core/geometry/frames";
import { add, dot, normalize, scale, subtract } from "@/core/geometry/vec3";
import { onObject } from "@/core/issues/anchor";
import { namedPerson } from "@/core/issues/people";
import { DAY, dueDateOn, isoDay } from "@/core/issues/time";
import { readObjectList } from "@/core/models/object-list";
import { frameBox } from "@/core/viewpoints/camera";
import { EMPTY_VIEWPOINT } from "@/core/viewpoints/viewpoint";
import { addIssues, type NewIssueRecord } from "@/server/features/issues/add-issues";
import { changeIssue } from "@/server/features/issues/change-issue";
import { addComments } from "@/server/features/issues/comment-steps";
import { type Origin, writeIssues } from "@/server/features/issues/issue-write";
import { addMissingListValues } from "@/server/features/issues/lists";
import { revisionReader } from "@/server/features/models/build-files";
import { type ModelView, readModels } from "@/server/features/models/model-view";
import type { Caller } from "@/server/platform/services";
import { sampleGlobalId } from "./sample-building";
import type { SamplePlace } from "./sample-places";
import { type Outside, OWNER, SAMPLE_MILESTONES, SAMPLE_STORIES, type Story } from "./sample-stories";

const DAYS_A_MILESTONE = 45;
/** Metres of surroundings in a picture of an object. */
const CONTEXT: Vec3 = [1.5, 1.5, 1.5];
/** Turns the camera a little off the face's normal, so that the picture has depth. */
const SLANT: Vec3 = [0.3, -0.4, 0.3];

type Boxes = ReadonlyMap<string, Box | null>;

function seenFromOutside({ model, names, towards }: Outside, boxes: Boxes): Omit<SamplePlace, "storey"> | undefined {
  const box = boxes.get(sampleGlobalId(names[0]));
  if (!box) return undefined;
  const reach = Math.abs(dot(subtract(box.max, box.min), towards)) / 2;
  const surroundings = { min: subtract(box.min, CONTEXT), max: add(box.max, CONTEXT) };
  return {
    objects: names.map((name) => ({ model, name, key: sampleGlobalId(name) })),
    point: add(boxCenter(box), scale(towards, reach)),
    camera: frameBox(surroundings, { aspect: 16 / 9, direction: normalize(scale(add(towards, SLANT), -1)) }),
  };
}

type Subject = Pick<NewIssueRecord, "objects" | "pin" | "viewpoints">;

/** Empty where the owner has already removed a model that the story is about. */
function subjectOf({ place }: Story, models: readonly ModelView[], boxes: Boxes): Subject {
  const spot = place && "names" in place ? seenFromOutside(place, boxes) : place;
  const objects = spot?.objects.flatMap(({ model, key }) =>
    models.filter(({ name }) => name === model).map(({ id }) => ({ modelId: id, key })),
  );
  if (!spot || !objects?.length) return {};
  const view = { ...EMPTY_VIEWPOINT, camera: spot.camera, selection: objects };
  return {
    objects,
    pin: onObject(objects[0], modelPoint(spot.point)),
    viewpoints: [{ id: randomUUID(), view, snapshot: null }],
  };
}

async function readBoxes(caller: Caller, models: readonly ModelView[]): Promise<Boxes> {
  const lists = await Promise.all(
    models.flatMap(({ revision }) => (revision ? readObjectList(revisionReader(caller, revision.id)) : [])),
  );
  return new Map(lists.flatMap(({ objects }) => objects.map(({ key, box }) => [key, box])));
}

/** Gives the sample four months of history that end today. It does nothing the second time. */
export async function addSampleIssues(caller: Caller, projectId: string): Promise<void> {
  const models = await readModels(caller.db, projectId);
  const boxes = await readBoxes(caller, models);
  const person = (role: string): string => (role === OWNER ? caller.user.id : namedPerson(role));

  await writeIssues(caller, projectId, "owner", async (write) => {
    if ((await write.tables.issues.count({ where: { projectId, author: { startsWith: namedPerson("") } } })) > 0)
      return;
    const origin = (daysAgo: number, role: string): Origin => ({
      author: person(role),
      at: write.now - daysAgo * DAY,
      imported: false,
    });
    const oldest = SAMPLE_STORIES[0].raised[0];
    const records = SAMPLE_STORIES.map((story) => {
      const { title, description, type, priority, labels, assignee, dueInDays, raised } = story;
      return {
        id: randomUUID(),
        title,
        description,
        type,
        priority,
        labels,
        origin: origin(...raised),
        ...subjectOf(story, models, boxes),
        assignee: assignee === null ? null : person(assignee),
        dueDate: dueInDays ? dueDateOn(isoDay(write.now + (dueInDays - raised[0]) * DAY)) : null,
        milestone: SAMPLE_MILESTONES[Math.floor((oldest - raised[0]) / DAYS_A_MILESTONE)],
      };
    });
    await addMissingListValues(write, { milestone: SAMPLE_MILESTONES });
    await addIssues(write, records);

    for (const [index, { id: issueId }] of records.entries()) {
      for (const [daysAgo, role, status, text] of SAMPLE_STORIES[index].steps) {
        if (text) await addComments(write, [{ id: randomUUID(), issueId, text, origin: origin(daysAgo, role) }]);
        if (status) await changeIssue(write, issueId, { status }, { origin: origin(daysAgo, role) });
      }
    }
  });
}
