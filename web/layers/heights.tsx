/** The settings that put a layer in space: how tall footprints are, what they stand on, and how thick lines are. */
import { useId } from 'react';
import type { LayerFacts, LayerSettings } from '../../src/viewing.ts';
import { Check, Field } from '../ui/controls.tsx';
import { Choice, Entry, Fold, NumberEntry, numberIn } from '../ui/fields.tsx';
import type { SettingsProps } from './actions.ts';

type HeightProps = SettingsProps & { facts: LayerFacts };

interface LevelProps {
  label: string;
  value: LayerSettings['height'];
  placeholder: string;
  title?: string;
  attributes: string[];
  onCommit(value: string | number | undefined): unknown;
}

/** A number, or the name of an attribute that holds one. */
export function Level({ label, value, placeholder, title, attributes, onCommit }: LevelProps) {
  const list = useId();
  return (
    <Field label={label}>
      <Entry
        list={list}
        placeholder={placeholder}
        title={title}
        value={value === false ? '' : String(value ?? '')}
        onCommit={(text) => onCommit(Number.isNaN(numberIn(text)) ? text || undefined : numberIn(text))}
      />
      <datalist id={list}>
        {attributes.map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
    </Field>
  );
}

/** A height and a top exclude each other, so giving one takes the other away. */
export function Heights({ facts, settings, onChange }: HeightProps) {
  const { numbers, flat } = facts;
  const hasTop = settings.top !== undefined;
  return (
    <>
      <Level
        label="Height"
        value={hasTop ? undefined : settings.height}
        placeholder={hasTop ? 'Up to the top' : flat ? 'A number or an attribute' : 'height'}
        attributes={numbers}
        onCommit={(height) => void onChange({ height, top: undefined })}
      />
      <Level
        label="Or top at"
        value={settings.top}
        placeholder="A level or an attribute"
        title="The level at which the solids end, in place of a height"
        attributes={numbers}
        onCommit={(top) => void onChange({ top, height: undefined })}
      />
      {settings.stand === undefined && (
        <Level
          label="Starting from"
          value={settings.base}
          placeholder={numbers.includes('base') ? 'base' : 'Their lowest point'}
          attributes={numbers}
          onCommit={(base) => void onChange({ base })}
        />
      )}
    </>
  );
}

/** @param terrains the names of the layers that could be stood on */
export function StandOn({ terrains, settings: { stand }, onChange }: SettingsProps & { terrains: string[] }) {
  const options = [...new Set([...terrains, ...(stand === undefined ? [] : [stand])])];
  return (
    options.length > 0 && (
      <Choice
        label="Stand on"
        value={stand}
        none="Nothing"
        options={options}
        onChange={(to) => onChange({ stand: to })}
      />
    )
  );
}

/** For lines and points that have no heights of their own. */
export function LineLevel({ facts, settings, onChange }: HeightProps) {
  return (
    <Level
      label="Level"
      value={settings.base}
      placeholder={facts.hasHeights ? 'Their own heights' : 'A number or an attribute'}
      title="For lines and points that have no heights, or all lie at 0"
      attributes={facts.numbers}
      onCommit={(base) => void onChange({ base })}
    />
  );
}

export function Tubes({ facts, settings, onChange }: HeightProps) {
  function setRadius(radius: LayerSettings['radius']) {
    if (typeof radius === 'number' && radius <= 0) return false;
    onChange({ radius });
  }
  return (
    <>
      <Level
        label="Radius"
        value={settings.radius}
        placeholder="A number or an attribute"
        title="Makes a tube of each line, and a ball of each point"
        attributes={facts.numbers}
        onCommit={setRadius}
      />
      {settings.radius !== undefined && (
        <Field label="Sides">
          <NumberEntry
            placeholder="24, within 1% of the radius"
            value={settings.sides}
            least={3}
            onCommit={(sides) => onChange({ sides })}
          />
        </Field>
      )}
    </>
  );
}

export function Width({ facts, settings, onChange }: HeightProps) {
  function setWidth(width: LayerSettings['width']) {
    if (typeof width === 'number' && width <= 0) return false;
    onChange({ width });
  }
  return (
    <Level
      label="Width"
      value={settings.width}
      placeholder="A number or an attribute"
      title="Makes a strip of each line, and a disc of each point"
      attributes={facts.numbers}
      onCommit={setWidth}
    />
  );
}

/** The two ways to make areas of lines. */
export function Areas(props: HeightProps) {
  const { facts, settings, onChange } = props;
  return (
    <>
      {!settings.enclose && (facts.kind === 'lines' || settings.width !== undefined) && <Width {...props} />}
      {settings.width === undefined && (
        <Check
          label="Use the faces that the lines bound"
          checked={settings.enclose ?? false}
          onChange={(on) => onChange({ enclose: on || undefined })}
        />
      )}
    </>
  );
}

/** What OpenStreetMap says of a building besides its height. */
export function Storeys({ facts, settings, onChange }: HeightProps) {
  return (
    <Fold title="Storeys and raised parts">
      <Field label="Storey height">
        <NumberEntry
          placeholder="3 m"
          title="In metres, for footprints that have building:levels and no height. With 0, storeys are not used"
          value={settings.levelHeight}
          least={0}
          onCommit={(levelHeight) => onChange({ levelHeight })}
        />
      </Field>
      <Level
        label="Open below"
        value={settings.minHeight}
        placeholder="min_height"
        attributes={facts.numbers}
        onCommit={(minHeight) => void onChange({ minHeight })}
      />
    </Fold>
  );
}
