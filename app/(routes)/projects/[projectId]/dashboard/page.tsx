export { DashboardPage as default } from "@/app/features/dashboard/dashboard-page";
