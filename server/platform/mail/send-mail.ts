import { createTransport } from "nodemailer";
import type { Config } from "@/server/platform/config/config";

const TIMEOUT_MS = 15_000;

export interface Mail {
  readonly to: { readonly name: string; readonly email: string };
  readonly subject: string;
  readonly text: string;
}

export async function sendMail(smtp: NonNullable<Config["smtp"]>, { to, subject, text }: Mail): Promise<void> {
  const timeouts = { connectionTimeout: TIMEOUT_MS, greetingTimeout: TIMEOUT_MS, socketTimeout: TIMEOUT_MS };
  await createTransport({ url: smtp.url, ...timeouts }).sendMail({
    from: smtp.from,
    to: { name: to.name, address: to.email },
    headers: { "Auto-Submitted": "auto-generated" },
    subject,
    text,
  });
}
