/** `URL.parse`, which our oldest browsers lack. */
function parsed(text: string, base: string): URL | undefined {
  try {
    return new URL(text, base);
  } catch {
    return undefined;
  }
}

/** Where a link asks to go after signing in, unless that is on another site: then the list of projects. */
export function ownUrl(asked: string | null, origin: string): string {
  const url = asked === null ? undefined : parsed(asked, origin);
  return url?.href.startsWith(`${origin}/`) ? url.href : `${origin}/`;
}
