import { cpSync, mkdirSync, mkdtempSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { rootPackage, workspacePackages } from "../../tools/build/manifest.ts";

/**
 * Makes a project outside the repository in which every built package resolves by its name. The caller removes it.
 * @param install - A linked package finds its third-party dependencies, but a bundler takes it for the user's own source.
 */
export function createUserProject(install: "link" | "copy", fields: object = {}): string {
  const project = realpathSync(mkdtempSync(join(tmpdir(), "rex-project-")));
  writeFileSync(join(project, "package.json"), JSON.stringify({ type: "module", ...fields }));
  mkdirSync(join(project, "node_modules"));
  for (const { folder, manifest } of [rootPackage(), ...workspacePackages()]) {
    const installed = join(project, "node_modules", manifest.name);
    if (install === "link") symlinkSync(folder, installed, "junction");
    else
      for (const part of ["package.json", "dist"])
        cpSync(join(folder, part), join(installed, part), { recursive: true });
  }
  return project;
}
