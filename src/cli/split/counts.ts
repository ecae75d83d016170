/**
 * Some warnings count features. A batch is arranged together with its layer's witnesses, so what it adds to a count is
 * by how much its warning exceeds that of the witnesses alone.
 */
import { counted } from '../../features/wording.ts';

interface Counting {
  /** Its first group is the count, and a third has the keys of the first few features. */
  pattern: RegExp;
  /** What goes in place of the match. */
  say: (total: Total, footprints: number) => string;
}

interface Total {
  count: number;
  match: RegExpExecArray;
  /** The keys that were named, by the positions of their features. */
  examples: Map<number, string>;
}

const MOST_NAMED = 3;

function offTerrain(coverage: string): Counting {
  return {
    pattern: new RegExp(
      String.raw`(\d+) features? lies? ${coverage} off the terrain (.*?) \((.*?)(, …)?\)(?=: [a-z ]+$)`,
    ),
    say: ({ count, match, examples }) => {
      const keys = [...examples].sort(([a], [b]) => a - b).map(([, key]) => key);
      const named = [...keys.slice(0, MOST_NAMED), ...(count > MOST_NAMED ? ['…'] : [])].join(', ');
      return `${counted(count, 'feature lies', 'features lie')} ${coverage} off the terrain ${match[2]} (${named})`;
    },
  };
}

const COUNTINGS: Counting[] = [
  { pattern: /(?<=a storey, for )(\d+) of \d+/, say: ({ count }, footprints) => `${count} of ${footprints}` },
  { pattern: /(?<=were extruded downward \()(\d+)/, say: ({ count }) => String(count) },
  offTerrain('partly'),
  offTerrain('wholly'),
];

/** One example of this is enough. */
const STACKED = 'each solid stands on the ground by itself';

const matchIn = (warnings: string[], { pattern }: Counting) =>
  warnings.map((warning) => pattern.exec(warning)).find(Boolean) ?? undefined;

export class CountedWarnings {
  footprints = 0;
  private readonly totals = new Map<Counting, Total>();
  private readonly others = new Set<string>();

  /** @param ofWitnesses the warnings of the witnesses alone */
  constructor(private readonly ofWitnesses: string[]) {}

  /** @param keys those of the batch's own features, of which the first is at position `start` */
  add(warnings: string[], keys: () => string[], start: number): void {
    for (const counting of COUNTINGS) {
      const match = matchIn(warnings, counting);
      if (!match) continue;
      const ofWitnesses = Number(matchIn(this.ofWitnesses, counting)?.[1] ?? 0);
      const total = this.totals.get(counting) ?? { count: ofWitnesses, match, examples: new Map() };
      this.totals.set(counting, total);
      total.count += Number(match[1]) - ofWitnesses;
      if (match[3] === undefined || total.examples.size >= MOST_NAMED) continue;
      keys().forEach((key, at) => `, ${match[3]}, `.includes(`, ${key}, `) && total.examples.set(start + at, key));
    }
    for (const warning of warnings) {
      const isKnown = warning.includes(STACKED) && [...this.others].some((other) => other.includes(STACKED));
      if (!isKnown && !COUNTINGS.some(({ pattern }) => pattern.test(warning))) this.others.add(warning);
    }
  }

  /** Those of the whole layer. */
  get all(): string[] {
    const totals = [...this.totals].map(([{ pattern, say }, total]) =>
      total.match.input.replace(pattern, () => say(total, this.footprints)),
    );
    return [...this.others, ...totals];
  }
}
