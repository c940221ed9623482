export { SignIn as default } from "@/app/account/sign-in";

export const metadata = { title: "Sign in" };
