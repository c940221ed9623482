import type { Vec3 } from "@/core/geometry/frames";
import type { IssueFields } from "@/core/issues/issue";
import type { SampleModel } from "./sample-building";
import { SAMPLE_CLASHES, SAMPLE_PLACES, type SamplePlace } from "./sample-places";

const COORDINATOR = "BIM coordinator";
const ARCHITECT = "Architect";
const STRUCTURAL = "Structural engineer";
const SERVICES = "Services engineer";
const SITE = "Site manager";
/** Stands for whoever opened the sample. */
export const OWNER = "";

export const SAMPLE_MILESTONES = ["Developed design", "Tender", "Construction"];

/** Objects that are seen from outside. The first gets the pin, on the side that faces `towards`. */
export interface Outside {
  readonly model: SampleModel;
  readonly names: readonly string[];
  readonly towards: Vec3;
}

/** Some days ago, someone gave the issue a status, or said something, or both. */
export type Step = readonly [daysAgo: number, author: string, status: string | null, comment?: string];

export interface Story extends Pick<IssueFields, "title" | "description" | "type" | "priority" | "labels"> {
  readonly place?: SamplePlace | Outside;
  readonly raised: readonly [daysAgo: number, author: string];
  readonly assignee: string | null;
  /** Counted from the day that it was raised. */
  readonly dueInDays?: number;
  readonly steps: readonly Step[];
}

const SOUTH: Vec3 = [0, -1, 0];
const EAST: Vec3 = [1, 0, 0];
const NORTH: Vec3 = [0, 1, 0];
const WEST: Vec3 = [-1, 0, 0];
const ABOVE: Vec3 = [0, 0, 1];

const outside = (towards: Vec3, ...names: string[]): Outside => ({ model: "Architecture", names, towards });

/** Oldest first. */
export const SAMPLE_STORIES: readonly Story[] = [
  {
    title: "Facade fire stop is missing at the slab edge",
    description: "The insulation runs past the slab without a cavity barrier. The fire strategy asks for 60 minutes.",
    type: "Issue",
    priority: "Critical",
    labels: ["Architecture"],
    assignee: ARCHITECT,
    dueInDays: 21,
    place: outside(EAST, "East wall 1"),
    raised: [122, COORDINATOR],
    steps: [
      [117, ARCHITECT, "In progress"],
      [96, ARCHITECT, "Resolved", "Barriers are added at every slab edge."],
      [88, COORDINATOR, "Closed"],
    ],
  },
  {
    title: "Stair has too little headroom under the landing",
    description: "1.95 m are left at the ninth tread, and 2.10 m are required.",
    type: "Issue",
    priority: "High",
    labels: ["Structure"],
    assignee: STRUCTURAL,
    dueInDays: 21,
    place: SAMPLE_PLACES.stair,
    raised: [116, ARCHITECT],
    steps: [
      [109, STRUCTURAL, "In progress", "A thinner landing would do it. We are checking the deflection."],
      [84, STRUCTURAL, "Resolved"],
      [77, ARCHITECT, "Closed"],
    ],
  },
  {
    title: "Canopy drains towards the entrance",
    description: "Reverse the fall, or add a gutter along the facade.",
    type: "Issue",
    priority: "Normal",
    labels: ["Architecture", "Plumbing"],
    assignee: ARCHITECT,
    dueInDays: 30,
    place: SAMPLE_PLACES.canopy,
    raised: [109, SITE],
    steps: [
      [91, ARCHITECT, "In progress"],
      [70, ARCHITECT, "Resolved", "A concealed gutter now runs along the facade."],
      [58, SITE, "Closed"],
    ],
  },
  {
    title: "Agree the level of detail for the tender models",
    description: "Hangers and insulation are in some models and not in others.",
    type: "Request",
    priority: "Normal",
    labels: [],
    assignee: COORDINATOR,
    raised: [103, SERVICES],
    steps: [[82, COORDINATOR, "Closed", "Insulation is modelled, and hangers are not."]],
  },
  {
    title: "Supply branch runs through a beam",
    description: "The branch crosses the beam at mid-depth, close to the column.",
    type: "Clash",
    priority: "High",
    labels: ["Structure", "Mechanical"],
    assignee: STRUCTURAL,
    dueInDays: 28,
    place: SAMPLE_CLASHES[1],
    raised: [96, COORDINATOR],
    steps: [
      [90, SERVICES, null, "We cannot drop below the beam here without lowering the ceiling."],
      [81, STRUCTURAL, "In progress"],
      [12, STRUCTURAL, "Resolved", "A sleeved opening is acceptable. The reinforcement drawing follows."],
    ],
  },
  {
    title: "South offices overheat in summer",
    description: "The thermal model gives 29 °C for 140 hours a year. Deeper fins or solar glass would both help.",
    type: "Issue",
    priority: "High",
    labels: ["Architecture", "Mechanical"],
    assignee: ARCHITECT,
    dueInDays: 45,
    place: outside(SOUTH, "South wall 2"),
    raised: [89, SERVICES],
    steps: [
      [74, ARCHITECT, "In progress"],
      [47, ARCHITECT, "Resolved", "The fins are now 400 mm deep."],
      [33, SERVICES, "In progress", "Better, but the two corner rooms still fail."],
    ],
  },
  {
    title: "Brick bond does not meet the window reveals",
    description: "The openings are 35 mm off the brick module, so every reveal needs cut bricks.",
    type: "Remark",
    priority: "Low",
    labels: ["Architecture"],
    assignee: ARCHITECT,
    dueInDays: 40,
    place: outside(WEST, "West wall G"),
    raised: [83, SITE],
    steps: [
      [55, ARCHITECT, "Resolved"],
      [41, SITE, "Closed"],
    ],
  },
  {
    title: "Air handling unit has no room for changing filters",
    description: "The maker asks for 1.2 m of clear space along the access side.",
    type: "Issue",
    priority: "Normal",
    labels: ["Mechanical"],
    assignee: SERVICES,
    dueInDays: 90,
    place: SAMPLE_PLACES.airHandlingUnit,
    raised: [75, SITE],
    steps: [[38, SERVICES, "In progress", "We can turn the unit if the solar panels move by one row."]],
  },
  {
    title: "Confirm the load of the saturated planter",
    description: "Wet soil at 400 mm weighs more than the terrace slab was designed for.",
    type: "Request",
    priority: "High",
    labels: ["Structure"],
    assignee: STRUCTURAL,
    dueInDays: 21,
    place: outside(ABOVE, "Terrace planter"),
    raised: [68, ARCHITECT],
    steps: [
      [60, STRUCTURAL, "In progress"],
      [44, STRUCTURAL, "Resolved", "It works with a light substrate."],
      [29, ARCHITECT, "Closed"],
    ],
  },
  {
    title: "Extract duct cuts through a beam",
    description: "The duct passes through the beam where the shear is highest. No opening can be allowed there.",
    type: "Clash",
    priority: "Critical",
    labels: ["Structure", "Mechanical"],
    assignee: SERVICES,
    dueInDays: 30,
    place: SAMPLE_CLASHES[2],
    raised: [61, COORDINATOR],
    steps: [
      [52, STRUCTURAL, null, "Please take it under the beam, as in the other bays."],
      [9, COORDINATOR, null, "This now holds up the formwork drawings."],
    ],
  },
  {
    title: "North facade needs a movement joint",
    description: "Thirty metres of render have no joint. The supplier allows fifteen.",
    type: "Issue",
    priority: "Normal",
    labels: ["Architecture"],
    assignee: ARCHITECT,
    dueInDays: 35,
    place: outside(NORTH, "North wall 2", "North wall 1"),
    raised: [54, SITE],
    steps: [
      [36, ARCHITECT, "In progress"],
      [16, ARCHITECT, "Resolved"],
    ],
  },
  {
    title: "Column has no fire rating",
    description: "The property is empty, and the fire engineer needs it for the approval.",
    type: "Request",
    priority: "Low",
    labels: ["Structure"],
    assignee: STRUCTURAL,
    dueInDays: 14,
    place: SAMPLE_PLACES.column,
    raised: [47, COORDINATOR],
    steps: [
      [39, STRUCTURAL, "Resolved"],
      [22, COORDINATOR, "Closed"],
    ],
  },
  {
    title: "Terrace railing can be climbed from the planter",
    description: "Measured from the planter's edge, the railing is only 0.7 m high.",
    type: "Issue",
    priority: "Critical",
    labels: ["Architecture"],
    assignee: OWNER,
    dueInDays: 28,
    place: SAMPLE_PLACES.terraceRailing,
    raised: [38, SITE],
    steps: [[19, ARCHITECT, null, "We can raise the railing or move the planter. Which does the client prefer?"]],
  },
  {
    title: "Solar panels are shaded by the plant",
    description: "The air handling unit shades this row on winter afternoons.",
    type: "Remark",
    priority: "Low",
    labels: ["Electrical"],
    assignee: null,
    place: outside(ABOVE, "Solar panel 1", "Solar panel 2", "Solar panel 3"),
    raised: [27, SERVICES],
    steps: [],
  },
  {
    title: "Choose the brick for the top storey",
    description: "Two sample panels stand on site. The order takes ten weeks.",
    type: "Request",
    priority: "Normal",
    labels: ["Architecture"],
    assignee: OWNER,
    dueInDays: 30,
    place: outside(SOUTH, "South wall 3"),
    raised: [18, ARCHITECT],
    steps: [[6, SITE, "Resolved", "The client has chosen the darker one."]],
  },
  {
    title: "Entrance door needs a level threshold",
    description: "The paving ends 60 mm below the floor, which a wheelchair cannot cross.",
    type: "Issue",
    priority: "High",
    labels: ["Architecture"],
    assignee: ARCHITECT,
    dueInDays: 21,
    place: SAMPLE_PLACES.entranceDoor,
    raised: [11, COORDINATOR],
    steps: [],
  },
  {
    title: "Pergola has no fixing detail",
    description: "Its posts stand on the waterproofing. Show how they are held without piercing it.",
    type: "Request",
    priority: "Normal",
    labels: ["Architecture", "Structure"],
    assignee: STRUCTURAL,
    dueInDays: 21,
    place: outside(ABOVE, "Pergola"),
    raised: [4, SITE],
    steps: [],
  },
];
