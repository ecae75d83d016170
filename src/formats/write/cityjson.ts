/** CityJSON 2.0: a city object for each group of solids, over one list of vertices. */
import { cityHead, cityObject, CityVertices } from './city-objects.ts';
import { textFile, type Writer } from './output.ts';

export const writeCityJson: Writer = (result, name, options) => {
  const solids = result.solids(options);
  const { head, warnings } = cityHead(result, solids);
  function* texts(): Generator<string> {
    const vertices = new CityVertices();
    yield `${JSON.stringify(head).slice(0, -1)},"CityObjects":{`;
    for (const [i, group] of solids.groups.entries()) {
      yield `${i === 0 ? '' : ','}\n"${group.name}":${JSON.stringify(cityObject(result, group, vertices))}`;
    }
    yield '},\n"vertices":[';
    for (const [i, vertex] of vertices.list.entries()) yield `${i === 0 ? '' : ','}[${vertex.join()}]`;
    yield ']}\n';
  }
  return { files: [textFile(name, texts())], warnings };
};
