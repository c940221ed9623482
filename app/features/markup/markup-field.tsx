import { uuidv4 } from "lib0/random";
import { type ReactNode, useState } from "react";
import * as Y from "yjs";
import { Button } from "@/app/shared/ui/button";
import { Dialog } from "@/app/shared/ui/dialog";
import { drawnShapes, putShapes } from "@/core/live/draft";
import type { Shape } from "@/core/markup/shapes";
import { Thumbnail } from "./marked-picture";
import { MarkupEditor } from "./markup-editor";

interface MarkupFieldProps {
  src: string;
  shapes: readonly Shape[];
  onChange(shapes: Shape[]): void;
  className?: string;
}

/** Markup on a snapshot that is not stored yet, as in the form for a new issue. */
export function MarkupField({ src, shapes, onChange, className }: MarkupFieldProps): ReactNode {
  const [viewpointId] = useState(uuidv4);
  const [draft, setDraft] = useState<Y.Doc | null>(null);

  function open(): void {
    const doc = new Y.Doc();
    putShapes(doc, viewpointId, shapes);
    doc.on("update", () => onChange(drawnShapes(doc).map(({ shape }) => shape)));
    setDraft(doc);
  }

  const close = (): void => setDraft(null);

  const shown = shapes.map((shape, order) => ({ id: String(order), viewpointId, order, shape }));
  return (
    <>
      <Thumbnail src={src} shapes={shown} className={className} mayDraw onOpen={open} />
      <Dialog title="Markup" size="xl" open={draft !== null} onOpenChange={close}>
        {draft && (
          <MarkupEditor draft={draft} viewpointId={viewpointId} src={src}>
            <Button variant="primary" onClick={close}>
              Done
            </Button>
          </MarkupEditor>
        )}
      </Dialog>
    </>
  );
}
