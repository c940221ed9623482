const TESTS = "\\.test\\.tsx?$|/testing/";

function forbid(name, from, to) {
  return { name, severity: "error", from: { pathNot: TESTS, ...from }, to };
}

export default {
  forbidden: [
    forbid("core-imports-no-other-layer", { path: "^core/" }, { path: "^(app|viewer|server|workers|bench)/" }),
    forbid("core-needs-no-node", { path: "^core/" }, { dependencyTypes: ["core"] }),
    forbid(
      "core-needs-no-framework",
      { path: "^core/" },
      { path: "node_modules/(@babylonjs|@prisma|@trpc|react|next)/" },
    ),
    forbid("viewer-imports-only-core", { path: "^viewer/" }, { path: "^(app|server|workers|bench)/" }),
    forbid("viewer-needs-no-react", { path: "^viewer/" }, { path: "node_modules/(@trpc|react|react-dom|next)/" }),
    forbid("app-takes-only-server-types", { path: "^app/" }, { path: "^server/", dependencyTypesNot: ["type-only"] }),
    forbid(
      "app-leaves-babylon-to-the-viewer",
      { path: "^app/" },
      { path: "^(workers|bench)/|node_modules/@babylonjs/" },
    ),
    forbid("back-end-imports-no-front-end", { path: "^(server|workers)/" }, { path: "^(app|viewer|bench)/" }),
    forbid(
      "only-commands-start-workers",
      { path: "^server/", pathNot: `${TESTS}|^server/cli/` },
      { path: "^workers/" },
    ),
    forbid("source-imports-no-tests", { path: "^(app|core|viewer|server|workers)/" }, { path: TESTS }),
    forbid("no-cycles", {}, { circular: true, viaOnly: { dependencyTypesNot: ["type-only"] } }),
    forbid("imports-resolve", {}, { couldNotResolve: true }),
  ],
  options: {
    doNotFollow: { path: "node_modules|^server/db/generated/" },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
    enhancedResolveOptions: {
      exportsFields: ["exports"],
      conditionNames: ["import", "require", "node", "default", "types"],
    },
  },
};
