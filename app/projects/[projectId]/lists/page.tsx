export { ListsPage as default } from "@/app/issues/settings/lists-page";
