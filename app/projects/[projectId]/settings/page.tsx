export { ProjectSettings as default } from "@/app/projects/project-settings";
