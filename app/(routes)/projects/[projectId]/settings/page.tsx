export { ProjectSettings as default } from "@/app/features/projects/project-settings";
