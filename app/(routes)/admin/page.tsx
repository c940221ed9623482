export { Administration as default } from "@/app/features/admin/administration";

export const metadata = { title: "Administration" };
