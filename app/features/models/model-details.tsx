import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { type Model, useHasRole, useProjectId } from "@/app/features/project/store";
import { trpc } from "@/app/shared/api/client";
import { Button } from "@/app/shared/ui/button";
import { Field, Select } from "@/app/shared/ui/field";
import { formatCount, formatDateTime, formatNumber } from "@/app/shared/ui/format";
import { Notice } from "@/app/shared/ui/states";
import { isTextEncoding, TEXT_ENCODINGS, type TextEncoding } from "@/core/formats/text-encodings";
import type { SkippedObject } from "@/core/models/build-summary";
import { objectLabel } from "@/core/objects/labels";
import { refreshingModels } from "./model-writes";

type Revision = NonNullable<Model["revision"]>;

function factsOf({ fileName, number, publishedAt, summary }: Revision): Record<string, string> {
  return {
    File: fileName,
    Revision: `${number}, published ${formatDateTime(publishedAt)}`,
    Schema: summary.schema,
    "Written by": summary.application || "Not stated",
    Objects: formatNumber(summary.objects),
    Triangles: formatNumber(summary.triangles),
    "Length unit": summary.lengthUnit.symbol,
    "Map conversion": summary.mapConversion ? (summary.mapConversion.crs ?? "To an unnamed map") : "None",
    "Text encoding": TEXT_ENCODINGS[summary.encoding],
  };
}

function ObjectTable({ objects, state }: { objects: readonly SkippedObject<string>[]; state: string }): ReactNode {
  if (objects.length === 0) return null;
  return (
    <table className="w-full text-left text-xs">
      <caption className="mb-1 text-left font-medium text-sm">
        {formatCount(objects.length, "object")} {state}
      </caption>
      <thead className="text-muted">
        <tr className="*:py-1 *:font-medium">
          <th>Object</th>
          <th>Reason</th>
        </tr>
      </thead>
      <tbody>
        {objects.map((object, at) => (
          <tr key={at} className="wrap-anywhere border-t align-top *:w-1/2 *:py-1.5">
            <td className="pr-3">
              {objectLabel(object)}
              <span className="block text-muted">
                {object.type} · {object.globalId}
              </span>
            </td>
            <td>{object.reason}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function EncodingChoice({
  modelId,
  current,
  onDone,
}: {
  modelId: string;
  current: TextEncoding;
  onDone(): void;
}): ReactNode {
  const projectId = useProjectId();
  const [encoding, setEncoding] = useState(current);
  const retry = useMutation(trpc.models.retry.mutationOptions(refreshingModels));
  return (
    <Field
      label="Read the text as"
      hint="If names look garbled, choose the language that the file was written in. Reading again makes a new revision, read by this version of Snagline."
    >
      <div className="flex gap-2">
        <Select
          className="w-56"
          value={encoding}
          onChange={({ target }) => isTextEncoding(target.value) && setEncoding(target.value)}
        >
          {Object.entries(TEXT_ENCODINGS).map(([value, label]) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </Select>
        <Button
          busy={retry.isPending}
          onClick={() =>
            retry.mutate(
              { projectId, modelId, encoding: encoding === current ? undefined : encoding },
              { onSuccess: onDone },
            )
          }
        >
          Read again
        </Button>
      </div>
    </Field>
  );
}

export function ModelDetails({
  model,
  revision,
  onDone,
}: {
  model: Model;
  revision: Revision;
  onDone(): void;
}): ReactNode {
  const { warnings, skipped, incomplete = [], encoding } = revision.summary;
  const mayEdit = useHasRole("editor");
  return (
    <div className="flex flex-col gap-4">
      {warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      <dl>
        {Object.entries(factsOf(revision)).map(([name, value]) => (
          <div key={name} className="grid grid-cols-[8rem_1fr] gap-3 py-0.5">
            <dt className="text-muted">{name}</dt>
            <dd className="wrap-anywhere">{value}</dd>
          </div>
        ))}
      </dl>
      {mayEdit && <EncodingChoice modelId={model.id} current={encoding} onDone={onDone} />}
      <ObjectTable objects={skipped} state="skipped" />
      <ObjectTable objects={incomplete} state="drawn with a fault" />
    </div>
  );
}
