import { type ReactNode, useState } from "react";
import { useWorkspace } from "@/app/features/project/store";
import { ToolPanel } from "@/app/features/view/tool-panel";
import { useView, useViewState } from "@/app/features/view/view-provider";
import { Button } from "@/app/shared/ui/button";
import { Tab, TabList, TabPanel, Tabs } from "@/app/shared/ui/tabs";
import type { Viewer } from "@/viewer/viewer";
import { BoxEdit } from "./box-edit";
import { MotionEdit, RemoveEdit } from "./object-edits";

const TITLE = "Edit the model";
const KINDS = {
  move: { label: "Move", hint: "Drag an axis, or type a distance." },
  rotate: { label: "Rotate", hint: "Drag the handle round the ring, or type an angle." },
  remove: { label: "Remove", hint: "The uploaded file stays as it is, and the edit can be reverted." },
  box: { label: "Add a box", hint: "Click where the box belongs." },
};
type Kind = keyof typeof KINDS;

function Fields({ kind, viewer }: { kind: Kind; viewer: Viewer }): ReactNode {
  if (kind === "box") return <BoxEdit viewer={viewer} />;
  return kind === "remove" ? <RemoveEdit /> : <MotionEdit key={kind} kind={kind} viewer={viewer} />;
}

export function EditTool({ viewer }: { viewer: Viewer }): ReactNode {
  const view = useView();
  const showsOlder = useViewState((state) => state.shownModels.some(({ isLatest }) => !isLatest));
  const hasSelection = useWorkspace((state) => state.selection.length > 0);
  const [kind, setKind] = useState<Kind>("move");
  const isReady = hasSelection || kind === "box";

  if (showsOlder) {
    return (
      <ToolPanel title={TITLE} hint="Only the latest revision can be edited.">
        <Button onClick={() => view.showLatest()}>Show the latest</Button>
      </ToolPanel>
    );
  }
  return (
    <ToolPanel title={TITLE}>
      <Tabs value={kind} onValueChange={(next) => setKind(next as Kind)} className="-mt-2">
        <TabList className="-mx-3">
          {Object.entries(KINDS).map(([value, { label }]) => (
            <Tab key={value} value={value}>
              {label}
            </Tab>
          ))}
        </TabList>
        <TabPanel value={kind} tabIndex={-1} className="flex flex-col gap-3 pt-3 outline-none">
          <p className="text-muted text-xs">{isReady ? KINDS[kind].hint : `Select the objects to ${kind}.`}</p>
          {isReady && <Fields kind={kind} viewer={viewer} />}
        </TabPanel>
      </Tabs>
    </ToolPanel>
  );
}
