/** Picks the writer that a file's extension asks for. */
import { InputError } from '../../../features/input-error.ts';
import type { OutputFile } from '../output.ts';

export type FileWriter<Data> = (name: string, data: Data) => OutputFile | Promise<OutputFile>;

/** Throws an `InputError` that lists the choices. */
export function chooseWriter<Data>(
  writers: Record<string, FileWriter<Data>>,
  name: string,
  what: string,
): FileWriter<Data> {
  const extensions = Object.keys(writers);
  const extension = extensions.find((ending) => name.toLowerCase().endsWith(ending));
  if (extension) return writers[extension];
  throw InputError.at(
    name,
    undefined,
    `${what} cannot be written with this extension; use one of ${extensions.join(', ')}`,
  );
}
