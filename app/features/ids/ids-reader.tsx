import type { ReactNode } from "react";
import { Badge } from "@/app/shared/ui/badge";
import {
  describeApplicability,
  describeRequirement,
  MAX_LISTED_OPTIONS,
  OCCURRENCE_WORDS,
} from "@/core/ids/describe-ids";
import { type Facet, type Ids, type Specification, valuesOf } from "@/core/ids/ids";
import { More } from "./form-parts";
import { DETAILS, VERSION_LABELS } from "./labels";

function Remark({ children }: { children?: string }): ReactNode {
  return children && <p className="whitespace-pre-line text-muted">{children}</p>;
}

/** The lists of values that a sentence cuts short. */
function LongLists({ facets }: { facets: readonly Facet[] }): ReactNode {
  const lists = facets.flatMap(valuesOf).map(([, value]) => (typeof value === "object" && value.enumeration) || []);
  return [...lists.entries()].map(
    ([place, list]) =>
      list.length > MAX_LISTED_OPTIONS && (
        <More key={place} label={`All ${list.length} values`}>
          <p className="text-xs sm:col-span-2">{list.join(" · ")}</p>
        </More>
      ),
  );
}

function SpecificationReader({ specification }: { specification: Specification }): ReactNode {
  const { name, identifier, ifcVersions, description, instructions, cardinality, requirements } = specification;
  return (
    <li className="flex flex-col gap-2 rounded-lg border p-3 [contain-intrinsic-size:auto_10rem] [content-visibility:auto]">
      <div className="flex flex-wrap items-center gap-1.5">
        <h3 className="mr-auto font-semibold">{[identifier, name || "Specification"].filter(Boolean).join(" · ")}</h3>
        {[...new Set(ifcVersions)].map((version) => (
          <Badge key={version}>{VERSION_LABELS[version]}</Badge>
        ))}
      </div>
      <Remark>{description}</Remark>
      <dl className="grid gap-x-4 gap-y-1.5 sm:grid-cols-[6.5rem_1fr] [&_dt]:text-muted">
        <dt>Applies to</dt>
        <dd>
          {describeApplicability(specification)}. {OCCURRENCE_WORDS[cardinality]}.
          <LongLists facets={specification.applicability} />
        </dd>
        {requirements.length > 0 && (
          <>
            <dt>Each of them</dt>
            <dd>
              <Remark>{specification.requirementsDescription}</Remark>
              <ul className="flex list-disc flex-col gap-1 pl-4 marker:text-muted">
                {[...requirements.entries()].map(([place, facet]) => (
                  <li key={place}>
                    {describeRequirement(facet)}.<LongLists facets={[facet]} />
                    <Remark>{facet.instructions}</Remark>
                  </li>
                ))}
              </ul>
            </dd>
          </>
        )}
        {instructions && (
          <>
            <dt>Instructions</dt>
            <dd className="whitespace-pre-line">{instructions}</dd>
          </>
        )}
      </dl>
    </li>
  );
}

/** An IDS in plain words. Its title is left to the heading around it. */
export function IdsReader({ ids: { info, specifications } }: { ids: Ids }): ReactNode {
  const details = DETAILS.filter(([field]) => info[field]);
  return (
    <div className="wrap-anywhere flex flex-col gap-3">
      <Remark>{info.description}</Remark>
      {details.length > 0 && (
        <dl className="flex flex-wrap gap-x-6 gap-y-2 text-xs">
          {details.map(([field, label]) => (
            <div key={field}>
              <dt className="text-muted">{label}</dt>
              <dd>{info[field]}</dd>
            </div>
          ))}
        </dl>
      )}
      <ol aria-label="Specifications" className="flex flex-col gap-2">
        {[...specifications.entries()].map(([place, specification]) => (
          <SpecificationReader key={place} specification={specification} />
        ))}
      </ol>
    </div>
  );
}
