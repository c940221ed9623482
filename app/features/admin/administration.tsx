"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { Ellipsis } from "lucide-react";
import type { ReactNode } from "react";
import { HomePage } from "@/app/features/account/home-page";
import { refresh, trpc } from "@/app/shared/api/client";
import { Badge } from "@/app/shared/ui/badge";
import { Button, IconButton } from "@/app/shared/ui/button";
import { Card } from "@/app/shared/ui/card";
import { capitalize, formatAgo, formatCount } from "@/app/shared/ui/format";
import { Menu, MenuItem } from "@/app/shared/ui/menu";
import { Loaded } from "@/app/shared/ui/states";
import { formatBytes } from "@/core/limits";
import { Row } from "./row";

const JOBS_REFRESH_MS = 3000;
const JOB_TONES = { waiting: "neutral", running: "accent", failed: "danger" } as const;

function Users(): ReactNode {
  const users = useQuery(trpc.admin.users.queryOptions());
  const { mutate } = useMutation(trpc.admin.changeUser.mutationOptions({ onSuccess: () => refresh(trpc.admin.users) }));
  return (
    <Card title="Users" description="A disabled user is signed out and kept out. What they wrote stays.">
      <Loaded query={users}>
        {(all) => (
          <ul>
            {all.map(({ name, email, isAdmin, isDisabled, projects }) => (
              <Row key={email} title={name} detail={`${email} · ${formatCount(projects, "project")}`}>
                {isAdmin && <Badge tone="accent">Administrator</Badge>}
                {isDisabled && <Badge tone="danger">Disabled</Badge>}
                <Menu align="end" trigger={<IconButton icon={Ellipsis} label={`Change ${name}`} />}>
                  <MenuItem onSelect={() => mutate({ email, isAdmin: !isAdmin })}>
                    {isAdmin ? "Remove as administrator" : "Make administrator"}
                  </MenuItem>
                  <MenuItem danger={!isDisabled} onSelect={() => mutate({ email, isDisabled: !isDisabled })}>
                    {isDisabled ? "Enable" : "Disable"}
                  </MenuItem>
                </Menu>
              </Row>
            ))}
          </ul>
        )}
      </Loaded>
    </Card>
  );
}

function Jobs(): ReactNode {
  const jobs = useQuery(trpc.admin.jobs.queryOptions(undefined, { refetchInterval: JOBS_REFRESH_MS }));
  const retry = useMutation(trpc.admin.retryJob.mutationOptions({ onSuccess: () => refresh(trpc.admin.jobs) }));
  return (
    <Card
      title="Jobs"
      description={jobs.data?.length === 0 ? "None is waiting, running or failed." : "Those not yet done."}
    >
      <Loaded query={jobs}>
        {(all) => (
          <ul className="empty:hidden">
            {all.map(({ id, name, state, attempts, maxAttempts, runAt, error }) => (
              <Row
                key={id}
                title={name}
                detail={[formatAgo(runAt), `${attempts} of ${maxAttempts} attempts`, error].filter(Boolean).join(" · ")}
              >
                <Badge tone={JOB_TONES[state]}>{capitalize(state)}</Badge>
                {state === "failed" && <Button onClick={() => retry.mutate({ id })}>Run again</Button>}
              </Row>
            ))}
          </ul>
        )}
      </Loaded>
    </Card>
  );
}

function Storage(): ReactNode {
  const storage = useQuery(trpc.admin.storage.queryOptions());
  const { data } = storage;
  const total =
    data &&
    `${formatBytes(data.blobBytes)} in ${formatCount(data.blobs, "file")}, and a database of ${formatBytes(data.databaseBytes)}.`;
  return (
    <Card title="Storage" description={total}>
      <Loaded query={storage}>
        {({ projects }) => (
          <ul className="empty:hidden">
            {projects.map(({ id, name, bytes }) => (
              <Row key={id} title={name}>
                <span className="text-muted tabular-nums">{formatBytes(bytes)}</span>
              </Row>
            ))}
          </ul>
        )}
      </Loaded>
    </Card>
  );
}

export function Administration(): ReactNode {
  return (
    <HomePage title="Administration">
      <Users />
      <Jobs />
      <Storage />
    </HomePage>
  );
}
