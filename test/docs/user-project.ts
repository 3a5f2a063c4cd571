import { mkdirSync, mkdtempSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { rootPackage, workspacePackages } from "../../tools/build/manifest.ts";

/** Makes a project outside the repository in which every built package resolves by its name. The caller removes it. */
export function createUserProject(manifest: object = {}): string {
  const project = realpathSync(mkdtempSync(join(tmpdir(), "rex-project-")));
  writeFileSync(join(project, "package.json"), JSON.stringify({ type: "module", ...manifest }));
  mkdirSync(join(project, "node_modules"));
  for (const { folder, manifest } of [rootPackage(), ...workspacePackages()]) {
    symlinkSync(folder, join(project, "node_modules", manifest.name), "junction");
  }
  return project;
}
