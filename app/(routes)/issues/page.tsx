export { MyIssues as default } from "@/app/features/issues/my-issues";

export const metadata = { title: "My issues · Snagline" };
