export { Consent as default } from "@/app/exchange/consent";

export const metadata = { title: "Connect an app" };
