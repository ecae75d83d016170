/** How much the readers take. Each limit lies well above real files, and is checked before the memory is spent. */

const MEGABYTE = 2 ** 20;

export const LIMITS = {
  /** One file, and everything unpacked from one archive. */
  bytes: 2000 * MEGABYTE,
  /** A text that must be held whole: one JSON document, or one line. JavaScript's strings end at 512 MB. */
  characters: 500 * MEGABYTE,
  filesInArchive: 200_000,
  archivesInArchives: 3,
  /** Elements, brackets, links or parts inside one another. */
  nesting: 200,
  /** Beyond this, doubles cannot tell whole numbers apart. */
  coordinate: 1e15,
  rasterCells: 200_000_000,
  /** The points that links and instances may add, beyond one for each byte of the file. */
  copiedPoints: 10_000_000,
};

/** Less input than this is quicker to hold as it comes. More is read in parts and kept packed, which saves memory. */
export const LARGE_INPUT = 8 * MEGABYTE;

export const inMegabytes = (bytes: number): string => `${Math.round(bytes / MEGABYTE)} MB`;
