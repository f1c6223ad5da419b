// What the lines above a table say, and what its source's documents fix: units, clocks, periods and codes.

import { positionAt } from "../places";
import { factsOf } from "../recognise";
import type { KnownLayout, Source } from "../source";
import type { Table } from "../table";
import { parseZone } from "../zones";
import { type Heading, looksLikeUnit, withUnitFromName } from "./headings";
import type { Layout } from "./layout";
import { parseNumber } from "./numbers";

/** A line such as "# Time zone: UTC+1". */
function statedZone(head: string): Partial<Layout> {
  const [, text] =
    /^\W*(?:time[ _]?zone|tz|utc[ _]offset|times? (?:are |is )?in)(?: *\(h\w*\))?[\s:=,;"]+((?:UTC|GMT) ?[-+−][\d:]+|[-+]?[\w/:.+-]*\w)/im.exec(
      head,
    ) ?? [];
  const zone = text === undefined ? undefined : parseZone(text);
  return zone === undefined ? {} : { zone };
}

/** Words such as "Latitude: 48.7" and "Longitude: 91.3 W". */
function statedPosition(head: string): Pick<Table, "position"> {
  const [latitude, longitude] = ["lat(?:itude)?", "lon(?:g|gitude)?"].map((name) => {
    const pattern = new RegExp(
      `\\b${name}\\b(?: *\\([^()]*\\))?[ \\t:=,;"]+([-+]?\\d+(?:[.,]\\d+)?)(?![\\d:'])°? ?([NSEW]\\b)?`,
      "i",
    );
    const [, number = "", side = ""] = pattern.exec(head) ?? [];
    return parseNumber(number.replace(",", ".")) * (/[SW]/.test(side) ? -1 : 1);
  });
  return positionAt(latitude, longitude);
}

/** A line above the table such as "TG = Daily mean temperature (in 0.1 degrees Celsius)" explains a short name. */
function withLegend(heading: Heading, legend: string[]): Heading {
  const line = legend.find(
    (each) =>
      each.startsWith(heading.name) && /^\s*(?:[=:]\s|\s|[=:\t])\s*\p{L}/u.test(each.slice(heading.name.length)),
  );
  if (!line) return heading;
  const text = line.slice(heading.name.length).replace(/^[\s=:]+|[\s,;]+$/g, "");
  const units = [...text.matchAll(/[([](?:in )?([^()[\]]+)[)\]]/g)].map(([, unit]) => unit.trim());
  // Of a legend in two languages, the later is usually the English one.
  const description =
    text
      .replace(/[([][^()[\]]*[)\]]/g, "")
      .split(/ \/ /)
      .at(-1) ?? "";
  const unit = heading.unit ?? units.findLast(looksLikeUnit);
  return { ...heading, ...(unit && { unit }), aliases: [...(heading.aliases ?? []), description.split(";")[0].trim()] };
}

function withFacts(heading: Heading, source: Source): Heading {
  const facts = factsOf(source, heading);
  return { ...heading, facts, unit: heading.unit ?? facts.unit, period: heading.period ?? facts.period };
}

export function withConventions(layout: Layout, text: string, source?: Source): KnownLayout {
  const head = text.slice(0, layout.start.offset);
  const zone = typeof source?.timeZone === "number" && { zone: 3600 * source.timeZone };
  const stated = {
    ...statedPosition(head),
    ...statedZone(head),
    ...zone,
    ...layout,
    ...source?.fromHead?.(head, layout),
  };
  const names = layout.header?.filter(Boolean) ?? [];
  const legend = head
    .split("\n")
    .map((line) => line.replace(/^[\s#%!"*]+/, ""))
    .filter(
      (line) =>
        line.length < 400 && (names.length < 2 || !line.includes(names[0]) || !line.includes(names[names.length - 1])),
    );
  const explained = stated.headings.map((heading) =>
    source ? withFacts(heading, source) : withLegend(heading, legend),
  );
  return {
    ...stated,
    source,
    missing: [...(stated.missing ?? []), ...(source?.missing ?? [])],
    headings: explained.map((heading) => withUnitFromName(heading, explained)),
  };
}
