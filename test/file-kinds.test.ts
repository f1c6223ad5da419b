// The containers, layouts and clocks that ordinary files come in.

import { constants, deflateRawSync, gzipSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { parseConfig } from "../src";
import { readTable } from "../src/io";
import { workbook } from "./archives";
import { axis, forcingOf, loadWith } from "./load-files";
import { netcdf3 } from "./netcdf-files";

const CSV = "time,T [°C]\n2020-03-01T00:00,-10\n2020-03-01T01:00,-12\n2020-03-01T02:00,-14\n";
const temperature = (file: Uint8Array | string, keys = {}) =>
  forcingOf(
    "top.temperature",
    { time: { duration: "1 h" }, top: { temperature: { file: "a", ...keys } } },
    { a: file },
  );

test.each<[string, Uint8Array | string, object?]>([
  ["gzip", gzipSync(CSV)],
  [
    "a zip with a note beside the table",
    zipSync({ "a.csv": strToU8(CSV), "README.txt": strToU8("Read me.") }),
    { column: "T" },
  ],
  [
    "a workbook",
    workbook({
      Notes: [["None"]],
      Data: [["time", "T [°C]"], ...[0, 1, 2].map((hour) => [43891 + hour / 24, -10 - 2 * hour])],
    }),
    { sheet: "Data" },
  ],
  [
    "no header",
    "2020 3 1 0 -10\n2020 3 1 1 -12\n2020 3 1 2 -14",
    { header: ["year", "month", "day", "hour", "T [°C]"] },
  ],
  ["no times", "T [°C]\n-10\n-12\n-14", { start: "2020-03-01", step: "1 h" }],
  ["a legend", `Sensor,Installed\nT,2019-10-01\nwind,2019-10-02\n\n${CSV}`],
  ["a unit in the name", CSV.replace("T [°C]", "T_degC")],
  ["a unit in capitals", CSV.replace("T [°C]", "TEMP (DEGC)")],
])("%s", async (_, file, keys) => {
  expect((await temperature(file, keys))("2020-03-01T01:00Z")).toBeCloseTo(261.15, 9);
});

test("a wall clock passes through the hour that comes twice", async () => {
  const text = `time,T [K]\n${["01", "02", "02", "03"].map((hour, row) => `2020-10-25 ${hour}:00,${250 + row}`).join("\n")}`;
  const at = await temperature(text, { timeZone: "Europe/Oslo" });
  expect([at("2020-10-25T00:00Z"), at("2020-10-25T01:00Z"), at("2020-10-25T02:00Z")]).toEqual([251, 252, 253]);
});

test.each([
  ["360_day", "days since 2000-01-01", 360 + 60, "2001-03-01"],
  ["julian", "days since 1900-01-01", 366, "1901-01-01"],
])("the %s calendar keeps its dates", async (calendar, units, days, date) => {
  const table = await readTable(await netcdf3({ time: 1 }, { time: axis("time", [days], { units, calendar }) }), {
    file: "a",
  });
  expect(table.time?.[0]).toBe(Date.parse(date) / 1000);
});

test("the wind may come as components", async () => {
  const top = { airTemperature: 250, longwave: 200, windSpeed: { file: "a", column: ["u", "v"] } };
  const a = "time,u [m/s],v [m/s]\n2020-03-01T00:00,3,-4\n2020-03-01T01:00,-6,8";
  expect((await forcingOf("top.windSpeed", { time: { duration: "1 h" }, top }, { a }))("2020-03-01T01:00Z")).toBe(10);
});

test("numbered sensors get their depths", async () => {
  const config = {
    time: { start: "2020-03-01", duration: "1 h" },
    observations: { temperature: { file: "a", units: "K", depths: { first: "1 cm", step: "2 cm" } } },
  };
  const { observations } = parseConfig(await loadWith(config, { a: "time,T1,T2,T10\n2020-03-01T00:30,260,261,269" }));
  expect(observations.temperature).toMatchObject({ depth: [0.01, 0.03, 0.19], value: [260, 261, 269] });
});

test(
  "an archive that unpacks past the limit is refused, whatever its header says",
  { tags: "long" },
  async () => {
    const block = deflateRawSync(new Uint8Array(2 ** 24), { finishFlush: constants.Z_FULL_FLUSH });
    const zip = zipSync({ "a.csv": [Buffer.concat([...Array(40).fill(block), deflateRawSync("")]), { level: 0 }] });
    // Stored as it is, then declared to be deflated.
    zip[8] = zip[Buffer.from(zip).lastIndexOf("PK\x01\x02") + 10] = 8;
    await expect(readTable(zip, { file: "a.zip" })).rejects.toThrow("512 MB");
    const gzip = Buffer.concat(Array(40).fill(gzipSync(new Uint8Array(2 ** 24))));
    await expect(readTable(gzip, { file: "a.gz" })).rejects.toThrow("512 MB");
  },
  30_000,
);

test("a damaged archive is refused", async () => {
  const zip = zipSync({ "a.csv": [strToU8(CSV), { level: 0 }] });
  zip[60] ^= 1;
  await expect(readTable(zip, { file: "a.zip" })).rejects.toThrow("damaged");
});

test("a config's words may have capitals, and its version quotes", () => {
  expect(parseConfig({ version: "1", ice: { liquidus: "NaCl" } }).ice.liquidus).toBe("nacl");
});
