import Link from "next/link";
import { usePathname, useRouter, useSearchParams } from "next/navigation";
import type { ComponentProps, ReactNode } from "react";
import { create } from "zustand";
import { toast } from "@/app/shared/ui/toast";
import { settledLocation } from "@/app/shared/ui/url-state";
import { carryScreen, LINKED_PARAMS } from "@/core/projects/screen";

/** Set while the open project has lost its connection. */
export const useConnection = create(() => ({ isLost: false }));

/** Goes to another page, and takes along what is on screen. */
export function useNavigate(): (href: string) => void {
  const router = useRouter();
  return (href) => {
    // Next would fall back on loading the page whole, and the browser would put its error page in this one's place.
    if (useConnection.getState().isLost) toast("That page cannot be opened without a connection.", { tone: "danger" });
    else router.push(carryScreen(href, settledLocation()));
  };
}

type ScreenLinkProps = Omit<ComponentProps<typeof Link>, "href"> & { href: string };

/** `useNavigate` as a link. */
export function ScreenLink({ href, ...rest }: ScreenLinkProps): ReactNode {
  const navigate = useNavigate();
  const here = { pathname: usePathname(), search: useSearchParams().toString() };
  return (
    <Link
      href={carryScreen(href, here)}
      prefetch={false}
      onNavigate={(event) => {
        event.preventDefault();
        navigate(href);
      }}
      {...rest}
    />
  );
}

/** A whole URL for a colleague, who then sees what is on screen here. */
export const linkToScreen = (href: string): string =>
  window.location.origin + carryScreen(href, settledLocation(), LINKED_PARAMS);
