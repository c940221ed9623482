import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { useView } from "@/app/features/view/view-provider";
import { INLINE_ERRORS } from "@/app/shared/api/client";
import { Button } from "@/app/shared/ui/button";
import { Dialog, DialogActions } from "@/app/shared/ui/dialog";
import { Field, Input } from "@/app/shared/ui/field";
import { Form } from "@/app/shared/ui/form";
import { Progress } from "@/app/shared/ui/progress";
import { Notice } from "@/app/shared/ui/states";
import type { Period } from "@/core/schedule/task";
import { recordVideo } from "./record-video";

const KEPT_FOR_DOWNLOAD_MS = 60_000;

export function VideoDialog({ name, span, onClose }: { name: string; span: Period; onClose(): void }): ReactNode {
  const view = useView();
  const [share, setShare] = useState(0);
  const recording = useRef<AbortController>(null);
  useEffect(() => () => recording.current?.abort(), []);
  const record = useMutation({
    ...INLINE_ERRORS,
    async mutationFn(seconds: number): Promise<void> {
      recording.current = new AbortController();
      const href = URL.createObjectURL(
        await recordVideo(view, { span, seconds, signal: recording.current.signal, onProgress: setShare }),
      );
      Object.assign(document.createElement("a"), { href, download: `${name}.webm` }).click();
      setTimeout(() => URL.revokeObjectURL(href), KEPT_FOR_DOWNLOAD_MS);
      onClose();
    },
  });
  return (
    <Dialog
      open
      title="Export a video"
      description="The whole schedule from where the camera is now, as WebM."
      onOpenChange={onClose}
    >
      <Form onSubmit={(text) => record.mutate(Number(text("seconds")))}>
        <Field label="Length in seconds">
          <Input name="seconds" type="number" min={0.1} max={600} step="any" defaultValue={15} required />
        </Field>
        {record.isPending && <Progress label="Drawing the frames" share={share} />}
        <Notice tone="danger">{record.error?.message}</Notice>
        <DialogActions>
          <Button type="submit" variant="primary" busy={record.isPending}>
            Record
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
