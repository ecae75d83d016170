/** What the numbers in a file for simulation stand for. A region's number is its index in the report, from 0. */
import { InputError } from '../../../features/input-error.ts';
import type { Result } from '../../../result/result.ts';

/** The regions that are written: those of the selection, or all. */
export function chosenRegions(result: Result, name: string, select: string | undefined): number[] {
  const regions = select === undefined ? [...result.regions().keys()] : result.select(select).regions;
  if (regions.length > 0) return regions;
  throw InputError.at(name, undefined, `the ${select === undefined ? 'overlay' : 'selection'} has no region to write`);
}

/** JSON on one line of ASCII, which can stand in a comment of XML too. */
export const legendLine = (entry: object): string =>
  JSON.stringify(entry).replace(/[^ -~]|-(?=-)/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** A line for each region, with its features and its exact size. */
export function regionLegend(result: Result, chosen: number[]): string[] {
  const regions = result.regions();
  const measure = result.dimension === 3 ? 'volume' : 'area';
  return chosen.map((region) =>
    legendLine({ region, features: regions[region].features, [measure]: regions[region].size }),
  );
}
