/** The layers: a line for each, with all but its colour and visibility behind one button. */
import { Copy, Ellipsis, Eye, EyeOff, Grid3x3, Move, Trash2, TriangleAlert } from 'lucide-react';
import { lazy, Suspense } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { type LayerSummary, type ModelSummary, type WorkSource, labelOf, type LayerFacts } from '../../src/viewing.ts';
import { layerColour } from '../scene/palette.ts';
import { withAdvice } from '../state/advice.ts';
import { useAnalysis } from '../state/analysis.ts';
import { isOnlyStoodOn, standingOn } from '../state/standing.ts';
import { useViewer } from '../state/store.ts';
import { setView, showPanel } from '../state/view.ts';
import { changeWork } from '../state/work.ts';
import { Button, Facts, Field } from '../ui/controls.tsx';
import { NumberEntry, withUnit } from '../ui/fields.tsx';
import { counted, formatCount, unitOf } from '../ui/format.ts';
import { Popover } from '../ui/popover.tsx';
import { duplicateAndShift, makeGround, remove, setLayer, toggleLayer, useLayerFacts } from './actions.ts';
import { AddShape } from './add-shape.tsx';
import { Transformations } from './system-settings.tsx';

const Settings = lazy(() => import('./settings.tsx'));

interface LayerProps {
  model: ModelSummary;
  layer: LayerSummary;
  source: WorkSource;
  facts?: LayerFacts;
  /** Those of every layer. */
  all?: LayerFacts[];
}

function Menu({ model, layer, source, all, close }: LayerProps & { close(): void }) {
  const siblings = model.layers.filter((other) => other.source === source.id).length;
  const actions = [
    [Move, 'Move or turn', () => useAnalysis.setState({ moving: source.id })],
    [Copy, 'Duplicate and shift', () => duplicateAndShift(model, layer)],
    [Trash2, 'Remove', () => remove(layer)],
  ] as const;
  return (
    <>
      <p className="soft small truncate" title={layer.file}>
        {layer.file}
      </p>
      {siblings > 1 && <p className="small">What you do here applies to all {siblings} layers of this archive.</p>}
      <Suspense>
        <Settings layer={layer} all={all} settings={source.settings} onChange={(to) => setLayer(source.id, to)} />
      </Suspense>
      <div className="menu">
        {actions.map(([icon, text, run]) => {
          const act = () => {
            close();
            void run();
          };
          return (
            <Button key={text} icon={icon} look="quiet" className="item" onClick={act}>
              {text}
            </Button>
          );
        })}
      </div>
    </>
  );
}

function FindingsLink({ count, list, word }: { count: number; list: 'repairs' | 'skipped'; word: string }) {
  const show = () => {
    useAnalysis.setState({ findings: list });
    showPanel('detail', 'validity');
  };
  if (count === 0) return null;
  return (
    <>
      {', '}
      <button type="button" className="link" onClick={show}>
        {formatCount(count)} {word}
      </button>
    </>
  );
}

function Notes({ model, layer, source: { id, settings }, facts }: LayerProps) {
  const { features, repaired, skipped } = layer;
  const kind = facts?.kind;
  const sources = useViewer((state) => state.work.sources);
  if (isOnlyStoodOn(layer, model, sources)) return `The terrain under ${standingOn(layer, model, sources).join(', ')}`;
  const clipped = model.layers.find((one) =>
    sources.some((by) => by.id === one.source && by.settings.voronoi === layer.name),
  );
  if (kind === 'image') return 'A colour image, for a terrain';
  if (clipped) return `The clip of ${clipped.name}`;
  if (settings.above !== undefined)
    return `Where ${settings.value ?? facts?.measured[0]?.name ?? 'it'} is ${settings.above} or more`;
  const isContours =
    kind === 'lines' && !settings.ground && facts?.numbers.some((name) => /^(elev|contour)/i.test(name));
  if (
    isContours ||
    (features > 0 && skipped === features && (kind === 'raster' || kind === 'cloud' || kind === 'surface'))
  ) {
    return (
      <>
        {{ raster: 'A raster. ', cloud: 'Points. ', surface: 'An open surface. ', lines: 'Contours. ' }[kind]}
        <button type="button" className="link" onClick={() => makeGround(id)}>
          Use as ground
        </button>
      </>
    );
  }
  if (settings.height === false && !settings.ground && model.dimension === 3)
    return `${counted(features, 'flat feature')}, for draping`;
  return (
    <>
      {settings.ground
        ? 'Ground'
        : counted(features, settings.voronoi ? 'cell' : settings.radius === undefined ? 'feature' : 'tube')}
      {settings.stand !== undefined && settings.stand !== layer.name && `, on ${settings.stand}`}
      {settings.lod && `, LoD ${settings.lod}`}
      {settings.placement && ', moved'}
      <FindingsLink count={repaired} list="repairs" word="repaired" />
      <FindingsLink count={skipped} list="skipped" word="skipped" />
    </>
  );
}

function LayerRow(props: LayerProps) {
  const colouring = useViewer(useShallow(({ model, view, theme }) => ({ model, view, theme })));
  const { hiddenLayers, layerColours } = colouring.view;
  const { name } = props.layer;
  const hidden = hiddenLayers.includes(name);
  return (
    <li className="row layer">
      <input
        type="color"
        aria-label={`Colour of ${name}`}
        value={layerColour(colouring, props.model.layers.indexOf(props.layer))}
        onChange={({ target }) => setView({ layerColours: new Map(layerColours).set(name, target.value) })}
      />
      <div className="grow">
        <div className={hidden ? 'truncate soft' : 'truncate'}>{name}</div>
        <div className="soft small">
          <Notes {...props} />
        </div>
        <Transformations model={props.model} layer={name} />
      </div>
      <Button
        icon={hidden ? EyeOff : Eye}
        label={`${hidden ? 'Show' : 'Hide'} ${name}`}
        onClick={() => toggleLayer(name)}
      />
      <Popover button={{ icon: Ellipsis, label: `Options for ${name}` }}>
        {(close) => <Menu {...props} close={close} />}
      </Popover>
    </li>
  );
}

function GridForm({ model }: { model: ModelSummary }) {
  const grid = useViewer((state) => state.work.settings.grid);
  const setGrid = (to?: number) =>
    changeWork((work) => ({ ...work, link: undefined, settings: { ...work.settings, grid: to } }));
  return (
    <>
      <Field label={withUnit('Grid step', unitOf(model, 1))}>
        <NumberEntry
          placeholder={`Automatic: ${model.grid.step}`}
          value={grid}
          least={Number.MIN_VALUE}
          onCommit={setGrid}
        />
      </Field>
      <p className="soft small">
        Coordinates are rounded to this step. The automatic one holds them exactly; a coarser one joins walls that miss
        each other by less.
      </p>
      <Facts rows={[['Coordinate system', model.crs ? labelOf(model.crs) : 'Plain numbers']]} />
    </>
  );
}

export function LayersPanel() {
  const model = useViewer((state) => state.model);
  const sources = useViewer((state) => state.work.sources);
  const facts = useLayerFacts();
  if (!model) return null;
  const { layers, warnings } = model;
  return (
    <>
      <ul className="plain-list layers" aria-label="Layers">
        {layers.map((layer, i) => {
          const source = sources.find(({ id }) => id === layer.source);
          return (
            source && (
              <LayerRow
                key={`${source.id} ${layer.file}`}
                {...{ model, layer, source }}
                facts={facts?.[i]}
                all={facts}
              />
            )
          );
        })}
        {layers.length === 0 && <li className="soft">Each file that you add becomes a layer.</li>}
      </ul>
      <div className="row layer-tools">
        <AddShape model={model} />
        <Popover button={{ icon: Grid3x3, look: 'quiet', children: 'Grid' }}>
          {() => <GridForm model={model} />}
        </Popover>
        {warnings.length > 0 && (
          <Popover
            button={{
              icon: TriangleAlert,
              look: 'quiet',
              className: 'warned',
              label: counted(warnings.length, 'warning'),
              children: warnings.length,
            }}
          >
            {() =>
              warnings.map((warning) => (
                <p key={warning} className="breaking">
                  {withAdvice(warning)}
                </p>
              ))
            }
          </Popover>
        )}
      </div>
    </>
  );
}
