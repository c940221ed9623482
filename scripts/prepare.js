import { ROOT } from "./lib/run.js";

// npm calls this before it packs, for a tarball and for a git URL alike: a package comes built.
// It also calls it after installing in a checkout, where `npm start` builds what is needed instead.
const { npm_command: command, INIT_CWD: calledFrom } = process.env;
const isOwnInstall = command !== "pack" && command !== "publish" && calledFrom?.startsWith(ROOT);
if (!isOwnInstall) await import("./build.js");
