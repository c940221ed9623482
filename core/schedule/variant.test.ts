import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { modelPoint, toProject } from "@/core/geometry/frames";
import { valueAt } from "@/core/variants/variant";
import { SCHEDULE_STATES } from "@/core/viewpoints/side-views";
import { toDynamics } from "./dynamics";
import { linkTasks } from "./links";
import { placementOf, poseAt } from "./motion";
import { BLANK_TASK, inheritTimes, inWholeDays, TASK_KINDS } from "./task";
import { stepsOf } from "./variant";

const period = (start, finish) => ({ start, finish });
const task = (kind, planned, actual = null) => ({ ...BLANK_TASK, kind, planned, actual });

function stateAt(tasks, view, time) {
  const { present, color } = valueAt(stepsOf(tasks, view), time);
  return (
    Object.keys(SCHEDULE_STATES).find((state) => SCHEDULE_STATES[state].color === color) ??
    (present === false ? "absent" : "standing")
  );
}

describe("an object", () => {
  it("is present at any date just when a day-by-day replay of its tasks says so", () => {
    const steps = fc.array(fc.tuple(fc.constantFrom(...TASK_KINDS), fc.nat(3), fc.integer({ min: 1, max: 4 })), {
      minLength: 1,
      maxLength: 6,
    });
    const agrees = (drawn) => {
      let day = 0;
      const tasks = drawn.map(([kind, gap, length]) => {
        day += gap + length;
        return task(kind, period(day - length, day));
      });
      let stands = tasks.find(({ kind }) => kind !== "temporary")?.kind === "demolish";
      for (let today = -1; today <= day + 1; today++) {
        for (const { kind, planned } of tasks)
          if (planned.finish === today && kind !== "temporary") stands = kind === "build";
        const active = tasks.find(({ planned }) => planned.start <= today && today < planned.finish);
        expect(stateAt(tasks.toReversed(), "planned", today)).toBe(active?.kind ?? (stands ? "standing" : "absent"));
      }
    };
    fc.assert(fc.property(steps, agrees), { seed: 9, numRuns: 300 });
  });

  it("shows what has happened, and whether that is ahead or behind", () => {
    const over = (actual, view) =>
      [5, 12, 17, 22, 99].map((time) => stateAt([task("build", period(10, 20), actual)], view, time));
    expect(over(null, "actual")).toEqual(Array(5).fill("absent"));
    expect(over(period(15, null), "actual")).toEqual(["absent", "absent", "build", "build", "build"]);
    expect(over(period(15, 25), "deviation")).toEqual(["absent", "behind", "standing", "behind", "standing"]);
    expect(over(period(4, 14), "deviation")).toEqual(["ahead", "standing", "ahead", "standing", "standing"]);
  });

  it("is written to the dynamics file in the published form", () => {
    const [written] = toDynamics({
      objects: new Map([["wall#2", stepsOf([task("build", period(10, 20))], "planned")]]),
    }).objects;
    expect(written).toMatchObject({
      globalID: "wall",
      presenceValues: [false, true, true],
      colorValues: [-1, -1, 138, 79, 255, -1, -1, -1],
    });
    expect(written.presenceKeys.slice(1)).toEqual([10, 20]);
  });
});

it("a task without times takes its parent's, and a parent without them spans its parts", () => {
  const levels = [
    [0, null],
    [1, period(1, 2)],
    [2, null],
    [1, period(5, 9)],
    [1, null],
  ];
  const tasks = inheritTimes(levels.map(([level, planned]) => ({ ...BLANK_TASK, level, planned })));
  expect(tasks.map(({ planned }) => planned)).toEqual([period(1, 9), period(1, 2), period(1, 2), period(5, 9), null]);
});

it("tasks reach objects by GlobalId, property, storey and type, and selection; the rest is listed", () => {
  const box = { min: [0, 0, 0], max: [1, 1, 1] };
  const object = (key, type, more) => ({
    key,
    globalId: key,
    name: "",
    type,
    kind: "element",
    storey: 0,
    parent: null,
    box,
    ...more,
  });
  const objects = [
    object("stair", "IfcStair", { box: null }),
    object("flight", "IfcStairFlight", { parent: "stair" }),
    object("wall", "IfcWallStandardCase"),
    object("upper", "IfcWall", { storey: 1 }),
    object("door", "IfcDoor"),
  ];
  const tasks = [
    { code: "a", globalIds: ["stair", "lost"] },
    { code: "b", storey: "ground", type: "Wall" },
    { code: "C10" },
    {
      code: "d",
      objects: [
        { modelId: "m", key: "upper" },
        { modelId: "other", key: "wall" },
      ],
    },
    { code: "e" },
  ].map((each) => ({ ...BLANK_TASK, ...each }));
  const models = [{ modelId: "m", list: { objects, storeys: [{ name: "Ground" }, { name: "First" }] } }];
  const links = linkTasks({ tasks, rule: { field: "Task", equals: "code" } }, models, [
    { modelId: "m", value: "c10 ", keys: ["door"] },
  ]);
  const codes = [...links.tasksOf.get("m")].map(([key, own]) => `${key} ${own.map(({ code }) => code)}`);
  expect([codes, links.unlinkedTasks, links.unknownGlobalIds]).toEqual([
    ["flight a", "wall b", "door C10", "upper d"],
    [4],
    ["lost"],
  ]);
  expect([links.storeys, links.types]).toEqual([
    ["Ground", "First"],
    ["IfcDoor", "IfcStair", "IfcStairFlight", "IfcWall"],
  ]);
});

it("a chart's four parts each begin at midnight", () => {
  const at = (text: string) => Date.parse(`${text}Z`) / 1000;
  expect(inWholeDays({ start: at("2026-03-02T08:00"), finish: at("2026-03-20T17:00") }, 4)).toEqual({
    start: at("2026-03-02T00:00"),
    finish: at("2026-03-22T00:00"),
  });
});

it("a moving model turns about its pivot, and is there from its first keyframe to its last", () => {
  const keyframes = [
    { time: 10, offset: [0, 0, 0], degrees: 0 },
    { time: 20, offset: [8, 0, 0], degrees: 180 },
  ];
  const motion = { modelId: "crane", pivot: [5, 5, 0], keyframes };
  expect([9, 10, 20, 21].map((time) => Boolean(poseAt(motion, time)))).toEqual([false, true, true, false]);
  const tip = toProject(modelPoint([7, 5, 3]), placementOf(motion, poseAt(motion, 15)));
  expect(tip).toEqual([9, 7, 3].map((value) => expect.closeTo(value)));
});
