import { strictEqual } from 'node:assert';
import { execFile } from 'node:child_process';
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { DAY, formatInstant } from '../packages/core/src/index.ts';
import { hashSecret, openStore } from '../packages/store/src/index.ts';
import { COMMAND } from './processes.ts';
import { writePosts } from './publication.ts';
import type { Row } from './report.ts';

const ROUNDS = 3;
/** The system's own record of the peak, which sampling could miss. */
const REPORT_PEAK = `data:text/javascript,process.on('exit', () => console.error(process.resourceUsage().maxRSS))`;
const HEADER =
  'Name,Email,Discord,Patron Status,Follows You,Free Member,Free Trial,Lifetime Amount,Pledge Amount,Charge Frequency,Tier,Addressee,Street,City,State,Zip,Country,Phone,Patronage Since Date,Last Charge Date,Last Charge Status,Additional Details,User ID,Last Updated,Currency,Max Posts,Access Expiration,Next Charge Date';

interface Run {
  milliseconds: number;
  megabytes: number;
}

export async function importOfMembers(folder: string): Promise<Row[]> {
  const small: Run[] = [];
  const large: Run[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    small.push(await importInto(join(folder, `small-${round}`), 10_000));
    large.push(await importInto(join(folder, `large-${round}`), 100_000));
  }
  const time = (runs: Run[]): number =>
    runs.map((run) => run.milliseconds).sort((a, b) => a - b)[(ROUNDS - 1) / 2] as number;
  const peak = (runs: Run[]): number => Math.max(...runs.map((run) => run.megabytes));
  const baselineName = '10,000 members';
  return [
    {
      work: 'Import of 100,000 members: time',
      baselineName,
      measured: time(large),
      baseline: time(small),
      unit: 'ms',
      target: { ratioAtMost: 12 },
    },
    {
      work: 'Import of 100,000 members: peak memory',
      baselineName,
      measured: peak(large),
      baseline: peak(small),
      unit: 'MB',
      target: { below: 300 },
    },
  ];
}

async function importInto(folder: string, count: number): Promise<Run> {
  await mkdir(folder);
  const config = await writePosts(folder, 1, 100);
  const file = join(folder, 'patrons.csv');
  await writeFile(
    file,
    [HEADER, ...Array.from({ length: count }, (_, number) => patron(number))].join('\r\n'),
  );
  const started = performance.now();
  const { stderr } = await promisify(execFile)(process.execPath, [
    '--import',
    REPORT_PEAK,
    COMMAND,
    'members',
    'import',
    file,
    '--config',
    config,
  ]);
  const milliseconds = performance.now() - started;

  const store = await openStore(join(folder, 'bench.sqlite'), console);
  strictEqual(await store.memberList.count(), count);
  strictEqual((await store.memberships.underAddress(addressOf(count - 1))).length, 1);
  await store.close();
  return { milliseconds, megabytes: (Number(stderr) * 1024) / 1e6 };
}

/** In no order, as real ones are. */
function addressOf(number: number): string {
  return `${hashSecret(String(number)).slice(0, 6)}.${number}@example.com`;
}

function patron(number: number): string {
  const day = (offset: number): string =>
    formatInstant(Date.now() + offset * DAY)
      .slice(0, 19)
      .replace('T', ' ');
  const next = 1 + (number % 30);
  return `Łucja Müller ${number},${addressOf(number)},,Active patron,No,No,No,96.00,8.00,monthly,Supporter,,,,,,,,${day(-(number % 1000))}.123456,${day(next - 31)},Paid,,${number},${day(0)}.123456,USD,,,${day(next)}`;
}
