export { MembersPage as default } from "@/app/members/members-page";
