export { SignIn as default } from "@/app/features/account/sign-in";

export const metadata = { title: "Sign in" };
