const TESTS = "\\.test\\.tsx?$|/testing/";

/** Lowest first. A feature imports only those before it, so no cycle can form between features. */
const FEATURE_ORDER = {
  server: `accounts projects documents models objects federation views issues notifications revisions live reviews
    reports bcf bcf-api schedules checks sample admin backup`,
  app: `project offline notifications account admin view live markup project-frame members objects revisions models
    issues exchange projects issue-table dashboard reviews schedules timeline side-by-side ids checks workspace`,
};

function forbid(name, from, to) {
  return { name, severity: "error", from: { pathNot: TESTS, ...from }, to };
}

const anyOf = (names) => `(${names.join("|")})`;

function keepOrder(layer) {
  const order = FEATURE_ORDER[layer].trim().split(/\s+/);
  const features = `^${layer}/features/`;
  return [
    ...order.map((name, at) =>
      forbid(
        "a-feature-imports-only-those-before-it",
        { path: `${features}${name}/` },
        { path: features, pathNot: `${features}${anyOf(order.slice(0, at + 1))}/` },
      ),
    ),
    forbid("a-feature-has-a-place-in-the-order", { path: `${features}(?!${anyOf(order)}/)` }, {}),
  ];
}

export default {
  forbidden: [
    forbid("core-imports-no-other-layer", { path: "^core/" }, { path: "^(app|viewer|server|workers|cli|bench)/" }),
    forbid("core-needs-no-node", { path: "^core/" }, { dependencyTypes: ["core"] }),
    forbid(
      "core-needs-no-framework",
      { path: "^core/" },
      { path: "node_modules/(@babylonjs|@prisma|@trpc|react|next)/" },
    ),
    forbid("viewer-imports-only-core", { path: "^viewer/" }, { path: "^(app|server|workers|cli|bench)/" }),
    forbid("viewer-needs-no-react", { path: "^viewer/" }, { path: "node_modules/(@trpc|react|react-dom|next)/" }),
    forbid("app-takes-only-server-types", { path: "^app/" }, { path: "^server/", dependencyTypesNot: ["type-only"] }),
    forbid(
      "app-leaves-babylon-to-the-viewer",
      { path: "^app/" },
      { path: "^(workers|cli|bench)/|node_modules/@babylonjs/" },
    ),
    forbid("back-end-imports-no-front-end", { path: "^(server|workers|cli)/" }, { path: "^(app|viewer|bench)/" }),
    forbid("server-imports-no-workers", { path: "^server/" }, { path: "^(workers|cli)/" }),
    forbid("workers-import-no-roof", { path: "^workers/" }, { path: "^(cli|server/assembly)/" }),
    // Verification, IDS and a model's own tasks exist only in IFC.
    forbid(
      "only-the-reader-knows-ifc",
      { pathNot: `${TESTS}|^bench/|^workers/(ifc/|readers/readers|checks/(ids|verify|check)|schedule/read-|sample/)` },
      { path: "^workers/ifc/" },
    ),
    forbid("platform-knows-no-feature", { path: "^server/platform/" }, { path: "^server/(features|assembly)/" }),
    forbid("features-know-no-assembly", { path: "^server/features/" }, { path: "^server/assembly/" }),
    forbid("shared-knows-no-feature", { path: "^app/shared/" }, { path: "^app/(?!shared/)" }),
    forbid("features-know-no-route", { path: "^app/features/" }, { path: "^app/(?!features/|shared/)" }),
    ...keepOrder("server"),
    ...keepOrder("app"),
    forbid("source-imports-no-tests", { path: "^(app|core|viewer|server|workers|cli)/" }, { path: TESTS }),
    forbid(
      "tile-kinds-are-reached-through-their-tables",
      { pathNot: `${TESTS}|/kinds/[^/]+/|/kinds/(tile-formats|viewer-kinds|worker-kinds)\\.ts$` },
      { path: "^(core/hdlod|viewer|workers/clusters)/kinds/[^/]+/" },
    ),
    forbid("no-cycles", { pathNot: `${TESTS}|/generated/` }, { circular: true }),
    forbid("imports-resolve", {}, { couldNotResolve: true }),
  ],
  options: {
    doNotFollow: { path: "node_modules|^server/platform/db/generated/" },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
    enhancedResolveOptions: {
      exportsFields: ["exports"],
      conditionNames: ["import", "require", "node", "default", "types"],
    },
  },
};
