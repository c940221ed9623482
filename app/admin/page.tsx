export { Administration as default } from "./administration";

export const metadata = { title: "Administration" };
