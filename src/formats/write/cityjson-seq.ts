/** CityJSONSeq: the head on the first line, then each group of solids on a line with its own vertices. */
import { cityHead, cityObject, CityVertices } from './city-objects.ts';
import { textFile, type Writer } from './output.ts';

export const writeCityJsonSeq: Writer = (result, name, options) => {
  const solids = result.solids(options);
  const { head, warnings } = cityHead(result, solids);
  function* lines(): Generator<string> {
    yield `${JSON.stringify({ ...head, CityObjects: {}, vertices: [] })}\n`;
    for (const group of solids.groups) {
      const vertices = new CityVertices();
      const CityObjects = { [group.name]: cityObject(result, group, vertices) };
      yield `${JSON.stringify({ type: 'CityJSONFeature', id: group.name, CityObjects, vertices: vertices.list })}\n`;
    }
  }
  return { files: [textFile(name, lines())], warnings };
};
