import { useEffect, useEffectEvent, useRef, useState } from "react";
import type { FormKind, KeptForm } from "@/app/features/offline/use-kept-form";
import { useWorkspace } from "@/app/features/project/store";
import { useView, useViewState } from "@/app/features/view/view-provider";
import type { NewAttachment, NewIssue, NewViewpoint } from "@/core/issues/inputs";
import type { Shape } from "@/core/markup/shapes";
import { captureView, pickedPin } from "./capture";
import type { PlainValues } from "./fields/field-control";

export interface IssueDraft {
  readonly title: string;
  readonly description: string;
  readonly chosen: Partial<PlainValues>;
  readonly objects: NonNullable<NewIssue["objects"]>;
  readonly pin?: NewIssue["pin"];
  /** Undefined while the snapshot is being drawn, and null without a model to draw. */
  readonly viewpoint?: NewViewpoint | null;
  readonly markup: Shape[];
  readonly attachments: NewAttachment[];
}

const BLANK: IssueDraft = { title: "", description: "", chosen: {}, objects: [], markup: [], attachments: [] };

export const hasWork = ({ title, description, markup, attachments }: IssueDraft): boolean =>
  [title, description, markup, attachments].some(({ length }) => length > 0);

export const newIssueForm = (projectId: string): FormKind<IssueDraft> => ({
  name: `new-issue/${projectId}`,
  blank: BLANK,
  hasWork,
});

/**
 * Follows what the user picks while the form is open. The snapshot stays once it has been drawn on, and a draft that
 * is taken up again keeps the place where it was begun.
 */
export function useCapture(form: KeptForm<IssueDraft>): { whenTaken(): Promise<void>; retake(): void } {
  const view = useView();
  const [isResumed] = useState(() => hasWork(form.values));
  const latest = useRef(Promise.resolve());

  function retake(): void {
    form.change({ viewpoint: undefined, markup: [] });
    const taking = captureView(view).then((viewpoint) => {
      if (latest.current === taking) form.change({ viewpoint });
    });
    latest.current = taking;
  }
  const follow = useEffectEvent(() => {
    form.change({ objects: view.workspace.getState().selection, pin: pickedPin(view) });
    if (form.latest().markup.length === 0) retake();
  });

  // The form can be open before the 3D view has started.
  const hasViewer = useWorkspace(({ viewer }) => viewer !== null);
  const hasModels = useViewState(({ shownModels }) => shownModels.length > 0);
  const takeIfMissing = useEffectEvent(() => {
    if (!form.latest().viewpoint) retake();
  });
  const begin = useEffectEvent(() => {
    if (!isResumed)
      form.change({
        ...BLANK,
        objects: view.workspace.getState().selection,
        pin: pickedPin(view),
        viewpoint: undefined,
      });
  });
  useEffect(() => begin(), []);
  useEffect(() => takeIfMissing(), [hasViewer, hasModels]);

  useEffect(() => {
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
  return { whenTaken: () => latest.current, retake };
}
