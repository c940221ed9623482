export { Workspace as default } from "@/app/features/workspace/workspace";
