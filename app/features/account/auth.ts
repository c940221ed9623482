import { createAuthClient } from "better-auth/client";
import { eraseUnsentWork } from "@/app/features/offline/unsent-work";
import { OIDC_PROVIDER } from "@/core/projects/accounts";

const auth = createAuthClient();

export async function signIn(credentials: { email: string; password: string }, next: string): Promise<void> {
  const { error } = await auth.signIn.email(credentials);
  if (error?.status === 401) throw new Error("The email address or the password is wrong.");
  if (error) throw new Error(error.message ?? "Signing in failed. Try again.");
  // Without this, a browser that drops the cookie would be sent back here with no word of why.
  const session = await auth.getSession();
  if (!session.data && !session.error) {
    throw new Error("The browser did not keep the sign-in. Allow cookies, and use the https address if there is one.");
  }
  window.location.replace(next);
}

/** Loads a new page afterwards, so that nothing of this user stays in memory. */
export async function signOut(userId: string, next = "/sign-in"): Promise<void> {
  const { error } = await auth.signOut();
  if (error) throw new Error(error.message ?? "Signing out failed. Try again.");
  await eraseUnsentWork(userId);
  window.location.assign(next);
}

function check({ error }: { error: { message?: string } | null }): void {
  if (error) throw new Error(error.message ?? "That did not work. Try again.");
}

export async function signInThroughIssuer(next: string): Promise<void> {
  check(await auth.signIn.social({ provider: OIDC_PROVIDER, callbackURL: next }));
}

export async function linkIssuer(): Promise<void> {
  check(await auth.linkSocial({ provider: OIDC_PROVIDER, callbackURL: "/account" }));
}

export async function requestPasswordReset(email: string): Promise<void> {
  check(await auth.requestPasswordReset({ email }));
}

export async function resetPassword(token: string, newPassword: string): Promise<void> {
  const result = await auth.resetPassword({ token, newPassword });
  if (result.error?.code === "INVALID_TOKEN")
    throw new Error("This link has expired or has been used. Ask for a new one.");
  check(result);
}

export async function changePassword(currentPassword: string, newPassword: string): Promise<void> {
  check(await auth.changePassword({ currentPassword, newPassword, revokeOtherSessions: true }));
}
