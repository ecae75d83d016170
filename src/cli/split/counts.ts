/**
 * Some warnings count features. A batch is arranged together with its layer's witnesses, so what it adds to a count is
 * by how much its warning exceeds that of the witnesses alone.
 */
import { counted } from '../../features/wording.ts';

interface Counting {
  /** Its first group is the count. */
  pattern: RegExp;
  /** What goes in place of the match. */
  say: (count: number, footprints: number, match: RegExpExecArray) => string;
}

function offTerrain(coverage: string): Counting {
  return {
    pattern: new RegExp(
      String.raw`(\d+) features? lies? ${coverage} off the terrain (.*?) \((.*?)(, …)?\)(?=: [a-z ]+$)`,
    ),
    say: (count, _, [, , terrain, names]) => {
      const more = count > names.split(', ').length ? ', …' : '';
      return `${counted(count, 'feature lies', 'features lie')} ${coverage} off the terrain ${terrain} (${names}${more})`;
    },
  };
}

const COUNTINGS: Counting[] = [
  { pattern: /(?<=a storey, for )(\d+) of \d+/, say: (count, footprints) => `${count} of ${footprints}` },
  { pattern: /(?<=were extruded downward \()(\d+)/, say: String },
  offTerrain('partly'),
  offTerrain('wholly'),
];

/** One example of this is enough. */
const STACKED = 'each solid stands on the ground by itself';

const matchIn = (warnings: string[], { pattern }: Counting) =>
  warnings.map((warning) => pattern.exec(warning)).find(Boolean) ?? undefined;

export class CountedWarnings {
  footprints = 0;
  private readonly totals = new Map<Counting, { count: number; match: RegExpExecArray }>();
  private readonly others = new Set<string>();

  /** @param ofWitnesses the warnings of the witnesses alone */
  constructor(private readonly ofWitnesses: string[]) {
    for (const counting of COUNTINGS) {
      const match = matchIn(ofWitnesses, counting);
      if (match) this.totals.set(counting, { count: Number(match[1]), match });
    }
  }

  add(warnings: string[]): void {
    for (const counting of COUNTINGS) {
      const match = matchIn(warnings, counting);
      if (!match) continue;
      const { count, match: earlier } = this.totals.get(counting) ?? { count: 0, match };
      const added = Number(match[1]) - Number(matchIn(this.ofWitnesses, counting)?.[1] ?? 0);
      // The examples in a warning are those of the first batch that has as many as are ever named.
      const isBetter = Number(earlier[1]) < 3 || count === Number(earlier[1]);
      this.totals.set(counting, { count: count + added, match: added > 0 && isBetter ? match : earlier });
    }
    for (const warning of warnings) {
      const isKnown = warning.includes(STACKED) && [...this.others].some((other) => other.includes(STACKED));
      if (!isKnown && !COUNTINGS.some(({ pattern }) => pattern.test(warning))) this.others.add(warning);
    }
  }

  /** Those of the whole layer. */
  get all(): string[] {
    const totals = [...this.totals].map(([{ pattern, say }, { count, match }]) =>
      match.input.replace(pattern, () => say(count, this.footprints, match)),
    );
    return [...this.others, ...totals];
  }
}
