import { useMutation } from "@tanstack/react-query";
import { uuidv4 } from "lib0/random";
import { Camera, X } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useState } from "react";
import { MarkupField } from "@/app/features/markup/markup-field";
import { useKeptForm } from "@/app/features/offline/use-kept-form";
import { useOutbox } from "@/app/features/offline/use-outbox";
import { useProjectId } from "@/app/features/project/store";
import { useView } from "@/app/features/view/view-provider";
import { INLINE_ERRORS, refresh, trpc } from "@/app/shared/api/client";
import { fieldError, formError } from "@/app/shared/api/errors";
import { Button, IconButton } from "@/app/shared/ui/button";
import { Field, Input, Textarea } from "@/app/shared/ui/field";
import { Form } from "@/app/shared/ui/form";
import { LoadingState, Notice } from "@/app/shared/ui/states";
import { toast } from "@/app/shared/ui/toast";
import { PLAIN_FIELDS } from "@/core/issues/fields/select";
import { BLANK_FIELDS } from "@/core/issues/fields/values";
import { MAX_TITLE_LENGTH } from "@/core/issues/inputs";
import { firstStatus, isInUse } from "@/core/issues/lists";
import { FieldControl } from "./fields/field-control";
import { ObjectList } from "./fields/object-list";
import { useIssues } from "./issues-provider";
import { hasWork, newIssueForm, useCapture } from "./new-issue-draft";
import { AttachButton, PendingFiles, useFileTaker } from "./pending-files";

export function NewIssueForm({ hidden, onClose }: { hidden: boolean; onClose(): void }): ReactNode {
  const view = useView();
  const projectId = useProjectId();
  const outbox = useOutbox();
  const { lists } = useIssues();
  const [id] = useState(uuidv4);
  const form = useKeptForm(newIssueForm(projectId));
  const { title, description, chosen, objects, viewpoint, markup, attachments } = form.values;
  const files = useFileTaker((file) => form.change((latest) => ({ attachments: [...latest.attachments, file] })));
  const { whenTaken, retake } = useCapture(form);
  const values = { ...BLANK_FIELDS, status: firstStatus(lists).name, ...chosen };

  const { mutate, error, isPending } = useMutation({
    ...INLINE_ERRORS,
    async mutationFn() {
      if (!(await files.whenTaken())) return null;
      await whenTaken();
      return form.handOver(({ chosen: fields, viewpoint: taken, markup: drawn, ...rest }) =>
        outbox.createIssue({
          id,
          projectId,
          ...rest,
          ...fields,
          viewpoints: taken ? [{ ...taken, markup: drawn }] : [],
        }),
      );
    },
    async onSuccess(delivery) {
      if (delivery === null) return;
      if (delivery === "sent") await refresh(trpc.issues);
      const { openIssue, select, setDate } = view.workspace.getState();
      close();
      // The next issue starts afresh, and the objects show the colour that they have just taken.
      select([]);
      // On a past date it would have no card and no pin. A schedule keeps its date, which the issue is about.
      if (!view.store.getState().schedule) setDate(null);
      if (delivery === "sent") openIssue(id);
      else toast("The issue is kept on this device, and is sent as soon as the server answers.");
    },
  });

  function close(): void {
    form.discard();
    onClose();
  }

  function onKeyDown({ key, ctrlKey, metaKey, defaultPrevented, currentTarget }: KeyboardEvent<HTMLFormElement>): void {
    if (key === "Enter" && (ctrlKey || metaKey)) currentTarget.requestSubmit();
    // A slip of the finger must not throw anything away.
    if (key === "Escape" && !defaultPrevented && !hasWork(form.values) && !files.isBusy) close();
  }

  return (
    <Form
      aria-label="New issue"
      hidden={hidden}
      className="min-h-0 flex-1 gap-0!"
      onSubmit={() => isPending || mutate()}
      onKeyDown={onKeyDown}
      {...files.target}
    >
      <div className="flex h-10 shrink-0 items-center justify-between border-b pr-1.5 pl-3">
        <h2 className="font-semibold">New issue</h2>
        <IconButton icon={X} label="Discard" onClick={close} />
      </div>
      <div className="flex min-h-0 flex-1 flex-col gap-3 overflow-y-auto p-3 *:shrink-0">
        <Field label="Title" error={fieldError(error, "title")}>
          <Input
            value={title}
            onChange={({ target }) => form.change({ title: target.value })}
            autoFocus
            required
            autoComplete="off"
            maxLength={MAX_TITLE_LENGTH}
            placeholder="What is wrong?"
          />
        </Field>
        <Field label="Description" error={fieldError(error, "description")}>
          <Textarea
            value={description}
            onChange={({ target }) => form.change({ description: target.value })}
            rows={2}
          />
        </Field>
        <div className="grid grid-cols-2 gap-2.5">
          {PLAIN_FIELDS.filter((field) => isInUse(field, lists)).map((field) => (
            <FieldControl
              key={field}
              field={field}
              values={values}
              error={fieldError(error, field)}
              onChange={(change) => form.change({ chosen: { ...chosen, ...change } })}
            />
          ))}
        </div>
        {objects.length > 0 ? (
          <ObjectList objects={objects} onChange={view.workspace.getState().select} />
        ) : (
          <p className="text-muted text-xs">
            No object is linked. Click one in the model to link it and place the pin.
          </p>
        )}
        {viewpoint === undefined && <LoadingState label="Taking the snapshot…" />}
        {viewpoint?.snapshot && (
          <MarkupField src={viewpoint.snapshot} shapes={markup} onChange={(drawn) => form.change({ markup: drawn })} />
        )}
        <PendingFiles attachments={attachments} onChange={(left) => form.change({ attachments: left })} />
      </div>
      <div className="flex shrink-0 flex-col gap-2 border-t p-2">
        <Notice tone="danger">{formError(error, ["title", "description", ...PLAIN_FIELDS])}</Notice>
        <div className="flex items-center gap-0.5">
          <IconButton icon={Camera} label="Take the snapshot again, from the present view" onClick={retake} />
          <AttachButton taker={files} />
          <Button type="submit" variant="primary" className="ml-auto" busy={isPending || files.isBusy}>
            Create issue
          </Button>
        </div>
      </div>
    </Form>
  );
}
