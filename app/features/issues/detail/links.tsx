import { Link2, MapPin, MapPinOff, Plus, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useWorkspace } from "@/app/features/project/store";
import { useView, useViewState } from "@/app/features/view/view-provider";
import { IconButton } from "@/app/shared/ui/button";
import { Input } from "@/app/shared/ui/field";
import { Popover } from "@/app/shared/ui/popover";
import { compileFilter, selectIssues } from "@/core/issues/filter";
import type { IssueHead, IssueSummary } from "@/core/issues/issue";
import { objectRefId } from "@/core/models/object-ref";
import { StatusOf } from "../badges";
import { pickedPin } from "../capture";
import { ObjectList } from "../fields/object-list";
import { useIssues } from "../issues-provider";
import { useOpenIssue } from "../use-open-issue";
import { useMayChange } from "./issue-fields";
import { Section } from "./section";
import { useIssueEdit } from "./use-issue-edit";

const MOST_SUGGESTED = 8;

export function LinkedObjects({ issue }: { issue: IssueHead }): ReactNode {
  const view = useView();
  const { shown, error, save } = useIssueEdit(issue);
  const linked = new Set(shown.objects.map(objectRefId));
  const unlinked = useWorkspace((state) => state.selection).filter((object) => !linked.has(objectRefId(object)));
  const hasPick = useViewState((state) => state.lastPick !== null);
  const mayChange = useMayChange(issue, "objects");
  if (!mayChange && shown.objects.length === 0) return null;

  const actions = mayChange && (
    <>
      <IconButton
        icon={MapPin}
        size="sm"
        label="Put the pin at the point that was last clicked"
        disabled={!hasPick}
        onClick={() => save({ pin: pickedPin(view) })}
      />
      {shown.pin && (
        <IconButton icon={MapPinOff} size="sm" label="Remove the pin" onClick={() => save({ pin: null })} />
      )}
      <IconButton
        icon={Plus}
        size="sm"
        label="Link the selected objects"
        disabled={unlinked.length === 0}
        onClick={() => save({ objects: [...shown.objects, ...unlinked], pin: shown.pin ?? pickedPin(view) })}
      />
    </>
  );
  return (
    <Section title="Objects" actions={actions} error={error}>
      <ObjectList objects={shown.objects} onChange={mayChange ? (objects) => save({ objects }) : undefined} />
    </Section>
  );
}

function IssueButton({ issue, onClick }: { issue: IssueSummary; onClick(): void }): ReactNode {
  return (
    <button
      type="button"
      onClick={onClick}
      className="flex h-7 min-w-0 flex-1 items-center gap-2 rounded-md px-1 text-left hover:bg-subtle"
    >
      <span className="text-muted">#{issue.number}</span>
      <span className="flex-1 truncate">{issue.state.title}</span>
      <span className="flex max-w-24 shrink-0 text-xs">
        <StatusOf state={issue.state} />
      </span>
    </button>
  );
}

function IssuePicker({ except, onPick }: { except: readonly string[]; onPick(id: string): void }): ReactNode {
  const { issues, lists, actor } = useIssues();
  const [text, setText] = useState("");
  const found = selectIssues(issues, compileFilter({ text }, { lists, userId: actor.userId }), null)
    .filter(({ issue }) => !except.includes(issue.id))
    .slice(0, MOST_SUGGESTED);
  return (
    <div className="flex flex-col gap-1 *:flex-none">
      <Input
        aria-label="Find an issue"
        placeholder="Number or title"
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      {found.map(({ issue }) => (
        <IssueButton key={issue.id} issue={issue} onClick={() => onPick(issue.id)} />
      ))}
      {found.length === 0 && <p className="p-1 text-muted">No other issue matches.</p>}
    </div>
  );
}

/** Shows the issues that name this one too, though only they can drop the link. */
export function RelatedIssues({ issue }: { issue: IssueHead }): ReactNode {
  const { issues } = useIssues();
  const { open } = useOpenIssue();
  const { shown, error, save } = useIssueEdit(issue);
  const [isPicking, setPicking] = useState(false);
  const mayChange = useMayChange(issue, "related");
  const related = issues.filter(
    ({ id, state }) => !state.deleted && (shown.related.includes(id) || state.related.includes(issue.id)),
  );
  if (!mayChange && related.length === 0) return null;

  const picker = mayChange && (
    <Popover
      label="Relate an issue"
      align="end"
      className="w-80 p-2"
      open={isPicking}
      onOpenChange={setPicking}
      trigger={<IconButton icon={Link2} size="sm" label="Relate an issue" />}
    >
      <IssuePicker
        except={[issue.id, ...related.map(({ id }) => id)]}
        onPick={(id) => {
          setPicking(false);
          save({ related: [...shown.related, id] });
        }}
      />
    </Popover>
  );
  return (
    <Section title="Related issues" actions={picker} error={error}>
      <ul aria-label="Related issues" className="-ml-1 empty:hidden">
        {related.map((other) => (
          <li key={other.id} className="flex items-center gap-1">
            <IssueButton issue={other} onClick={() => open(other.id)} />
            {mayChange && shown.related.includes(other.id) && (
              <IconButton
                icon={X}
                size="sm"
                label={`Unlink #${other.number}`}
                onClick={() => save({ related: shown.related.filter((id) => id !== other.id) })}
              />
            )}
          </li>
        ))}
      </ul>
    </Section>
  );
}
