/** How one layer is read. Only the settings that mean something for its kind of data are shown. */
import { useId, useState } from 'react';
import { type LayerSummary, type LayerSettings, labelOf, type LayerFacts } from '../../src/viewing.ts';
import { useViewer } from '../state/store.ts';
import { Check, Field } from '../ui/controls.tsx';
import { Choice, Entry, Fold, NumberEntry } from '../ui/fields.tsx';
import type { SettingsProps } from './actions.ts';
import { Areas, Heights, LineLevel, StandOn, Storeys, Tubes } from './heights.tsx';
import { Cells, Threshold } from './point-settings.tsx';
import { AxisOrder, ShiftGrid } from './system-settings.tsx';

const UNITS: [string, string][] = [
  ['1', 'Metres'],
  ['0.01', 'Centimetres'],
  ['0.001', 'Millimetres'],
  ['1000', 'Kilometres'],
  ['0.3048', 'Feet'],
  ['0.0254', 'Inches'],
];

const ENCODINGS = ['utf-8', 'windows-1252', 'windows-1250', 'windows-1251', 'cp850', 'cp932', 'gbk', 'big5', 'cp949'];

const TABLE = /\.(csv|tsv|txt|dat|xyz|pts|asc|wkt)(\.gz)?$/i;

/** What a file's text may leave open. */
function Text({ isTable, settings, onChange }: SettingsProps & { isTable: boolean }) {
  const list = useId();
  function chooseColumns(text: string) {
    const columns = text ? text.split(',').map((name) => name.trim()) : undefined;
    if (columns && ![1, 2, 3].includes(columns.length)) return false;
    onChange({ columns });
  }
  return (
    <Fold title={isTable ? 'Columns and text' : 'Text'}>
      {isTable && (
        <>
          <Field label="Columns">
            <Entry
              placeholder="By the header"
              title="Those of x, y and z, or the one with the geometry: names, or numbers from 1, with commas between"
              value={settings.columns?.join(', ') ?? ''}
              onCommit={chooseColumns}
            />
          </Field>
          <Choice
            label="Decimal mark"
            value={settings.decimal}
            none="By the numbers"
            options={[
              ['.', 'Point: 1,234.5'],
              [',', 'Comma: 1.234,5'],
            ]}
            onChange={(decimal) => onChange({ decimal: decimal as LayerSettings['decimal'] })}
          />
        </>
      )}
      <Field label="Encoding">
        <Entry
          list={list}
          placeholder="As the file says"
          title="The code page of names and attributes"
          value={settings.encoding ?? ''}
          onCommit={(text) => void onChange({ encoding: text || undefined })}
        />
        <datalist id={list}>
          {ENCODINGS.map((name) => (
            <option key={name} value={name} />
          ))}
        </datalist>
      </Field>
    </Fold>
  );
}

export function SystemEntry({ label, crs, settings, onChange }: SettingsProps & { label: string; crs?: string }) {
  return (
    <Field label={label}>
      <Entry
        placeholder={crs ? labelOf(crs) : 'Such as EPSG:28992'}
        title="An EPSG code, a proj4 or WKT definition, or local for plain numbers"
        value={settings.crs ?? ''}
        onCommit={(text) => void onChange({ crs: text || undefined })}
      />
    </Field>
  );
}

/** `read` are the types that there are now. With none chosen, a format may leave some out, as IFC does its openings. */
function Types({ offered, read, settings, onChange }: SettingsProps & { offered: string[]; read?: string[] }) {
  // Ticks show at once, though reading the file again takes a while.
  const [pending, setPending] = useState<string[]>();
  const ticked = pending ?? settings.types ?? read ?? offered;
  async function keep(types: string[] | undefined) {
    if (types?.length === 0) return;
    setPending(types);
    await onChange({ types });
    setPending((latest) => (latest === types ? undefined : latest));
  }
  return (
    <Fold title={`Types: ${ticked.length} of ${offered.length}`}>
      <div className="types">
        {offered.map((type) => (
          <div key={type} className="row">
            <div className="grow truncate">
              <Check
                label={type}
                checked={ticked.includes(type)}
                onChange={(on) => keep(on ? [...ticked, type] : ticked.filter((other) => other !== type))}
              />
            </div>
            <button type="button" className="link small" aria-label={`Only ${type}`} onClick={() => keep([type])}>
              only
            </button>
          </div>
        ))}
      </div>
      {settings.types && (
        <button type="button" className="link" onClick={() => keep(undefined)}>
          Back to the usual types
        </button>
      )}
    </Fold>
  );
}

export function HeightError({ settings, onChange }: SettingsProps) {
  return (
    <Field label="Height error">
      <NumberEntry
        placeholder="Automatic"
        title="How far the triangles may stray from the measured heights. More gives fewer triangles."
        value={settings.maxError}
        least={0}
        onCommit={(maxError) => onChange({ maxError })}
      />
    </Field>
  );
}

function CurveError({ settings, onChange }: SettingsProps) {
  return (
    <Field label="Curve error">
      <NumberEntry
        placeholder="0.001 m"
        title="How far, in metres, the mesh of a curved shape may lie from it. More gives fewer triangles."
        value={settings.curveError}
        least={Number.MIN_VALUE}
        onCommit={(curveError) => onChange({ curveError })}
      />
    </Field>
  );
}

/** Surfaces, rasters and points can be stood on. So can solids, which come after them. */
const terrainsAmong = (layers: LayerFacts[]): string[] =>
  [['surface', 'raster', 'cloud'], ['solids']].flatMap((kinds) =>
    layers.filter(({ kind }) => kinds.includes(kind)).map(({ name }) => name),
  );

/** @param all the facts of every layer */
export default function Settings({
  layer,
  all: latest,
  ...props
}: SettingsProps & { layer: LayerSummary; all?: LayerFacts[] }) {
  // While a change is read there are no facts. The last ones stay, so that controls keep their place and folds stay open.
  const [all, setAll] = useState(latest);
  if (latest && latest !== all) setAll(latest);
  const own = all?.filter(({ source }) => source === layer.source);
  const facts = own?.find(({ name }) => name === layer.name) ?? own?.[0];
  const { settings, onChange } = props;
  const { lods, types } = layer.offers;
  const unit = settings.unit === undefined ? undefined : String(settings.unit);
  const inPlan = facts?.kind === 'footprints' || facts?.kind === 'lines';
  const isFromPoints = (settings.above ?? settings.voronoi) !== undefined;
  const isRaised =
    facts !== undefined && facts.kind !== 'image' && !settings.ground && settings.height !== false && !isFromPoints;
  const hasPoints = facts?.hasPoints && !settings.ground;
  const clips =
    all?.filter((other) => other !== facts && !['lines', 'cloud', 'raster', 'image'].includes(other.kind)) ?? [];
  const isPlan = useViewer((state) => state.model?.dimension === 2);
  const terrains = terrainsAmong(all?.filter((other) => other !== facts) ?? []);
  return (
    <>
      {lods.length > 1 && (
        <Choice
          label="Level of detail"
          value={settings.lod}
          none="Highest"
          options={lods}
          onChange={(lod) => onChange({ lod })}
        />
      )}
      {hasPoints && settings.voronoi === undefined && (facts.measured.length > 0 || isFromPoints) && (
        <Threshold facts={facts} {...props} />
      )}
      {hasPoints && settings.above === undefined && <Cells clips={clips.map(({ name }) => name)} {...props} />}
      {facts && inPlan && !settings.ground && !isFromPoints && <Areas facts={facts} {...props} />}
      {facts && (facts.kind === 'footprints' || settings.voronoi) && !settings.ground && (
        <Heights facts={facts} {...props} />
      )}
      {isRaised && facts.kind === 'lines' && settings.stand === undefined && <LineLevel facts={facts} {...props} />}
      {isRaised && facts.kind !== 'raster' && facts.kind !== 'cloud' && <StandOn terrains={terrains} {...props} />}
      {isRaised && facts.kind === 'lines' && <Tubes facts={facts} {...props} />}
      {isRaised && facts.kind === 'lines' && (settings.spatial || (isPlan && (facts.hasHeights || !facts.flat))) && (
        <Check
          label="Keep in 3D"
          checked={settings.spatial ?? false}
          onChange={(on) => onChange({ spatial: on || undefined })}
        />
      )}
      {inPlan && settings.above === undefined && (!facts.flat || facts.hasHeights || settings.height === false) && (
        <Check
          label="Keep it flat"
          checked={settings.height === false}
          onChange={(flat) => onChange({ height: flat ? false : undefined })}
        />
      )}
      {facts?.kind === 'raster' && <HeightError {...props} />}
      {/\.ifc/i.test(layer.file) && <CurveError {...props} />}
      {(settings.ground || (facts && facts.kind !== 'solids' && facts.kind !== 'image')) && (
        <Check
          label="Ground: use the solid beneath it"
          checked={settings.ground ?? false}
          onChange={(ground) => onChange({ ground: ground || undefined })}
        />
      )}
      {types.length > 1 && <Types offered={types} read={facts?.types} {...props} />}
      {facts?.kind === 'footprints' && !settings.ground && !facts.flat && <Storeys facts={facts} {...props} />}
      {facts?.kind !== 'raster' && facts?.kind !== 'image' && <Text isTable={TABLE.test(layer.file)} {...props} />}
      <Fold title="Name, coordinates and units">
        <Field label="Name">
          <Entry value={layer.name} onCommit={(name) => void onChange({ name: name || undefined })} />
        </Field>
        <SystemEntry label="Coordinate system" crs={facts?.crs} {...props} />
        <AxisOrder {...props} />
        <ShiftGrid source={layer.source} name={settings.shiftGrid} />
        <Choice
          label="Unit"
          value={unit}
          none="As the file says"
          options={!unit || UNITS.some(([value]) => value === unit) ? UNITS : [...UNITS, [unit, `${unit} m`]]}
          onChange={(chosen) => onChange({ unit: chosen ? Number(chosen) : undefined })}
        />
        <Choice
          label="Up axis"
          value={settings.up}
          none="As the format says"
          options={['z', 'y']}
          onChange={(up) => onChange({ up: up as LayerSettings['up'] })}
        />
      </Fold>
    </>
  );
}
