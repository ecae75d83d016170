import { jsonText } from '../../src/formats/write/json.ts';
import { scratchInMemory } from '../../src/result/merge/long-lists.ts';
import { mergePlainReports } from '../../src/result/merge/plain-reports.ts';

/** The sum of reports of rectangles, as it is written. The sort is held so small that it has many runs. */
export const mergeReports = (reports) =>
  JSON.parse([...jsonText(mergePlainReports(reports, scratchInMemory(1000)))].join(''));
