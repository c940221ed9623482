export { ResetPassword as default } from "@/app/features/account/reset-password";

export const metadata = { title: "Reset your password" };
