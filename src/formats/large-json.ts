/** The documents of a large JSON file, as `jsonDocuments` gives them, without ever holding all of one as parsed JSON. */
import { ObjectTaker, VertexTaker } from './city/packed-objects.ts';
import type { InputFile } from './input/input-file.ts';
import { type JsonPart, parsePart, type PartTaker, scanObject } from './input/json-parts.ts';
import { type JsonDocument, jsonDocuments } from './input/json.ts';

/** Keeps the text of a GeoJSON collection's features, which is far smaller than what is parsed from it. */
class TextTaker implements PartTaker {
  readonly parts: JsonPart[] = [];

  take(part: JsonPart): void {
    this.parts.push(part);
  }

  value(): this {
    return this;
  }
}

/** For the textures of a city model, which no reader uses. */
const IGNORER: PartTaker = { take: () => undefined, value: () => undefined };

export function* largeJsonDocuments(file: InputFile): Generator<JsonDocument> {
  const scanned = scanObject(file, (name, bracket) => {
    if (bracket === '[')
      return name === 'vertices' ? new VertexTaker(file) : name === 'features' ? new TextTaker() : undefined;
    return name === 'CityObjects' ? new ObjectTaker(file) : name === 'appearance' ? IGNORER : undefined;
  });
  if (!scanned) return yield* jsonDocuments(file);
  const { value, lines, next } = scanned;
  if (next !== undefined && (lines[0] < lines[1] || next === lines[1]))
    throw file.error(`line ${next}`, 'not valid JSON (more follows the end of the document)');

  const { features } = value;
  if (features instanceof TextTaker && value.type === 'FeatureCollection') {
    const parts = features.parts.reverse();
    for (let part = parts.pop(); part; part = parts.pop())
      yield { value: { ...value, features: parsePart(file, part) } };
  } else yield { value };
  if (next !== undefined) yield* jsonDocuments(file, lines[1]);
}
