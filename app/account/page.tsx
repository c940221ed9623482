export { AccountSettings as default } from "./account-settings";

export const metadata = { title: "Account" };
