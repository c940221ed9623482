import { UserError } from "@/core/errors";
import { message } from "@/core/messages/message";
import type { XmlElement } from "@/core/xml/read-xml";
import { BLANK_TASK, type Task } from "../task";
import { type Moment, parseDate } from "./dates";
import { parseLevel, toOutline } from "./outline";
import { actualPeriod, plannedPeriod } from "./periods";
import { inactiveWarnings, type Reading } from "./reading";

/** The first of these children that holds a date. */
function dateIn(element: XmlElement, ...names: string[]): Moment | undefined {
  return names.map((name) => parseDate(element.text(name))).find(Boolean);
}

/** Once a task has begun, MS Project moves its Start to the real one. The plan is then in the baseline. */
function readProjectTask(element: XmlElement): Task {
  const actual = actualPeriod(dateIn(element, "ActualStart"), dateIn(element, "ActualFinish"));
  const baseline = element.all("Baseline").find((each) => each.text("Number") === "0" && dateIn(each, "Start"));
  const plan = (actual && baseline) ?? element;
  return {
    ...BLANK_TASK,
    code: element.text("WBS") ?? element.text("ID") ?? "",
    name: element.text("Name") ?? "",
    level: parseLevel(element.text("OutlineLevel")),
    planned: plannedPeriod(dateIn(plan, "Start"), dateIn(plan, "Finish")),
    actual,
  };
}

function readPrimaveraProject(project: XmlElement): Task[] {
  const groups = project.all("WBS").map((element) => ({
    id: `group ${element.text("ObjectId")}`,
    parentId: `group ${element.text("ParentObjectId")}`,
    task: { ...BLANK_TASK, code: element.text("Code") ?? "", name: element.text("Name") ?? "" },
  }));
  const activities = project.all("Activity").map((element, index) => ({
    id: `activity ${index}`,
    parentId: `group ${element.text("WBSObjectId")}`,
    task: {
      ...BLANK_TASK,
      code: element.text("Id") ?? "",
      name: element.text("Name") ?? "",
      planned: plannedPeriod(
        dateIn(element, "PlannedStartDate", "StartDate"),
        dateIn(element, "PlannedFinishDate", "FinishDate"),
      ),
      actual: actualPeriod(dateIn(element, "ActualStartDate"), dateIn(element, "ActualFinishDate")),
    },
  }));
  return toOutline([...groups, ...activities]);
}

export function readPlannerXml(root: XmlElement): Reading {
  if (root.is("Project")) {
    // An empty line of the planner's sheet is saved as a task that is "null".
    const elements =
      root
        .child("Tasks")
        ?.all("Task")
        .filter((element) => element.text("IsNull") !== "1") ?? [];
    const isInactive = (element: XmlElement): boolean => /^(0|false)$/.test(element.text("Active") ?? "");
    const tasks = elements.filter((element) => !isInactive(element)).map(readProjectTask);
    const warnings = inactiveWarnings(elements.filter(isInactive).map(readProjectTask));
    return { format: "MS Project XML", tasks, warnings };
  }
  if (root.child("Project"))
    return { format: "Primavera XML", tasks: root.all("Project").flatMap(readPrimaveraProject), warnings: [] };
  throw new UserError("invalid", message("schedule.unknownXml"));
}
