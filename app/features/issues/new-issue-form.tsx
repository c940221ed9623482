import { useMutation } from "@tanstack/react-query";
import { uuidv4 } from "lib0/random";
import { Camera, X } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useEffect, useEffectEvent, useRef, useState } from "react";
import { MarkupField } from "@/app/features/markup/markup-field";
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
import { MAX_TITLE_LENGTH, type NewAttachment, type NewIssue, type NewViewpoint } from "@/core/issues/inputs";
import { firstStatus, isInUse } from "@/core/issues/lists";
import type { Shape } from "@/core/markup/shapes";
import { captureView, pickedPin } from "./capture";
import { FieldControl, type PlainValues } from "./fields/field-control";
import { ObjectList } from "./fields/object-list";
import { useIssues } from "./issues-provider";
import { AttachButton, PendingFiles, useFileTaker } from "./pending-files";

interface Subject extends Pick<NewIssue, "pin"> {
  readonly objects: NonNullable<NewIssue["objects"]>;
}

interface Capture {
  readonly subject: Subject;
  /** Undefined while the snapshot is being drawn. */
  readonly viewpoint: NewViewpoint | null | undefined;
  whenTaken(): Promise<NewViewpoint | null>;
  retake(): void;
}

/** Follows what the user picks while the form is open. The snapshot stays once it has been drawn on. */
function useCapture(keepsSnapshot: boolean): Capture {
  const view = useView();
  const picked = (): Subject => ({ objects: view.workspace.getState().selection, pin: pickedPin(view) });
  const [subject, setSubject] = useState(picked);
  const [viewpoint, setViewpoint] = useState<NewViewpoint | null>();
  const latest = useRef<Promise<NewViewpoint | null>>(Promise.resolve(null));

  function retake(): void {
    const taking = captureView(view);
    latest.current = taking;
    setViewpoint(undefined);
    void taking.then((taken) => latest.current === taking && setViewpoint(taken));
  }
  const follow = useEffectEvent(() => {
    setSubject(picked());
    if (!keepsSnapshot) retake();
  });
  useEffect(() => {
    follow();
    let timer: number | undefined;
    const stop = view.workspace.subscribe(({ selection, issueId }, before) => {
      if (selection === before.selection || issueId !== null) return;
      // The picked point and the highlight follow the selection by a moment.
      clearTimeout(timer);
      timer = window.setTimeout(follow);
    });
    return () => {
      stop();
      clearTimeout(timer);
    };
  }, [view]);
  return { subject, viewpoint, whenTaken: () => latest.current, retake };
}

export function NewIssueForm({ hidden, onClose }: { hidden: boolean; onClose(): void }): ReactNode {
  const view = useView();
  const projectId = useProjectId();
  const outbox = useOutbox();
  const { lists } = useIssues();
  const [id] = useState(uuidv4);
  const [chosen, setChosen] = useState<Partial<PlainValues>>({});
  const [markup, setMarkup] = useState<Shape[]>([]);
  const [attachments, setAttachments] = useState<NewAttachment[]>([]);
  const files = useFileTaker((attachment) => setAttachments((others) => [...others, attachment]));
  const { subject, viewpoint, whenTaken, retake } = useCapture(markup.length > 0);
  const values = { ...BLANK_FIELDS, status: firstStatus(lists).name, ...chosen };

  const { mutate, error, isPending } = useMutation({
    ...INLINE_ERRORS,
    async mutationFn(text: { title: string; description: string }) {
      const taken = await whenTaken();
      const viewpoints = taken ? [{ ...taken, markup }] : [];
      return outbox.createIssue({ id, projectId, ...text, ...chosen, ...subject, viewpoints, attachments });
    },
    async onSuccess(delivery) {
      if (delivery === "sent") await refresh(trpc.issues);
      const { openIssue, select } = view.workspace.getState();
      onClose();
      // The next issue starts afresh, and the objects show the colour that they have just taken.
      select([]);
      if (delivery === "sent") openIssue(id);
      else toast("The issue is kept on this device, and is sent as soon as the server answers.");
    },
  });

  function onKeyDown({
    key,
    ctrlKey,
    metaKey,
    defaultPrevented,
    currentTarget: form,
  }: KeyboardEvent<HTMLFormElement>): void {
    if (key === "Enter" && (ctrlKey || metaKey)) form.requestSubmit();
    if (key !== "Escape" || defaultPrevented) return;
    const typed = new FormData(form);
    // A slip of the finger must not throw anything away.
    if (!typed.get("title") && !typed.get("description") && markup.length + attachments.length === 0) onClose();
  }

  return (
    <Form
      aria-label="New issue"
      hidden={hidden}
      className="min-h-0 flex-1 gap-0!"
      onSubmit={(text) => isPending || mutate({ title: text("title"), description: text("description") })}
      onKeyDown={onKeyDown}
      {...files.target}
    >
      <div className="flex h-10 shrink-0 items-center justify-between border-b pr-1.5 pl-3">
        <h2 className="font-semibold">New issue</h2>
        <IconButton icon={X} label="Discard" onClick={onClose} />
      </div>
      <div className="flex min-h-0 flex-1 flex-col gap-3 overflow-y-auto p-3 *:shrink-0">
        <Field label="Title" error={fieldError(error, "title")}>
          <Input
            name="title"
            autoFocus
            required
            autoComplete="off"
            maxLength={MAX_TITLE_LENGTH}
            placeholder="What is wrong?"
          />
        </Field>
        <Field label="Description" error={fieldError(error, "description")}>
          <Textarea name="description" rows={2} />
        </Field>
        <div className="grid grid-cols-2 gap-2.5">
          {PLAIN_FIELDS.filter((field) => isInUse(field, lists)).map((field) => (
            <FieldControl
              key={field}
              field={field}
              values={values}
              error={fieldError(error, field)}
              onChange={(change) => setChosen({ ...chosen, ...change })}
            />
          ))}
        </div>
        {subject.objects.length > 0 ? (
          <ObjectList objects={subject.objects} onChange={view.workspace.getState().select} />
        ) : (
          <p className="text-muted text-xs">
            No object is linked. Click one in the model to link it and place the pin.
          </p>
        )}
        {viewpoint === undefined && <LoadingState label="Taking the snapshot…" />}
        {viewpoint?.snapshot && <MarkupField src={viewpoint.snapshot} shapes={markup} onChange={setMarkup} />}
        <PendingFiles attachments={attachments} onChange={setAttachments} />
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
