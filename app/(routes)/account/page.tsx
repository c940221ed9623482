export { AccountSettings as default } from "@/app/features/account/account-settings";

export const metadata = { title: "Account" };
