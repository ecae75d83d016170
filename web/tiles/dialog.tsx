/** A merged report as a map of tiles, with the tiles ranked beside it. */
import { FolderOpen } from 'lucide-react';
import { useCallback, useMemo, useState } from 'react';
import type { Rectangle } from '../../src/geometry/box.ts';
import { capital, type MergedTile, type TileMap } from '../../src/viewing.ts';
import { PALETTES } from '../scene/palette.ts';
import { useViewer } from '../state/store.ts';
import { Button, Facts, Swatch } from '../ui/controls.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Choice } from '../ui/fields.tsx';
import { counted, formatCount } from '../ui/format.ts';
import { type Column, Table } from '../ui/table.tsx';
import { TilePlan } from './map.tsx';
import { classEnds, measuresOf, type TileMeasure } from './measures.ts';
import { addProjects, openTile } from './opening.ts';
import { useTiles } from './state.ts';
import './tiles.css';

const isDone = ({ status }: MergedTile): boolean => status === 'done';

const cellOf = (tile: MergedTile, { field, text }: TileMeasure): string =>
  isDone(tile) ? text(tile[field] ?? 0) : capital(tile.status);

/** To about a hundredth of the tile's size. */
function placeOf([west, south, east, north]: Rectangle): string {
  const decimals = Math.min(Math.max(2 - Math.floor(Math.log10(east - west)), 0), 12);
  const span = (from: number, to: number) => `${from.toFixed(decimals)} to ${to.toFixed(decimals)}`;
  return `x ${span(west, east)}, y ${span(south, north)}`;
}

/** The browser lets a page read only the files that the user has pointed to. */
function chooseFolder(then: () => void): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', webkitdirectory: true });
  input.onchange = () => {
    // Folders within it hold earlier splits, whose tiles have the same names. The nearest file of a name wins.
    const depthOf = (file: File) => file.webkitRelativePath.split('/').length;
    const files = [...(input.files ?? [])].sort((a, b) => depthOf(b) - depthOf(a));
    addProjects(files.map((file) => ({ name: file.name, read: async () => file })));
    then();
  };
  input.click();
}

function useColours(tiles: MergedTile[], { field, text }: TileMeasure) {
  const { ramp, none } = PALETTES[useViewer((state) => state.theme)];
  return useMemo(() => {
    const ends = classEnds(
      tiles.filter(isDone).map((tile) => tile[field] ?? 0),
      ramp.length,
    );
    const colours = ends.map((_, at) => ramp[Math.round(((at + 1) * ramp.length) / ends.length) - 1]);
    const fillOf = (tile: MergedTile) => {
      const value = tile[field] ?? 0;
      if (!isDone(tile)) return 'url(#tile-lacking)';
      return value > 0 ? colours[ends.findIndex((end) => value <= end)] : none;
    };
    return { fillOf, legend: [[none, 'None'], ...ends.map((end, at) => [colours[at], `Up to ${text(end)}`])] };
  }, [tiles, field, text, ramp, none]);
}

function Summary({ tiles }: TileMap) {
  const sum = (field: TileMeasure['field']) => tiles.reduce((total, tile) => total + (tile[field] ?? 0), 0);
  const lacking = tiles.filter((tile) => !isDone(tile)).length;
  return (
    <p className="grow">
      {counted(sum('features'), 'feature')} and {counted(sum('clashes'), 'clash', 'clashes')} in{' '}
      {counted(tiles.length, 'tile')}.{' '}
      {lacking > 0 && (
        <strong className="lacking">
          {counted(lacking, 'tile is', 'tiles are')} missing or failed, so this is only a part of the whole.
        </strong>
      )}
    </p>
  );
}

export default function TilesDialog({ name, map }: { name: string; map: TileMap }) {
  const { tiles } = map;
  const { chosen, projects } = useTiles();
  const measures = useMemo(() => measuresOf(map), [map]);
  const [field, setField] = useState<string | undefined>(
    () => measures.find((one) => tiles.some((tile) => tile[one.field]))?.field,
  );
  const [trouble, setTrouble] = useState<string>();
  const measure = measures.find((one) => one.field === field) ?? measures[0];
  const { fillOf, legend } = useColours(tiles, measure);
  const tipOf = useCallback((tile: MergedTile) => `${tile.name}: ${cellOf(tile, measure)}`, [measure]);
  const tile = chosen === undefined ? undefined : tiles[chosen];
  const isSelected = useCallback((row: MergedTile) => row === tile, [tile]);

  const { ranked, columns } = useMemo(() => {
    const rankOf = (row: MergedTile) => (isDone(row) ? (row[measure.field] ?? 0) : Number.MAX_VALUE);
    const columns: Column<MergedTile>[] = [
      { title: 'Tile', cell: (row) => row.name, sortBy: (row) => row.name },
      { title: measure.title, numeric: true, width: '8rem', cell: (row) => cellOf(row, measure), sortBy: rankOf },
    ];
    return { ranked: tiles.toSorted((a, b) => rankOf(b) - rankOf(a)), columns };
  }, [tiles, measure]);

  function choose(index: number): void {
    setTrouble(undefined);
    useTiles.setState({ chosen: index });
  }

  function open(wanted: MergedTile): void {
    const go = () => void openTile(wanted).catch((error: Error) => setTrouble(error.message));
    if (projects.has(wanted.project) && !trouble) go();
    else chooseFolder(go);
  }

  const isAtHand = tile && projects.has(tile.project) && !trouble;
  return (
    <div className="tiles">
      <Dialog title={`Tiles of ${name}`} onClose={() => useTiles.setState({ shown: false })}>
        <div className="row wrap">
          <Summary {...map} />
          <Choice
            label="Colour by"
            value={measure.field}
            options={measures.map((one): [string, string] => [one.field, one.title])}
            onChange={setField}
          />
        </div>
        <div className="tiles-body">
          <div className="stack">
            <TilePlan {...{ tiles, chosen, fillOf, tipOf }} onChoose={choose} onOpen={(at) => open(tiles[at])} />
            <ul className="plain-list row wrap small tile-legend" aria-label="Legend">
              {legend.map(([colour, text]) => (
                <li key={colour} className="row">
                  <Swatch colour={colour} />
                  {text}
                </li>
              ))}
              {!tiles.every(isDone) && (
                <li className="row">
                  <Swatch colour="repeating-linear-gradient(135deg, var(--danger) 0 2px, var(--danger-soft) 2px 5px)" />
                  Missing or failed
                </li>
              )}
            </ul>
          </div>
          <div className="stack">
            <Table
              label="Tiles"
              rows={ranked}
              {...{ columns, isSelected }}
              onSelect={(row) => choose(tiles.indexOf(row))}
            />
            <div className="stack tile-facts">
              {tile ? (
                <>
                  <h3>{tile.name}</h3>
                  {tile.bbox && <p className="soft small">{placeOf(tile.bbox)}</p>}
                  {isDone(tile) ? (
                    <Facts rows={measures.map((one) => [one.title, cellOf(tile, one)])} />
                  ) : (
                    <p>
                      {tile.status === 'missing' ? 'It had no report' : 'Its overlay failed in part'}. Run it again, and
                      merge again.
                    </p>
                  )}
                  {trouble && (
                    <p className="lacking" role="alert">
                      {trouble}
                    </p>
                  )}
                  <Button icon={FolderOpen} look="primary" onClick={() => open(tile)}>
                    {isAtHand ? 'Open tile' : "Open from the tiles' folder…"}
                  </Button>
                </>
              ) : (
                <p className="soft">Choose one of the {formatCount(tiles.length)} to see what it holds and open it.</p>
              )}
            </div>
          </div>
        </div>
      </Dialog>
    </div>
  );
}
