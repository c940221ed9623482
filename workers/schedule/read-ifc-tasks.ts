import { type Moment, parseDate } from "@/core/schedule/read/dates";
import { parseDuration } from "@/core/schedule/read/durations";
import { toOutline } from "@/core/schedule/read/outline";
import { actualPeriod, plannedPeriod } from "@/core/schedule/read/periods";
import { kindNamed } from "@/core/schedule/read/read-rows";
import type { Reading } from "@/core/schedule/read/reading";
import { BLANK_TASK, type Task } from "@/core/schedule/task";
import { Links } from "../ifc/relations";
import type { Entity, StepFile } from "../ifc/step/step-file";

/** Attribute positions in IfcTaskTime and, for IFC 2x3, IfcScheduleTimeControl. */
const TIMES = {
  IFCTASKTIME: { duration: 4, schedule: [5, 6], early: [7, 8], actual: [16, 17] },
  IFCSCHEDULETIMECONTROL: { duration: 13, schedule: [8, 12], early: [6, 10], actual: [5, 9] },
};
const TASK = { name: 2, objectType: 4, code: 5, time: 11, predefinedType: 12 };

/** A task also consumes these, and they are no objects of the model. */
const NOT_A_PRODUCT = /RESOURCE$|^IFC(TASK|PROCEDURE|EVENT|WORK|COST|ACTOR|OCCUPANT|PERMIT)/;

/** IFC4 writes a date as text, and IFC 2x3 as entities. */
function momentAt(entity: Entity, position: number): Moment | undefined {
  const child = entity.child(position);
  if (!child) return parseDate(entity.text(position));
  const [date, clock] = child.type === "IFCDATEANDTIME" ? [child.child(0), child.child(1)] : [child];
  const time = clock ? ` ${clock.number(0)}:${String(clock.number(1) ?? 0).padStart(2, "0")}` : "";
  return parseDate(`${date?.number(2)}-${date?.number(1)}-${date?.number(0)}${time}`);
}

function readTimes(time: Entity | undefined): Pick<Task, "planned" | "actual"> {
  if (!time) return { planned: null, actual: null };
  const positions = time.type === "IFCSCHEDULETIMECONTROL" ? TIMES.IFCSCHEDULETIMECONTROL : TIMES.IFCTASKTIME;
  const [schedule, early, actual] = [positions.schedule, positions.early, positions.actual].map((pair) =>
    pair.map((position) => momentAt(time, position)),
  );
  const duration = time.number(positions.duration) ?? parseDuration(time.text(positions.duration));
  const [start, finish] =
    [schedule, early].find((pair) => pair.every(Boolean)) ?? (schedule.some(Boolean) ? schedule : early);
  return { planned: plannedPeriod(start, finish, duration), actual: actualPeriod(actual[0], actual[1]) };
}

export function readIfcTasks(file: StepFile): Reading {
  const wholes = new Links(file, ["IFCRELNESTS", "IFCRELAGGREGATES"], 5, 4);
  const outputs = new Links(file, ["IFCRELASSIGNSTOPRODUCT"], 4, 6);
  const inputs = new Links(file, ["IFCRELASSIGNSTOPROCESS"], 6, 4);
  const timeControls = new Links(file, ["IFCRELASSIGNSTASKS"], 4, 7);
  const order = new Map([...wholes.sources()].map((row, index) => [row, index]));

  const nodes = [...file.all("IFCTASK")].map((entity) => {
    const { row } = entity;
    const products = [...outputs.all(row), ...inputs.all(row)].filter((each) => !NOT_A_PRODUCT.test(file.typeOf(each)));
    const timeRow = entity.ref(TASK.time) ?? timeControls.first(row);
    const task = {
      ...BLANK_TASK,
      ...readTimes(timeRow === undefined ? undefined : file.entity(timeRow)),
      code: entity.text(TASK.code),
      name: entity.text(TASK.name),
      kind: kindNamed(
        `${entity.text(TASK.predefinedType).replace("LOGISTIC", "TEMPORARY")} ${entity.text(TASK.objectType)}`,
      ),
      globalIds: [...new Set(products.map((product) => file.entity(product).text(0)))],
    };
    return { id: row, parentId: wholes.first(row), task };
  });
  nodes.sort((a, b) => (order.get(a.id) ?? -1) - (order.get(b.id) ?? -1));
  return { format: "IFC", tasks: toOutline(nodes), warnings: [] };
}
