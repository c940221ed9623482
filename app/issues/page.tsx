export { MyIssues as default } from "./my-issues";

export const metadata = { title: "My issues · Snagline" };
