export { ProjectList as default } from "@/app/features/projects/project-list";

export const metadata = { title: "Projects · Snagline" };
