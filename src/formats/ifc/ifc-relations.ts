/** What an IFC model says about its elements besides their shape: wholes and parts, storeys, and property sets. */
import { LIMITS } from '../input/limits.ts';
import { type Entity, type IfcModel, referencesIn, valueOf } from './ifc-model.ts';

const OWN_FIELDS = ['Name', 'LongName', 'Description', 'ObjectType', 'PredefinedType', 'Tag'];

export class IfcRelations {
  private readonly wholes = new Map<number, Entity>();
  private readonly containers = new Map<number, Entity>();
  private readonly propertySets = new Map<number, unknown[]>();

  constructor(private readonly model: IfcModel) {
    for (const { RelatingObject, RelatedObjects } of model.all('IfcRelAggregates')) {
      const [whole] = model.follow(RelatingObject);
      for (const part of referencesIn(RelatedObjects)) this.wholes.set(part, whole);
    }
    for (const { RelatingStructure, RelatedElements } of model.all('IfcRelContainedInSpatialStructure')) {
      const [container] = model.follow(RelatingStructure);
      for (const element of referencesIn(RelatedElements)) this.containers.set(element, container);
    }
    for (const { RelatingPropertyDefinition, RelatedObjects } of model.all('IfcRelDefinesByProperties')) {
      for (const id of referencesIn(RelatedObjects)) {
        this.propertySets.set(id, [...(this.propertySets.get(id) ?? []), RelatingPropertyDefinition]);
      }
    }
  }

  /** The entity, then what it is a part of, and so on. */
  withWholes(entity: Entity): Entity[] {
    return this.chain(entity, (id) => this.wholes.get(id));
  }

  /** A property is named with its set, as in `Pset_WallCommon.IsExternal`. */
  attributesOf(entity: Entity): Record<string, unknown> {
    const above = this.chain(entity, (id) => this.containers.get(id) ?? this.wholes.get(id));
    const storey = above.find((one) => this.model.typeOf(one) === 'IfcBuildingStorey');
    const entries = OWN_FIELDS.map((name) => [name, valueOf(entity[name])]);
    entries.push(['Storey', valueOf(storey?.Name)]);
    for (const set of this.model.follow(this.propertySets.get(entity.expressID))) {
      for (const property of this.model.follow(set.HasProperties ?? set.Quantities)) {
        const field = Object.keys(property).find((key) => key.endsWith('Value'));
        if (field) entries.push([`${valueOf(set.Name)}.${valueOf(property.Name)}`, valueOf(property[field])]);
      }
    }
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined && value !== null && value !== ''));
  }

  private chain(entity: Entity, above: (id: number) => Entity | undefined): Entity[] {
    const chain = [entity];
    for (let next = above(entity.expressID); next && chain.length < LIMITS.nesting; next = above(next.expressID)) {
      chain.push(next);
    }
    return chain;
  }
}
