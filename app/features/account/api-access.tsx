import { useMutation, useQuery } from "@tanstack/react-query";
import { Copy } from "lucide-react";
import { type ReactNode, useId } from "react";
import { INLINE_ERRORS, type Outputs, refresh, trpc } from "@/app/shared/api/client";
import { fieldError, formError } from "@/app/shared/api/errors";
import { Button, IconButton } from "@/app/shared/ui/button";
import { Card } from "@/app/shared/ui/card";
import { copyText } from "@/app/shared/ui/clipboard";
import { Dialog, DialogActions } from "@/app/shared/ui/dialog";
import { Field, Input, Select } from "@/app/shared/ui/field";
import { Form } from "@/app/shared/ui/form";
import { formatAgo, formatDate } from "@/app/shared/ui/format";
import { Loaded, Notice } from "@/app/shared/ui/states";

const SHOWN_ONCE = "Copy it now: it is not shown again.";

function Copyable({ label, value }: { label: string; value: string }): ReactNode {
  return (
    <div className="flex items-end gap-1">
      <Field label={label} className="flex-1">
        <Input readOnly value={value} className="font-mono" onFocus={({ target }) => target.select()} />
      </Field>
      <IconButton icon={Copy} label={`Copy the ${label.toLowerCase()}`} onClick={() => copyText(value)} />
    </div>
  );
}

function NewToken(): ReactNode {
  const create = useMutation(
    trpc.apiAccess.createToken.mutationOptions({ ...INLINE_ERRORS, onSuccess: () => refresh(trpc.apiAccess.list) }),
  );
  if (create.data) {
    return (
      <div className="flex flex-col gap-3">
        <Copyable label="Token" value={create.data.token} />
        <Notice tone="warning">{SHOWN_ONCE}</Notice>
      </div>
    );
  }
  return (
    <Form onSubmit={(text) => create.mutate({ name: text("name"), days: Number(text("days")) || null })}>
      <Field label="Name" hint="Where you will use it." error={fieldError(create.error, "name")}>
        <Input name="name" required maxLength={100} />
      </Field>
      <Field label="Expires">
        <Select name="days" defaultValue="90">
          <option value="30">In 30 days</option>
          <option value="90">In 90 days</option>
          <option value="365">In a year</option>
          <option value="">Never</option>
        </Select>
      </Field>
      <Notice tone="danger">{formError(create.error, ["name"])}</Notice>
      <DialogActions>
        <Button type="submit" variant="primary" busy={create.isPending}>
          Create the token
        </Button>
      </DialogActions>
    </Form>
  );
}

function NewClient(): ReactNode {
  const register = useMutation(trpc.apiAccess.registerClient.mutationOptions(INLINE_ERRORS));
  if (register.data) {
    return (
      <div className="flex flex-col gap-3">
        <Copyable label="Client id" value={register.data.client_id} />
        <Copyable label="Client secret" value={register.data.client_secret} />
        <Notice tone="warning">{SHOWN_ONCE}</Notice>
      </div>
    );
  }
  return (
    <Form onSubmit={(text) => register.mutate({ client_name: text("name"), redirect_url: text("url") })}>
      <Field label="Name" error={fieldError(register.error, "client_name")}>
        <Input name="name" required maxLength={60} />
      </Field>
      <Field label="Redirect URL" hint="The app's manual gives it." error={fieldError(register.error, "redirect_url")}>
        <Input name="url" required />
      </Field>
      <Notice tone="danger">{formError(register.error, ["client_name", "redirect_url"])}</Notice>
      <DialogActions>
        <Button type="submit" variant="primary" busy={register.isPending}>
          Register
        </Button>
      </DialogActions>
    </Form>
  );
}

function Grant({ id, name, isPersonal, usedAt, expiresAt }: Outputs["apiAccess"]["list"][number]): ReactNode {
  const revoke = useMutation(trpc.apiAccess.revoke.mutationOptions({ onSuccess: () => refresh(trpc.apiAccess.list) }));
  const nameId = useId();
  const facts = [
    isPersonal ? "Personal token" : "App",
    usedAt ? `used ${formatAgo(usedAt)}` : "never used",
    expiresAt && `${expiresAt < new Date() ? "expired" : "expires"} ${formatDate(expiresAt)}`,
  ];
  return (
    <li className="flex items-center gap-3 py-2">
      <div className="min-w-0 flex-1">
        <p id={nameId} className="truncate font-medium">
          {name}
        </p>
        <p className="text-muted text-xs">{facts.filter(Boolean).join(" · ")}</p>
      </div>
      <Button size="sm" aria-describedby={nameId} busy={revoke.isPending} onClick={() => revoke.mutate({ id })}>
        Revoke
      </Button>
    </li>
  );
}

export function ApiAccessCard(): ReactNode {
  const grants = useQuery(trpc.apiAccess.list.queryOptions());
  return (
    <Card
      title="BCF tools"
      description="Give a tool this server's address, and sign in when it asks. A tool that asks for a password takes a personal token instead."
    >
      <Loaded query={grants}>
        {(items) => (
          <>
            <div className="max-w-sm">
              <Copyable label="Server address" value={window.location.origin} />
            </div>
            {items.length > 0 && (
              <ul aria-label="Tokens and apps" className="divide-y border-y">
                {items.map((item) => (
                  <Grant key={item.id} {...item} />
                ))}
              </ul>
            )}
          </>
        )}
      </Loaded>
      <div className="flex flex-wrap gap-2">
        <Dialog
          title="New personal token"
          description="It acts as you in the BCF API, in all your projects."
          trigger={<Button>New token</Button>}
        >
          <NewToken />
        </Dialog>
        <Dialog
          title="Register an app"
          description="For a tool that asks for a client id and a secret."
          trigger={<Button variant="ghost">Register an app</Button>}
        >
          <NewClient />
        </Dialog>
      </div>
    </Card>
  );
}
