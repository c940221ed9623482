/** The sign-in page, which then comes back to the present one. */
export function signInUrl(): string {
  const { pathname, search, hash } = window.location;
  return pathname === "/" ? "/sign-in" : `/sign-in?next=${encodeURIComponent(pathname + search + hash)}`;
}
