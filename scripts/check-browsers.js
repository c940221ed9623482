import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, relative } from "node:path";
import ts from "typescript";
import { ROOT } from "./lib/run.js";

// Fails where the browser's code uses an API that one of the oldest browsers in package.json lacks. Biome checks no
// JavaScript API, and only types tell whose `any` or `keys` is meant.

const { api, javascript } = createRequire(import.meta.url)("@mdn/browser-compat-data");
const OLDEST = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).browserslist.map((line) => line.split(" "));
const MDN_NAMES = { ios_saf: "safari_ios" };
const BROWSER_CODE = /^(app|core|viewer)[\\/]/;
const BUILT_IN = /node_modules\/(typescript\/lib|@types\/node)\//;
/** Above a line whose code does without the API where it is missing. */
const EXEMPTION = "// Not in every browser";

const versions = new Intl.Collator("en", { numeric: true });
const isAtMost = (a, b) => versions.compare(a, b) <= 0;

function lacking({ support }) {
  const supports = (version) => (entry) =>
    entry?.version_added &&
    !(entry.prefix || entry.alternative_name || entry.flags) &&
    isAtMost(entry.version_added.replace("≤", ""), version) &&
    !(entry.version_removed && isAtMost(entry.version_removed, version));
  return OLDEST.filter(([name, version]) => ![support[MDN_NAMES[name] ?? name]].flat().some(supports(version)));
}

/** Asking for types is slow, so it is done only for a name that some missing feature has. */
const SUSPECT_NAMES = new Set(
  Object.entries({ ...api, ...javascript.builtins })
    .flatMap(([name, owner]) => [[name, owner], ...Object.entries(owner)])
    .filter(([, { __compat }]) => __compat && lacking(__compat).length > 0)
    .map(([name]) => name.replace(/_static$/, "")),
);

/** What MDN knows of the global or the member that an identifier names. */
function featureOf(node, checker) {
  const declaration = checker.getSymbolAtLocation(node)?.declarations?.[0];
  if (!declaration || !BUILT_IN.test(declaration.getSourceFile().fileName)) return undefined;
  const { parent, text } = node;
  if (!ts.isPropertyAccessExpression(parent) || parent.name !== node) {
    return api[text] ?? api.Window[text] ?? javascript.builtins[text];
  }
  const receiver = checker.getTypeAtLocation(parent.expression).getNonNullableType();
  const owners = [parent.expression.getText(), receiver.symbol?.name, declaration.parent.name?.text];
  const members = owners.map(
    (name = "") => api[name] ?? javascript.builtins[name.replace(/^Readonly|Object$/, "") || name],
  );
  return members[0]?.[`${text}_static`] ?? members.map((known) => known?.[text]).find(Boolean);
}

function problemsIn(file, checker) {
  const lines = file.text.split("\n");
  const problems = [];
  function visit(node) {
    if (ts.isTypeNode(node) || ts.isImportDeclaration(node)) return;
    const compat = ts.isIdentifier(node) && SUSPECT_NAMES.has(node.text) && featureOf(node, checker)?.__compat;
    const browsers = compat ? lacking(compat).map((browser) => browser.join(" ")) : [];
    const line = browsers.length > 0 && file.getLineAndCharacterOfPosition(node.getStart()).line;
    if (line !== false && !lines[line - 1]?.includes(EXEMPTION)) {
      problems.push(`${relative(ROOT, file.fileName)}:${line + 1}: ${node.text} is missing in ${browsers.join(", ")}.`);
    }
    ts.forEachChild(node, visit);
  }
  visit(file);
  return problems;
}

const { config } = ts.readConfigFile(join(ROOT, "tsconfig.json"), ts.sys.readFile);
const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
const paths = fileNames.filter((path) => BROWSER_CODE.test(relative(ROOT, path)));
const program = ts.createProgram(paths, options);
const problems = paths.flatMap((path) => problemsIn(program.getSourceFile(path), program.getTypeChecker()));
for (const problem of problems) console.error(problem);
if (problems.length > 0) console.error(`Do without it, or test for it and say so above the line: ${EXEMPTION}: …`);
process.exitCode = problems.length > 0 ? 1 : 0;
