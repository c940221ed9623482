import { useMutation, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useProjectId } from "@/app/features/project/store";
import { refresh, trpc } from "@/app/shared/api/client";
import { Card } from "@/app/shared/ui/card";
import { Field, Select } from "@/app/shared/ui/field";
import { Loaded } from "@/app/shared/ui/states";
import { toast } from "@/app/shared/ui/toast";
import type { BcfFrame } from "@/core/bcf/topic";

export function BcfFrameSetting(): ReactNode {
  const projectId = useProjectId();
  const setting = useQuery(trpc.bcf.getFrame.queryOptions({ projectId }));
  const save = useMutation(
    trpc.bcf.setFrame.mutationOptions({
      onSuccess: () => refresh(trpc.bcf.getFrame).then(() => toast("The setting is saved.")),
    }),
  );
  return (
    <Card
      title="BCF coordinates"
      description="Most tools use the coordinates of the IFC file that an issue is about. Choose the project’s only if your team lines the models up in its other tools just as they are here."
    >
      <Loaded query={setting}>
        {({ frame }) => (
          <Field label="Cameras and points in BCF files and the BCF API">
            <Select
              className="max-w-md"
              value={save.isPending ? save.variables.frame : frame}
              onChange={({ target }) => save.mutate({ projectId, frame: target.value as BcfFrame })}
            >
              <option value="model">In the coordinates of each issue’s model</option>
              <option value="project">In the project’s coordinates</option>
            </Select>
          </Field>
        )}
      </Loaded>
    </Card>
  );
}
