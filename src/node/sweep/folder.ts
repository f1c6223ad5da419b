// A sweep's folder. sweep.json says which sweep it belongs to.

import { createHash } from "node:crypto";
import { readFile, rename, rm } from "node:fs/promises";
import { basename, join } from "node:path";
import { stringify } from "yaml";
import { asVersion1, CONFIG_VERSION } from "../../config/versions";
import { InputError } from "../../errors";
import { VERSION } from "../../version";
import { checkWritable, type Files, namesIn, writeFiles } from "../files";
import { splitLongTables } from "../saved-tables";
import { JOURNAL_FOLDER } from "./journal";
import { RUNS_FOLDER } from "./outcome";
import type { Plan } from "./plan";

const FORMAT_VERSION = 1;
const MANIFEST = "sweep.json";
export const TABLE = "sweep.csv";
export const DATASET = "sweep.nc";
export const FIGURES = {
  thickness: "sweep.png",
  misfit: "misfit.png",
  freezeUp: "freeze-up.png",
  breakUp: "break-up.png",
};
export const SLURM_FOLDER = "slurm";
export const REPLACEMENT = ".nilas-replacement";
/** The releases of this number knew only version 1 of the config. */
export const FIRST_VERSION = "0.1.0";
const OUTPUTS = [TABLE, DATASET, ...Object.values(FIGURES), JOURNAL_FOLDER, RUNS_FOLDER, SLURM_FOLDER];

interface Manifest {
  formatVersion: number;
  nilasVersion: string;
  id: string;
  plan: Plan;
}

/** Changes with the settings, the values read from files, and the version of Nilas. */
export function fingerprint({ axes, variants }: Plan, version = VERSION): string {
  const hash = createHash("sha256").update(version);
  // A file's notes may quote its path, which depends on where the command is given.
  const withoutNotes = (key: string, value: unknown) => (key === "notes" ? undefined : value);
  for (const part of [axes, ...variants]) hash.update(JSON.stringify(part, withoutNotes));
  return hash.digest("hex");
}

/** Undefined if the folder has none that this version can read. */
export async function readManifest(out: string): Promise<Manifest | undefined> {
  try {
    const manifest: Manifest = JSON.parse(await readFile(join(out, MANIFEST), "utf8"));
    return manifest.formatVersion === FORMAT_VERSION && manifest.id ? manifest : undefined;
  } catch {
    return undefined;
  }
}

function configFiles({ variants }: Plan): Files {
  const first = variants.find((variant) => "settings" in variant);
  const { settings, tables } = splitLongTables({ version: CONFIG_VERSION, ...first?.settings });
  const comment = `# The config that this Nilas ${VERSION} sweep starts from. The swept keys are in ${TABLE}.\n`;
  return { ...tables, "config.yaml": comment + stringify(settings, { aliasDuplicateObjects: false }) };
}

/** The plan of a stored sweep, with the physics that its release gave it. */
export function planOf({ plan, nilasVersion }: Manifest): Plan {
  if (nilasVersion !== FIRST_VERSION) return plan;
  const variants = plan.variants.map((variant) =>
    "settings" in variant ? { settings: asVersion1(variant.settings) } : variant,
  );
  return { ...plan, variants, begunBy: nilasVersion };
}

/** Where a sweep is carried out. */
export interface Place {
  /** The user's folder, or one within it while that still holds the sweep that is being replaced. */
  folder: string;
  /** Set if that folder holds this very sweep, to go on with. */
  manifest?: Manifest;
}

const isVersion1 = ({ variants }: Plan): boolean =>
  variants.every((variant) => !("settings" in variant) || variant.settings.version === 1);

async function placeIfSame(folder: string, plan: Plan): Promise<Place | undefined> {
  const manifest = await readManifest(folder);
  if (!manifest) return undefined;
  // Such a release wrote no version into the settings that it translated from SPyIce's.
  const unversioned = plan.variants.map((variant) =>
    "settings" in variant ? { settings: { ...variant.settings, version: undefined } } : variant,
  );
  const forms =
    manifest.nilasVersion === FIRST_VERSION && isVersion1(plan) ? [plan, { ...plan, variants: unversioned }] : [plan];
  return forms.some((form) => fingerprint(form, manifest.nilasVersion) === manifest.id)
    ? { folder, manifest }
    : undefined;
}

/** Refuses a folder with other results. Changes nothing. */
export async function findPlace(out: string, plan: Plan, force = false): Promise<Place> {
  if (out === "") throw new InputError("The sweep's folder is empty text. Give a folder, or leave it out.");
  await checkWritable(out);
  if (await readManifest(out)) {
    if (force) return { folder: join(out, REPLACEMENT) };
    const place = (await placeIfSame(join(out, REPLACEMENT), plan)) ?? (await placeIfSame(out, plan));
    if (place) return place;
    throw new InputError(
      "holds a different sweep: its settings or data files differ. Choose another folder, or replace it with --force ({ force: true } in code).",
      { file: out },
    );
  }
  // Without a manifest these are someone's own files, which not even `force` replaces.
  const reserved = [...OUTPUTS, "config.yaml"];
  const inTheWay = (await namesIn(out)).find((name) => reserved.includes(name) || name === MANIFEST);
  if (!inTheWay) return { folder: out };
  throw new InputError(`already holds ${inTheWay}, but no sweep that can go on. Choose another folder.`, { file: out });
}

/** Makes the place that of this sweep, unless it is already. */
export async function claimPlace({ folder, manifest: found }: Place, plan: Plan): Promise<Manifest> {
  if (found) return found;
  if (basename(folder) === REPLACEMENT) await rm(folder, { recursive: true, force: true });
  const manifest: Manifest = { formatVersion: FORMAT_VERSION, nilasVersion: VERSION, id: fingerprint(plan), plan };
  await writeFiles(folder, { [MANIFEST]: `${JSON.stringify(manifest)}\n`, ...configFiles(plan) });
  return manifest;
}

/** Lets a whole sweep take the place of the one that it replaces. Renaming needs no room on the disk. */
export async function putInPlace({ folder }: Place, out: string): Promise<void> {
  if (folder === out) return;
  const fresh = (await namesIn(folder)).filter((name) => name !== MANIFEST);
  for (const name of OUTPUTS) {
    await rm(join(out, name), { recursive: true, force: true });
    if (fresh.includes(name)) await rename(join(folder, name), join(out, name));
  }
  for (const name of [...fresh.filter((each) => !OUTPUTS.includes(each)), MANIFEST])
    await rename(join(folder, name), join(out, name));
  await rm(folder, { recursive: true, force: true });
}
