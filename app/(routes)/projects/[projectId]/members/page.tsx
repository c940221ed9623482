export { MembersPage as default } from "@/app/features/members/members-page";
