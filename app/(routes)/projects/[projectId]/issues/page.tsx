export { IssueTablePage as default } from "@/app/features/issue-table/issue-table-page";
