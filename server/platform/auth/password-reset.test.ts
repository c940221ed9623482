import { once } from "node:events";
import { simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";
import { expect, it, onTestFinished } from "vitest";
import { portOf } from "@/server/platform/config/ports";
import { connect, signIn } from "@/server/testing/client";
import { startTestServer } from "@/server/testing/test-server";

it("mails a link that sets a new password once, and says nothing of who has an account", async () => {
  const inbox: string[] = [];
  const smtp = new SMTPServer({
    disabledCommands: ["STARTTLS", "AUTH"],
    disableReverseLookup: true,
    onData: (stream, _session, done) => simpleParser(stream).then(({ text }) => inbox.push(text) && done()),
  });
  await once(smtp.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void smtp.close());
  const server = await startTestServer({ worker: false, env: { SMTP_URL: `smtp://127.0.0.1:${portOf(smtp.server)}` } });
  onTestFinished(server.stop);
  const { email, api } = server.admin;
  const post = (path: string, body: object) =>
    connect(server.url).fetch(`/api/auth/${path}`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(body),
    });

  const unknown = await (await post("request-password-reset", { email: "nobody@example.com" })).text();
  expect(await (await post("request-password-reset", { email })).text()).toBe(unknown);
  await expect.poll(() => inbox).toHaveLength(1);
  const link = new URL(inbox[0].match(/http\S+/)[0]);
  expect(link.origin + link.pathname).toBe(`${server.url}/reset-password`);

  const reset = { token: link.searchParams.get("token"), newPassword: "another long password" };
  expect([(await post("reset-password", reset)).status, (await post("reset-password", reset)).status]).toEqual([
    200, 400,
  ]);
  expect((await api.account.state.query()).user).toBeNull();
  expect((await signIn(server.url, email, reset.newPassword)).email).toBe(email);
});
