import { plainLog } from '../log.ts';
import { writeOutput } from '../static-build/output.ts';
import { prepareBuild } from '../static-build/prepare.ts';

export async function build({ config, out }: { config: string; out: string }): Promise<void> {
  const log = plainLog();
  const { files } = await prepareBuild(config, out, log);
  await writeOutput(out, files);
  log.info(`Wrote ${files.length} files to ${out}.`);
}
