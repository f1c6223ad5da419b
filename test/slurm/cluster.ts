// A real Slurm of one node. It checks no credentials, so it runs only in a network namespace of its own.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { hostname, networkInterfaces, tmpdir } from "node:os";
import { join } from "node:path";
import { vi } from "vitest";

export const MAX_ARRAY_SIZE = 3;

export const slurm = (program: string, ...words: string[]) =>
  execFileSync(program, words, { encoding: "utf8", stdio: "pipe", timeout: 30_000 }).trim();

const settings = (host: string, folder: string) => `ClusterName=test
SlurmctldHost=${host}(127.0.0.1)
AuthType=auth/none
CredType=cred/none
SlurmUser=root
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
JobAcctGatherType=jobacct_gather/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
MaxArraySize=${MAX_ARRAY_SIZE}
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
SlurmctldLogFile=${folder}/slurmctld.log
SlurmdLogFile=${folder}/slurmd.log
NodeName=${host} NodeAddr=127.0.0.1 CPUs=2 RealMemory=2000
PartitionName=main Nodes=ALL Default=YES State=UP
`;

/** Returns the function that stops it. */
export async function startCluster(): Promise<() => Promise<void>> {
  if (Object.keys(networkInterfaces()).length > 0)
    throw new Error("Start this test with `npm run test:slurm`, as root.");
  slurm("ip", "link", "set", "lo", "up");
  // Without an address besides 127.0.0.1, getaddrinfo finds no IPv4 at all.
  slurm("ip", "address", "add", "127.0.0.2/8", "dev", "lo");
  const folder = mkdtempSync(join(tmpdir(), "nilas-slurm-"));
  for (const name of ["state", "spool"]) mkdirSync(join(folder, name));
  process.env.SLURM_CONF = join(folder, "slurm.conf");
  writeFileSync(process.env.SLURM_CONF, settings(hostname().split(".")[0], folder));

  const daemons = ["slurmctld", "slurmd"].map((name) => spawn(name, ["-D"], { stdio: ["ignore", "ignore", "pipe"] }));
  let log = "";
  for (const daemon of daemons) daemon.stderr.on("data", (text) => (log += text));
  const ended = Promise.all(daemons.map((daemon) => once(daemon, "exit")));
  const stop = async () => {
    for (const daemon of daemons) daemon.kill();
    await ended;
    rmSync(folder, { recursive: true, force: true });
  };
  try {
    await vi.waitUntil(() => slurm("sinfo", "--noheader", "--format=%t") === "idle", {
      timeout: 30_000,
      interval: 300,
    });
  } catch (cause) {
    await stop();
    throw new Error(`Slurm did not start:\n${log}`, { cause });
  }
  return stop;
}
