import { isFile, isFolder } from "../node/files";

/** An argument with "=" is an override, unless a file or folder has that name. */
export async function splitArguments(words: string[]): Promise<{ paths: string[]; overrides: string[] }> {
  const paths: string[] = [];
  const overrides: string[] = [];
  for (const word of words) {
    const isPath = !word.includes("=") || (await isFile(word)) || (await isFolder(word));
    (isPath ? paths : overrides).push(word);
  }
  return { paths, overrides };
}
