import { z } from "zod";
import { objectRefSchema } from "@/core/models/object-ref-schema";
import { anchorSchema } from "../anchor";
import {
  CHOICE,
  CHOICES,
  DAY_FIELD,
  type FieldDefinition,
  FLAG,
  listNameSchema,
  PEOPLE,
  PERSON,
  textSchema,
} from "./types";

export const MAX_TITLE_LENGTH = 1000;
export const MAX_TEXT_LENGTH = 100_000;
export const MAX_ISSUE_OBJECTS = 10_000;

/** Every field of an issue, by the name of its column. A change to one is an event. Names are stored: rename none. */
export const FIELDS = {
  title: {
    type: "text",
    label: "Title",
    schema: textSchema(MAX_TITLE_LENGTH).trim().min(1, "Give the issue a title."),
    blank: "",
    report: { width: 40 },
    bcf: { topic: "title", json: "title", actions: { updated: "title_updated" } },
  },
  description: {
    type: "text",
    label: "Description",
    schema: textSchema(MAX_TEXT_LENGTH),
    blank: "",
    report: { width: 50 },
    bcf: {
      topic: "description",
      json: "description",
      actions: { updated: "description_updated", removed: "description_removed" },
    },
  },
  type: {
    ...CHOICE,
    label: "Type",
    list: { title: "Types", noun: "type", defaults: ["Issue", "Clash", "Request", "Remark"] },
    tableWidth: 80,
    report: { width: 12 },
    bcf: { topic: "type", json: "topic_type", list: "types", actions: { updated: "type_updated" } },
  },
  status: {
    type: "choice",
    label: "Status",
    schema: listNameSchema,
    blank: "",
    list: {
      title: "Statuses",
      noun: "status",
      description: "A status colours its issues’ objects and pins. New issues get the first that means open.",
    },
    tableWidth: 116,
    report: { width: 14 },
    bcf: { topic: "status", json: "topic_status", list: "statuses", actions: { updated: "status_updated" } },
  },
  priority: {
    ...CHOICE,
    label: "Priority",
    list: {
      title: "Priorities",
      noun: "priority",
      description: "From the most pressing to the least.",
      defaults: ["Critical", "High", "Normal", "Low"],
    },
    tableWidth: 88,
    report: { width: 12 },
    bcf: {
      topic: "priority",
      json: "priority",
      list: "priorities",
      actions: { updated: "priority_updated", removed: "priority_removed" },
    },
  },
  assignee: {
    ...PERSON,
    label: "Assignee",
    blankLabel: "Unassigned",
    tableWidth: 176,
    report: { width: 20 },
    bcf: {
      topic: "assignedTo",
      json: "assigned_to",
      actions: { updated: "assigned_to_updated", removed: "assigned_to_removed" },
    },
  },
  dueDate: {
    ...DAY_FIELD,
    label: "Due date",
    filter: { key: "due", label: "Due" },
    tableWidth: 120,
    report: { heading: "Due", width: 12 },
    bcf: { topic: "dueDate", json: "due_date", actions: { updated: "due_date_updated", removed: "due_date_removed" } },
  },
  labels: {
    ...CHOICES,
    label: "Labels",
    list: {
      title: "Labels",
      noun: "label",
      defaults: ["Architecture", "Structure", "Mechanical", "Electrical", "Plumbing"],
    },
    filter: { key: "label", label: "Label" },
    tableWidth: 120,
    report: { width: 20 },
    bcf: {
      topic: "labels",
      json: "labels",
      list: "labels",
      actions: { added: "label_added", removed: "label_removed" },
    },
  },
  milestone: {
    ...CHOICE,
    label: "Milestone",
    list: { title: "Milestones", noun: "milestone", description: "BCF calls them stages." },
    tableWidth: 112,
    report: { width: 16 },
    bcf: {
      topic: "stage",
      json: "stage",
      list: "stages",
      actions: { added: "stage_added", updated: "stage_updated", removed: "stage_removed" },
    },
  },
  watchers: {
    ...PEOPLE,
    label: "Watchers",
    filter: { key: "watcher", label: "Watcher" },
    isBookkeeping: true,
    isQuiet: true,
  },
  related: { type: "issues", label: "Related issues", schema: z.array(z.uuid()).max(1000).readonly(), blank: [] },
  objects: {
    type: "objects",
    label: "Objects",
    schema: z
      .array(objectRefSchema)
      .max(MAX_ISSUE_OBJECTS, `An issue can hold ${MAX_ISSUE_OBJECTS.toLocaleString("en")} objects at most.`)
      .readonly(),
    blank: [],
  },
  pin: { type: "anchor", label: "Pin", schema: anchorSchema.nullable(), blank: null, isQuiet: true },
  /** A revision has moved, reshaped or removed its objects, and nobody has looked yet. */
  needsVerification: { ...FLAG, label: "Needs verifying", isBookkeeping: true, isQuiet: true },
  deleted: { ...FLAG, label: "Deleted" },
} as const satisfies Record<string, FieldDefinition>;
