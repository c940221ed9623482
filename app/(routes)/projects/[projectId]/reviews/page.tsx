export { ReviewList as default } from "@/app/features/reviews/review-list";
