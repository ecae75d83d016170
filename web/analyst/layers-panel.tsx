/** The layers: their colours, whether they are shown, and removing them. */
import { Eye, EyeOff, X } from 'lucide-react';
import { useShallow } from 'zustand/react/shallow';
import { layerColour } from '../scene/palette.ts';
import { useViewer } from '../state/store.ts';
import { setView } from '../state/view.ts';
import { changeSources } from '../state/work.ts';
import { Button } from '../ui/controls.tsx';
import { counted } from '../ui/format.ts';

export function LayersPanel() {
  const colouring = useViewer(useShallow(({ model, view, theme }) => ({ model, view, theme })));
  const { hiddenLayers, layerColours } = colouring.view;
  return (
    <ul className="plain-list stack padded">
      {colouring.model?.layers.map(({ name, source, features, repaired, skipped }, layer) => {
        const hidden = hiddenLayers.includes(name);
        const notes = [
          counted(features, 'feature'),
          repaired && `${repaired} repaired`,
          skipped && `${skipped} skipped`,
        ];
        return (
          <li key={name} className="row">
            <input
              type="color"
              aria-label={`Colour of ${name}`}
              value={layerColour(colouring, layer)}
              onChange={({ target }) => setView({ layerColours: new Map(layerColours).set(name, target.value) })}
            />
            <div className="grow">
              <div className="truncate">{name}</div>
              <div className="soft small">{notes.filter(Boolean).join(', ')}</div>
            </div>
            <Button
              icon={hidden ? EyeOff : Eye}
              label={`${hidden ? 'Show' : 'Hide'} ${name}`}
              onClick={() =>
                setView({
                  hiddenLayers: hidden ? hiddenLayers.filter((other) => other !== name) : [...hiddenLayers, name],
                })
              }
            />
            <Button
              icon={X}
              label={`Remove ${name}`}
              onClick={() => changeSources((sources) => sources.filter(({ id }) => id !== source))}
            />
          </li>
        );
      })}
    </ul>
  );
}
