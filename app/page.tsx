export { ProjectList as default } from "@/app/projects/project-list";

export const metadata = { title: "Projects · Snagline" };
