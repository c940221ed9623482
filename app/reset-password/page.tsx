export { ResetPassword as default } from "@/app/account/reset-password";

export const metadata = { title: "Reset your password" };
