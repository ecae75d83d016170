/**
 * CityGML 1, 2 and 3, other GML features, and bare GML geometry. Elements are known by their local names, so versions, prefixes and
 * extensions need no tables: objects and properties alternate, and a property named `lodN…` holds geometry.
 */
import { CopyBudget } from '../input/copy-budget.ts';
import type { Content, InputFile } from '../input/input-file.ts';
import { isGroup } from './city-objects.ts';
import { attributesOf } from './citygml-attributes.ts';
import {
  type GmlDocument,
  GmlFeatures,
  type GmlMember,
  type GmlObject,
  type GmlRepresentation,
} from './gml-features.ts';
import { GmlGeometry, type GmlNode, isGeometry, isLeaf, isLineOrPoint } from './gml-geometry.ts';
import { GmlShapes } from './gml-shapes.ts';
import { detached, linkOf, type XmlElement, xmlMembers } from './xml-members.ts';

const IGNORED =
  /^(appearance|appearanceMember|address|engineeringCRS|metaDataProperty|lod\dTerrainIntersection(Curve)?)$/;
/** Objects that are a part of their owner's skin rather than features. */
const SKIN = /Surface$|TrafficArea$/;
const LINES = /Curve$|Network$|Point$/;

/** Members become features whenever they have this many polygons, lines, points and objects. */
const BATCH = 10_000;

/** What an earlier reading of the file has found out. */
interface Hindsight {
  /** The ids that are linked to from another batch of members. */
  linked: Set<string>;
  /** What has such an id. */
  nodes: Map<string, GmlNode>;
  skins: Map<string, GmlRepresentation[]>;
  usual?: string;
}

/**
 * Only a batch of members is held at a time. If one links to another batch, the file is read again with an eye for the
 * targets of those links, and a third time if some come after the link.
 */
export async function readCityGml(file: InputFile): Promise<Content> {
  const hindsight: Hindsight = { linked: new Set(), nodes: new Map(), skins: new Map() };
  const listener = {
    isCollection: ({ name }: XmlElement) => /CityModel|Collection/.test(name),
    isIgnored: (name: string) => IGNORED.test(name),
  };
  for (;;) {
    const model = new CityModel(file, hindsight);
    for (const element of xmlMembers(file, listener)) {
      if (model.isFull) await model.finishBatch();
      model.addMember(element);
    }
    const content = await model.finish();
    if (content) return content;
    file.taker?.forget(file);
  }
}

/** The system that an element's envelope names. */
function envelopeSystemOf({ name, children }: XmlElement): string | undefined {
  const bounds =
    name === 'boundedBy'
      ? children
      : children.filter((child) => child.name === 'boundedBy').flatMap((child) => child.children);
  const srs = bounds.find((child) => /^(Envelope|Box)/.test(child.name))?.attributes.get('srsName');
  return srs && detached(srs);
}

class CityModel {
  private readonly members: GmlMember[] = [];
  /** Those of the member that is being read. */
  private objects: GmlObject[] = [];
  /** The system of the whole file's envelope. */
  private srs?: string;
  /** In a city model, only the lines and points of a property named `lodN…` are geometry. In a map, all are. */
  private isCity = false;
  private readonly geometry: GmlGeometry;
  private readonly skins = new Map<string, GmlRepresentation[]>();
  private readonly skinLinks: [owner: GmlObject, id: string][] = [];
  private readonly shapes: GmlShapes;
  private readonly features: GmlFeatures;
  private readonly copies: CopyBudget;
  /** The targets that were at hand from the start. A link that still fails is to one of the wrong kind. */
  private readonly known: Set<string>;
  private firstEnvelope?: string;
  private hasGeometry = false;
  private batches = 0;

  constructor(
    private readonly file: InputFile,
    private readonly hindsight: Hindsight,
  ) {
    this.geometry = new GmlGeometry(file);
    this.shapes = new GmlShapes(file, { get: (id) => this.geometry.byId.get(id) ?? hindsight.nodes.get(id) });
    this.features = new GmlFeatures(file, this.shapes);
    this.copies = new CopyBudget(file);
    this.known = new Set([...hindsight.nodes.keys(), ...hindsight.skins.keys()]);
  }

  addMember(element: XmlElement): void {
    const isProperty = /^[a-z]/.test(element.name) && element.parent;
    this.isCity ||= element.parent?.name === 'CityModel';
    if (element.name === 'boundedBy') return void (this.srs ??= envelopeSystemOf(element));
    for (const object of isProperty ? element.children : [element]) {
      this.objects = [];
      this.addObject(object);
      this.members.push({ objects: this.objects, srs: envelopeSystemOf(object) });
    }
  }

  get isFull(): boolean {
    return this.geometry.leaves + this.members.length >= BATCH;
  }

  /** Undefined if the file must be read again. */
  async finish(): Promise<Content | undefined> {
    const { hindsight } = this;
    const isOneBatch = this.batches === 0;
    await this.finishBatch();
    if (!this.hasGeometry) throw this.file.unknown('this XML holds no GML surfaces or solids');
    const document = this.document();
    const unresolved = [...this.shapes.unresolved];
    const couldBeFound = (id: string) =>
      !hindsight.linked.has(id) || hindsight.nodes.has(id) || hindsight.skins.has(id);
    const isWrong = [...this.features.presumed].some((srs) => srs !== document.usual);
    if (isOneBatch || !(isWrong || unresolved.some((id) => couldBeFound(id) && !this.known.has(id))))
      return this.features.content(document);
    for (const id of unresolved) hindsight.linked.add(id);
    hindsight.usual = document.usual;
    return undefined;
  }

  async finishBatch(): Promise<void> {
    const { shapes, geometry, hindsight } = this;
    const members = this.members.splice(0);
    for (const [owner, id] of this.skinLinks.splice(0)) {
      const skin = this.skins.get(id) ?? hindsight.skins.get(id);
      if (!skin) shapes.unresolved.add(id);
      for (const representation of skin ?? []) owner.representations.push({ ...representation });
    }
    const allRepresentations = members.flatMap(({ objects }) => objects.flatMap((one) => one.representations));
    this.hasGeometry ||= allRepresentations.length > 0;
    this.copies.spend(allRepresentations.reduce((sum, { node }) => sum + shapes.sizeOf(node), 0));
    for (const representation of allRepresentations) {
      shapes.walk(representation.node, (node) => {
        // A solid refers to the polygons of the boundary surfaces, or they to its own: either way it learns their
        // names.
        if (node.kind === 'polygon') node.surface ??= representation.surface;
        if (node.kind === 'solid' && !representation.surface) representation.kind = 'solid';
        return representation.kind !== 'solid';
      });
    }
    this.firstEnvelope ??= members.find(({ srs }) => srs)?.srs;
    await this.features.add(members, this.document());

    for (const [id, skin] of this.skins) {
      if (!hindsight.linked.has(id)) continue;
      hindsight.skins.set(id, skin);
      for (const { node } of skin) this.keepTargets(node);
    }
    for (const id of geometry.byId.keys()) {
      if (hindsight.linked.has(id) || geometry.templates.has(id)) this.keepTargets({ kind: 'link', id });
    }
    for (const held of [this.skins, geometry.byId, shapes.sizes]) held.clear();
    geometry.leaves = 0;
    this.batches++;
  }

  /** Keeps for later batches all that the node links to in this one. */
  private keepTargets(node: GmlNode): void {
    if (isLeaf(node)) return;
    if (node.kind !== 'link') return node.members.forEach((member) => this.keepTargets(member));
    const target = this.geometry.byId.get(node.id);
    if (!target || this.hindsight.nodes.get(node.id) === target) return;
    this.hindsight.nodes.set(node.id, target);
    this.keepTargets(target);
  }

  private document(): GmlDocument {
    const names = [...this.geometry.systems.keys()];
    return { names, usual: this.hindsight.usual ?? this.srs ?? names.at(0) ?? this.firstEnvelope, isCity: this.isCity };
  }

  private addObject(element: XmlElement, owner?: GmlObject): void {
    const id = detached(element.attributes.get('id') ?? element.attributes.get('fid') ?? '');
    if (isGeometry(element)) {
      this.objects.push({
        id,
        attributes: {},
        representations: [{ kind: 'surface', node: this.geometry.nodeOf(element) }],
      });
      return;
    }
    const parent = owner && isGroup(owner) ? undefined : owner;
    const object: GmlObject = {
      id,
      type: detached(element.name),
      attributes: attributesOf(element),
      parent,
      representations: [],
    };
    const count = this.objects.push(object);
    this.addProperties(element, object);
    // What has no geometry anywhere within is no city object, but a date, a reference or the like.
    const isBare = object.representations.length === 0 && this.skinLinks.at(-1)?.[0] !== object;
    if (isBare && (isGroup(object) || (owner && this.objects.length === count))) this.objects.splice(count - 1, 1);
  }

  /** Gives `owner` the geometry of the element, which is that object or a part of its skin. */
  private addProperties(element: XmlElement, owner: GmlObject, surface?: string): void {
    for (const property of element.children) {
      const { name, children } = property;
      const link = linkOf(property);
      // A property that holds only text, such as PLATEAU's `lod1HeightType`, is an attribute whatever its name.
      const lod = link || children.length > 0 ? /^lod(\d)./.exec(name)?.[1] : undefined;
      const isDrawn = (child: XmlElement) => isGeometry(child) || (!this.isCity && isLineOrPoint(child));
      if (lod || (name !== 'extent' && children.some(isDrawn))) {
        const kind = lod && LINES.test(name) ? 'other' : surface || name === 'lod0FootPrint' ? 'boundary' : 'surface';
        const stated = element.children.find((child) => child.name === 'lod')?.text.trim();
        owner.representations.push({ lod: lod ?? stated, kind, surface, node: this.geometry.nodeOf(property) });
      } else if (link && /^(boundedBy|boundary|opening|fillingSurface)$/.test(name)) {
        this.skinLinks.push([owner, link]);
      } else if (!this.isCity && property.attributes.has('id') && children.length > 0 && !isDrawn(property)) {
        // Some cadastres break the alternation. An id marks an object, and geometries may come in a wrapper.
        this.addObject(property, owner);
      } else if (
        !this.isCity &&
        children.some((child) => !child.attributes.has('id') && child.children.some(isDrawn))
      ) {
        this.addProperties(property, owner, surface);
      } else {
        for (const child of children.filter((inner) => inner.children.length > 0)) {
          if (SKIN.test(child.name) || name === 'opening') this.addSkin(child, owner);
          else this.addObject(child, owner);
        }
      }
    }
  }

  private addSkin(element: XmlElement, owner: GmlObject): void {
    const before = owner.representations.length;
    this.addProperties(element, owner, detached(element.name));
    const id = element.attributes.get('id');
    if (id) this.skins.set(detached(id), owner.representations.slice(before));
  }
}
