import "@fontsource-variable/inter/wght.css";
import "./theme.css";
import type { Metadata } from "next";
import { cookies } from "next/headers";
import type { ReactNode } from "react";
import { Providers } from "./providers";
import { THEME_COOKIE } from "./shared/ui/theme";

export const metadata: Metadata = {
  title: { default: "Snagline", template: "%s · Snagline" },
  icons: { icon: { url: "/icon.svg", type: "image/svg+xml" } },
  description: "Review IFC models together.",
};

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  // Reading a cookie also renders every page per request, which Next needs in order to apply the CSP nonce.
  const theme = (await cookies()).get(THEME_COOKIE)?.value;
  return (
    <html lang="en" data-theme={theme}>
      <body>
        <Providers>{children}</Providers>
      </body>
    </html>
  );
}
