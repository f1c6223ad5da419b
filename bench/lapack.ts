import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const DRIVER = fileURLToPath(new URL("lapack.c", import.meta.url));
const LIBRARY = "liblapack.so.3";

const output = (command: string, ...words: string[]) =>
  execFileSync(command, words, { encoding: "utf8", stdio: "pipe" });

/** Debian's reference build if it is there, since the plain name may lead to OpenBLAS. */
function linkOptions(): string[] {
  const reference = readdirSync("/usr/lib")
    .map((folder) => join("/usr/lib", folder, "lapack", LIBRARY))
    .find((path) => existsSync(path));
  return reference ? [reference, `-Wl,-rpath,${dirname(reference)}`] : [`-l:${LIBRARY}`];
}

/** Times one row of dptsv. Without a C compiler or LAPACK there is no unit, and the note says so. */
export function timeLapack(): { unit?: number; note: string } {
  const folder = mkdtempSync(join(tmpdir(), "nilas-bench-"));
  try {
    const program = join(folder, "lapack");
    output("cc", "-O2", DRIVER, "-o", program, ...linkOptions());
    const loaded = output("ldd", program).match(/liblapack\S* => (\/\S+)/)?.[1];
    const unit = Number(output(program));
    const library = loaded ? realpathSync(loaded) : LIBRARY;
    return { unit, note: `One unit is ${(1e9 * unit).toFixed(2)} ns: a row of dptsv at 10,000 rows, from ${library}.` };
  } catch (error) {
    const reason = (error as Error).message.split("\n")[0];
    return {
      note: `LAPACK could not be timed, so there are no ratios (${reason}). On Debian: apt-get install gcc liblapack3`,
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
