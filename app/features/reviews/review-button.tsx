import { useMutation, useQuery } from "@tanstack/react-query";
import { Presentation } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useShownIssues } from "@/app/features/issues/use-shown-issues";
import { useHasRole, useProjectId } from "@/app/features/project/store";
import { INLINE_ERRORS, trpc } from "@/app/shared/api/client";
import { fieldError, formError } from "@/app/shared/api/errors";
import { Button } from "@/app/shared/ui/button";
import { Dialog, DialogActions } from "@/app/shared/ui/dialog";
import { Field, Input } from "@/app/shared/ui/field";
import { Form } from "@/app/shared/ui/form";
import { formatCount, formatDate } from "@/app/shared/ui/format";
import { Menu, MenuItem, MenuLabel, MenuSeparator } from "@/app/shared/ui/menu";
import { Notice } from "@/app/shared/ui/states";
import { MAX_AGENDA } from "@/core/live/review";
import { useReviewParam } from "./review-param";

function StartForm({ onStarted }: { onStarted(reviewId: string): void }): ReactNode {
  const projectId = useProjectId();
  const shown = useShownIssues();
  const agenda = shown.slice(0, MAX_AGENDA);
  const start = useMutation(
    trpc.reviews.start.mutationOptions({ ...INLINE_ERRORS, onSuccess: ({ id }) => onStarted(id) }),
  );
  return (
    <Form
      onSubmit={(text) =>
        start.mutate({ projectId, title: text("title"), agenda: agenda.map(({ issue }) => issue.id) })
      }
    >
      <Field label="Title" error={fieldError(start.error, "title")}>
        <Input name="title" defaultValue={`Coordination review, ${formatDate(Date.now())}`} />
      </Field>
      <div className="flex flex-col gap-1">
        <p className="font-medium text-xs">Agenda: {formatCount(agenda.length, "issue")}</p>
        {agenda.length > 0 && (
          <ol aria-label="Agenda" className="max-h-48 overflow-y-auto rounded-md border px-2.5 py-1.5">
            {agenda.map(({ issue, state }) => (
              <li key={issue.id} className="truncate py-0.5">
                <span className="mr-1.5 text-muted tabular-nums">#{issue.number}</span>
                {state.title}
              </li>
            ))}
          </ol>
        )}
        <p className="text-muted text-xs">
          The issues in your list, in its order. Filter the list to change the agenda.
        </p>
      </div>
      <Notice tone="warning">
        {shown.length > MAX_AGENDA && `An agenda holds only the first ${MAX_AGENDA} issues.`}
      </Notice>
      <Notice tone="danger">{formError(start.error, ["title"])}</Notice>
      <DialogActions>
        <Button type="submit" variant="primary" busy={start.isPending}>
          Start review
        </Button>
      </DialogActions>
    </Form>
  );
}

/** Starts a review, or joins one that is running. */
export function ReviewButton(): ReactNode {
  const { data: reviews = [] } = useQuery(trpc.reviews.list.queryOptions({ projectId: useProjectId() }));
  const [reviewId, attend] = useReviewParam();
  const [isStarting, setStarting] = useState(false);
  const mayStart = useHasRole("editor");
  const running = reviews.filter(({ endedAt }) => !endedAt);
  if (reviewId) return null;

  const join = (
    <Button variant="primary" icon={Presentation} aria-label="Join review" className="max-md:px-2!">
      <span className="max-md:hidden">Join review</span>
    </Button>
  );
  return (
    <>
      {running.length > 0 && (
        <Menu trigger={join} align="end">
          <MenuLabel>Running now</MenuLabel>
          {running.map(({ id, title }) => (
            <MenuItem key={id} onSelect={() => attend(id)}>
              {title}
            </MenuItem>
          ))}
          {mayStart && <MenuSeparator />}
          {mayStart && <MenuItem onSelect={() => setStarting(true)}>Start another review…</MenuItem>}
        </Menu>
      )}
      {running.length === 0 && mayStart && (
        <Button
          icon={Presentation}
          aria-label="Start review"
          className="max-md:px-2!"
          onClick={() => setStarting(true)}
        >
          <span className="max-md:hidden">Start review</span>
        </Button>
      )}
      <Dialog
        title="Start a review"
        description="Everyone who joins sees what you see."
        open={isStarting}
        onOpenChange={setStarting}
      >
        <StartForm
          onStarted={(id) => {
            setStarting(false);
            attend(id);
          }}
        />
      </Dialog>
    </>
  );
}
