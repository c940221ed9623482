import { PHASE_DEVELOPMENT_SERVER } from "next/constants.js";

export default function nextConfig(phase) {
  return {
    // Its own folder, so that `npm run dev` never spoils the build that `npm start` serves.
    distDir: phase === PHASE_DEVELOPMENT_SERVER ? ".next-dev" : ".next",
    poweredByHeader: false,
    devIndicators: false,
    allowedDevOrigins: ["127.0.0.1"],
    images: { unoptimized: true },
    // `npm test` checks the types; checking them again would double the time to a first start.
    typescript: { ignoreBuildErrors: true },
    turbopack: { root: import.meta.dirname },
  };
}
