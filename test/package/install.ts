// Installs the last commit into two projects outside the checkout: one from `npm pack`, one from a git URL.
import { cp, mkdtemp, readdir, readFile, rm, symlink } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { execa } from "execa";
import type { TestProject } from "vitest/node";
import { CHECKOUT, type Installs, userEnvironment } from "./user.ts";

/** Vitest's global set-up. It resolves with the tear-down. */
export default async function setup(project: TestProject): Promise<() => Promise<void>> {
  const folder = await mkdtemp(join(tmpdir(), "xmpp-package-"));
  const remove = (): Promise<void> => rm(folder, { recursive: true, force: true });
  try {
    project.provide("installs", await install(folder));
    return remove;
  } catch (error) {
    await remove();
    throw error;
  }
}

async function install(folder: string): Promise<Installs> {
  const clone = join(folder, "clone");
  const projects = { tarball: join(folder, "from-tarball"), git: join(folder, "from-git") };
  await execa("git", ["clone", "--quiet", CHECKOUT, clone]);
  await symlink(join(CHECKOUT, "node_modules"), join(clone, "node_modules"));
  await npm(clone, "pack", "--pack-destination", folder);
  const tarball = join(folder, (await readdir(folder)).find((name) => name.endsWith(".tgz")) ?? "");

  for (const path of Object.values(projects)) await cp(join(clone, "test/package/consumer"), path, { recursive: true });
  await npm(projects.tarball, "install", tarball, ...(await dependenciesOfExamples(clone)));

  // Resolving the dependencies is most of an install's work, and would come out the same. npm prunes what is not needed.
  await execa("cp", ["-al", join(projects.tarball, "node_modules"), projects.git]);
  for (const name of ["xmpp-integration", ".bin/xmpp-integration", ".package-lock.json"]) {
    await rm(join(projects.git, "node_modules", name), { recursive: true });
  }
  await npm(projects.git, "install", `git+${pathToFileURL(clone)}`);
  return { clone, tarball, projects };
}

async function npm(cwd: string, ...args: string[]): Promise<void> {
  await execa("npm", [...args, "--prefer-offline", "--no-audit", "--no-fund"], {
    cwd,
    env: userEnvironment(),
    extendEnv: false,
  });
}

async function dependenciesOfExamples(clone: string): Promise<string[]> {
  const examples = join(clone, "examples");
  const manifests = (await readdir(examples, { recursive: true })).filter((name) => name.endsWith("package.json"));
  const texts = await Promise.all(manifests.map((name) => readFile(join(examples, name), "utf8")));
  return texts.flatMap((text) => Object.entries(JSON.parse(text).dependencies ?? {}).map((entry) => entry.join("@")));
}
