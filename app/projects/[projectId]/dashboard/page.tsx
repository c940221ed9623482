export { DashboardPage as default } from "@/app/dashboard/dashboard-page";
