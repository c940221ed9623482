import { strToU8, zipSync } from "fflate";

export const guid = (number: number) => `00000000-0000-4000-8000-${String(number).padStart(12, "0")}`;

/** One white pixel. */
export const PNG = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAIAAACQd1PeAAAADElEQVR4nGP4//8/AAX+Av4N70a4AAAAAElFTkSuQmCC",
  "base64",
);

const vector = (name: string, [x, y, z]: number[]) => `<${name}><X>${x}</X><Y>${y}</Y><Z>${z}</Z></${name}>`;

export function viewXml({ fieldOfView = 50, globalId = "0000000000000000000001", more = "" } = {}) {
  return `<VisualizationInfo><Components><Selection><Component IfcGuid="${globalId}"/></Selection></Components>
    <PerspectiveCamera>${vector("CameraViewPoint", [0, -20, 1.5])}${vector("CameraDirection", [0, 1, 0])}
    ${vector("CameraUpVector", [0, 0, 1])}<FieldOfView>${fieldOfView}</FieldOfView></PerspectiveCamera>${more}
    </VisualizationInfo>`;
}

export const pointXml = (point: number[]) =>
  `<Lines><Line>${vector("StartPoint", point)}${vector("EndPoint", point)}</Line></Lines>`;

export function commentXml(number: number, text: string, date: string, modified?: string) {
  const modification = modified ? `<ModifiedDate>${modified}</ModifiedDate>` : "";
  return `<Comment Guid="${guid(number)}"><Date>${date}</Date><Author>engineer@example.org</Author>
    <Comment>${text}</Comment>${modification}</Comment>`;
}

export function markupXml(
  number: number,
  { title = `Topic ${number}`, status = "Open", modified = "", inside = "", after = "" } = {},
) {
  return `<?xml version="1.0" encoding="UTF-8"?>
    <Markup><Topic Guid="${guid(number)}" TopicType="Issue" TopicStatus="${status}"><Title>${title}</Title>
    <CreationDate>2024-03-01T10:00:00+01:00</CreationDate><CreationAuthor>architect@example.org</CreationAuthor>
    ${modified && `<ModifiedDate>${modified}</ModifiedDate><ModifiedAuthor>engineer@example.org</ModifiedAuthor>`}
    ${inside}</Topic>${after}</Markup>`;
}

export function zipOf(files: Record<string, string | Uint8Array>) {
  const entries = Object.entries(files).map(([path, content]) => [
    path,
    typeof content === "string" ? strToU8(content) : content,
  ]);
  return zipSync(Object.fromEntries(entries));
}

/** A BCF 2.1 file of these `markup.bcf` texts, which are numbered from 1, and of any other files. */
export function bcfOf(markups: (string | Uint8Array)[], others: Record<string, string | Uint8Array> = {}) {
  const topics = markups.map((markup, index) => [`${guid(index + 1)}/markup.bcf`, markup]);
  return zipOf({ "bcf.version": '<Version VersionId="2.1"/>', ...Object.fromEntries(topics), ...others });
}
