import { UserError } from "@/core/errors";
import type { Caller, Services } from "@/server/platform/services";

/** The signed-in user behind a request's cookies, as the caller of service functions. */
export async function authenticate(services: Services, headers: Headers): Promise<Caller | undefined> {
  const user = await services.auth.findUser(headers);
  return user && { ...services, user };
}

export function requireSignedIn(caller: Caller | undefined): Caller {
  if (!caller) throw new UserError("signed-out", "Sign in first.");
  return caller;
}
