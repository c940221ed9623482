/** Where a link asks to go after signing in, unless that is on another site: then the list of projects. */
export function ownUrl(asked: string | null, origin: string): string {
  const url = asked !== null && URL.canParse(asked, origin) ? new URL(asked, origin) : undefined;
  return url?.href.startsWith(`${origin}/`) ? url.href : `${origin}/`;
}
