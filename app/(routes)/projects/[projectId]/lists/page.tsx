export { ListsPage as default } from "@/app/features/issues/settings/lists-page";
