export { ReviewList as default } from "@/app/reviews/review-list";
