"use client";

import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useHasRole, useProjectId } from "@/app/features/project/store";
import { ProjectPage } from "@/app/features/project-frame/project-page";
import { trpc } from "@/app/shared/api/client";
import { Card } from "@/app/shared/ui/card";
import { Checkbox } from "@/app/shared/ui/field";
import { Notice } from "@/app/shared/ui/states";
import { LIST_FIELDS, listOf } from "@/core/issues/lists";
import { THEN_REFRESH } from "../detail/use-issue-edit";
import { useIssues, WhenLoaded } from "../issues-provider";
import { ListEditor } from "./list-editor";

function ClosingRule(): ReactNode {
  const projectId = useProjectId();
  const { closingReserved } = useIssues();
  const { mutate, variables, isPending } = useMutation(trpc.issues.setClosingReserved.mutationOptions(THEN_REFRESH));
  return (
    <Checkbox
      label="Only an issue’s author or an owner may close it"
      checked={isPending ? variables.reserved : closingReserved}
      disabled={!useHasRole("owner")}
      onChange={({ target }) => mutate({ projectId, reserved: target.checked })}
    />
  );
}

export function ListsPage(): ReactNode {
  return (
    <ProjectPage title="Issue lists">
      <Notice>
        {useHasRole("owner")
          ? "Renaming a value renames it in every issue. A value that you remove stays on the issues that have it."
          : "Only an owner of the project can change these."}
      </Notice>
      <WhenLoaded>
        {LIST_FIELDS.map((field) => (
          <Card key={field} title={listOf(field).title} description={listOf(field).description}>
            <ListEditor field={field} noun={listOf(field).noun} />
          </Card>
        ))}
        <Card title="Closing">
          <ClosingRule />
        </Card>
      </WhenLoaded>
    </ProjectPage>
  );
}
