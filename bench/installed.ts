import { cp, mkdir, readdir, symlink } from "node:fs/promises";
import { join, resolve } from "node:path";

/** Lays a built checkout out in a project as npm would, since Vitest treats node_modules apart. Gives its folder. */
export async function installInto(project: string, checkout = "."): Promise<string> {
  const modules = join(project, "node_modules");
  const installed = join(modules, "xmpp-integration");
  await mkdir(modules, { recursive: true });
  for (const name of await readdir(join(checkout, "node_modules")))
    await symlink(resolve(checkout, "node_modules", name), join(modules, name));
  for (const name of ["dist", "package.json"])
    await cp(join(checkout, name), join(installed, name), { recursive: true });
  return installed;
}
