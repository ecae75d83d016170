/** The commands that run the tiles and merge their reports, for a POSIX shell. */
import { join } from 'node:path';
import { digitsOf } from './folder.ts';

/** Slurm's MaxArraySize is 1001 unless it is set, and an array's indices must stay below it. */
const MOST_TASKS = 1000;
/** So many paths fit on a command line. */
const MOST_ARGUMENTS = 2000;

const quoted = (word: string): string => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`);

/** @param flags words for `overlay` that a project cannot hold */
export function commandsFor(path: string, count: number, flags: string[]): string[] {
  const folder = join(path, '.')
    .replace(/(?<=.)[/\\]$/, '')
    .replace(/^-/, './-');
  const options = ['--workers', '1', '-q', ...flags.map(quoted)].join(' ');
  const tiles = `${quoted(folder)}/tile-*.tetralay`;

  // Parallel hands its command to a shell again, unless it is told to quote it.
  const parallel = `parallel${flags.some((word) => quoted(word) !== word) ? ' -q' : ''}`;
  const each = `tetralay overlay {} ${options} --report {.}.json`;
  const local =
    count <= MOST_ARGUMENTS ? `${parallel} ${each} ::: ${tiles}` : `printf '%s\\0' ${tiles} | ${parallel} -0 ${each}`;

  const run = (index: string) =>
    `t=${quoted(folder)}/tile-$(printf %0${digitsOf(count)}d ${index}); tetralay overlay "$t.tetralay" ${options} --report "$t.json"`;
  const script =
    count <= MOST_TASKS
      ? run('$SLURM_ARRAY_TASK_ID')
      : `s=0; for i in $(seq $SLURM_ARRAY_TASK_ID ${MOST_TASKS} ${count - 1}); do ${run('$i')} || s=$?; done; exit $s`;
  const logs = quoted(`${folder.replaceAll('%', '%%')}/slurm-%a.log`);
  return [
    'Run the tiles with GNU parallel:',
    `  ${local}`,
    'or as a Slurm job array:',
    `  sbatch --array=0-${Math.min(count, MOST_TASKS) - 1} --mem=1G --output=${logs} --wrap=${quoted(script)}`,
    'Then merge their reports:',
    `  tetralay merge ${quoted(folder)} --report report.json`,
  ];
}
