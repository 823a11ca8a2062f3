import { basename } from "node:path";

/** The suite of a test file: the folder under `suites/` that it is in, or else the file's own name. */
export function suiteOf(file: string): string {
  const folder = /.*[\\/]suites[\\/]([^\\/]+)[\\/]/.exec(file)?.[1];
  return folder ?? basename(file).replace(/(\.(test|spec|fixture))?\.\w+$/, "");
}

/** A title as the last part of an id: lower-case words joined by hyphens. */
export function slug(title: string): string {
  return (
    title
      .toLowerCase()
      .replace(/['’]/g, "")
      .match(/[\p{L}\p{N}]+/gu) ?? ["test"]
  ).join("-");
}
