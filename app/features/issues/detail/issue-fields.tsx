import { type ReactNode, useRef, useState } from "react";
import { Field } from "@/app/shared/ui/field";
import { useFitHeight } from "@/app/shared/ui/fit-height";
import { Notice } from "@/app/shared/ui/states";
import { PLAIN_FIELDS, type PlainField } from "@/core/issues/fields/select";
import { MAX_TITLE_LENGTH } from "@/core/issues/inputs";
import { FIELD_LABELS, type IssueField, type IssueHead } from "@/core/issues/issue";
import { membersAmong, personName } from "@/core/issues/people";
import { mayChangeField } from "@/core/issues/permissions";
import { FieldControl, ManySelect } from "../fields/field-control";
import { useIssues } from "../issues-provider";
import { useIssueEdit } from "./use-issue-edit";

export function useMayChange(issue: IssueHead, field: IssueField): boolean {
  return mayChangeField(useIssues().actor, issue, field) && !issue.deleted;
}

export function IssueTitle({ issue }: { issue: IssueHead }): ReactNode {
  const { error, save } = useIssueEdit(issue);
  /** `seen` is the title that the typing began from. */
  const [draft, setDraft] = useState<{ title: string; seen: string } | null>(null);
  const area = useRef<HTMLTextAreaElement>(null);
  useFitHeight(area);
  const heading = "wrap-anywhere font-semibold text-base leading-snug";
  if (!useMayChange(issue, "title")) return <h3 className={heading}>{issue.title}</h3>;

  function commit(): void {
    if (!draft) return;
    // After a refusal the user has been told of the other title, so saving again is their choice.
    const seen = { title: error ? issue.title : draft.seen };
    save({ title: draft.title }, { seen, onSuccess: () => setDraft((latest) => (latest === draft ? null : latest)) });
  }
  return (
    <div className="flex flex-col gap-1">
      <textarea
        ref={area}
        aria-label="Title"
        aria-invalid={draft && error ? true : undefined}
        rows={1}
        maxLength={MAX_TITLE_LENGTH}
        value={draft?.title ?? issue.title}
        className={`${heading} field-sizing-content -mx-1.5 resize-none rounded-md px-1.5 py-0.5 hover:bg-subtle`}
        onChange={({ target }) =>
          setDraft({ title: target.value.replace(/\n/g, " "), seen: draft?.seen ?? issue.title })
        }
        onBlur={() => error || commit()}
        onKeyDown={(event) => {
          if (event.key === "Escape" && draft) {
            // Leaving the field would save it.
            event.preventDefault();
            setDraft(null);
          }
          if (event.key !== "Enter" || event.nativeEvent.isComposing) return;
          event.preventDefault();
          if (error) commit();
          else event.currentTarget.blur();
        }}
      />
      {draft && error && <Notice tone="danger">{error} Press Enter to save yours, or Escape to drop it.</Notice>}
    </div>
  );
}

function EditableField({ issue, field }: { issue: IssueHead; field: PlainField }): ReactNode {
  const { shown, error, save } = useIssueEdit(issue);
  return (
    <FieldControl field={field} values={shown} error={error} disabled={!useMayChange(issue, field)} onChange={save} />
  );
}

function Watchers({ issue }: { issue: IssueHead }): ReactNode {
  const { people } = useIssues();
  const { shown, error, save } = useIssueEdit(issue);
  const ids = new Set([...membersAmong(people).map(({ id }) => id), ...shown.watchers]);
  return (
    <Field label={FIELD_LABELS.watchers} error={error} className="col-span-full">
      <ManySelect
        label={FIELD_LABELS.watchers}
        choices={[...ids].map((value) => ({ value, label: personName(value, people) }))}
        value={shown.watchers}
        disabled={!useMayChange(issue, "watchers")}
        onChange={(watchers) => save({ watchers })}
      />
    </Field>
  );
}

export function IssueFieldGrid({ issue }: { issue: IssueHead }): ReactNode {
  return (
    <div className="grid grid-cols-2 gap-x-2.5 gap-y-2 [&>:nth-last-child(-n+2):not(:has([role=alert]))]:col-span-1">
      {PLAIN_FIELDS.map((field) => (
        <EditableField key={field} issue={issue} field={field} />
      ))}
      <Watchers issue={issue} />
    </div>
  );
}
