import type { Logger } from "pino";
import type { Config } from "@/server/platform/config/config";
import { sendMail } from "@/server/platform/mail/send-mail";

export const RESET_SECONDS = 3600;

/** Does not wait for the mail server: how long the answer takes must not tell whether the account exists. */
export function mailResetLink(
  { config, log }: { config: Config; log: Logger },
  to: { name: string; email: string },
  token: string,
): void {
  if (!config.smtp) return;
  const link = `${config.url}/reset-password?${new URLSearchParams({ token })}`;
  const text = `Choose a new password here, within an hour:\n\n${link}\n\nIf you did not ask for this, ignore it.\n`;
  sendMail(config.smtp, { to, subject: "Reset your Snagline password", text }).catch((error) =>
    log.error({ err: error }, "A password reset could not be mailed"),
  );
}
