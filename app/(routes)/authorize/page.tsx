export { Consent as default } from "@/app/features/account/consent";

export const metadata = { title: "Connect an app" };
