export { IssueTablePage as default } from "@/app/issues/table/issue-table-page";
