/** The panels at either side of the scene, with the controls that fold and resize them. */
import { ChevronDown, ChevronLeft, ChevronRight, ChevronUp, FoldHorizontal, UnfoldHorizontal } from 'lucide-react';
import { useEffect, useRef } from 'react';
import { openSide, resize, type PageSide, useIsOpen, useLayout } from '../state/layout.ts';
import { Button } from '../ui/controls.tsx';
import { Splitter } from '../ui/splitter.tsx';
import { SlotTabs } from './slot-tabs.tsx';

const CONTENTS = { left: 'layers and tables', right: 'details' };

export function LeftSide() {
  const open = useIsOpen('left');
  const { layers, wide, sizes } = useLayout();
  const [side, top] = [useRef<HTMLDivElement>(null), useRef<HTMLDivElement>(null)];
  const height = layers && sizes.layers ? `${sizes.layers}rem` : undefined;
  return (
    <div className="side left" ref={side} hidden={!open}>
      <div className={height ? 'side-top sized' : 'side-top'} ref={top} style={{ height }}>
        <SlotTabs slot="data" label="Data" folded={!layers}>
          <Button
            icon={layers ? ChevronUp : ChevronDown}
            label={layers ? 'Fold the layers' : 'Unfold the layers'}
            onClick={() => useLayout.setState({ layers: !layers })}
          />
        </SlotTabs>
        {layers && (
          <Splitter
            label="Room for the layers"
            panel={top}
            edge="bottom"
            least={7}
            most={40}
            onResize={(size) => resize('layers', size)}
          />
        )}
      </div>
      <SlotTabs slot="answers" label="Answers">
        <Button
          icon={wide ? FoldHorizontal : UnfoldHorizontal}
          label={wide ? 'Narrow the table' : 'Widen the table'}
          className="on-wide-screens"
          onClick={() => useLayout.setState({ wide: !wide, layers: wide })}
        />
      </SlotTabs>
      <Splitter
        label="Width of the tables"
        panel={side}
        edge="right"
        least={20}
        most={70}
        onResize={(size) => resize('left', size)}
      />
    </div>
  );
}

export function RightSide() {
  const open = useIsOpen('right');
  const watching = useLayout(({ mode }) => mode === 'watch');
  const side = useRef<HTMLDivElement>(null);
  // On a phone the details lie below the screen's edge, where their opening would go unseen. A step must stay in view.
  useEffect(() => {
    const { mode } = useLayout.getState();
    if (open && (mode === 'watch' || mode === 'answers'))
      side.current?.firstElementChild?.scrollIntoView({ block: 'nearest' });
  }, [open]);
  return (
    <div className="side right" ref={side} hidden={!open}>
      {(open || !watching) && <SlotTabs slot="detail" label="Details" folded={!open} />}
      <Splitter
        label="Width of the details"
        panel={side}
        edge="left"
        least={18}
        most={40}
        onResize={(size) => resize('right', size)}
      />
    </div>
  );
}

/** On the scene's edge, as on a map: it folds that side away, or brings it back. */
export function SideHandle({ side }: { side: PageSide }) {
  const open = useIsOpen(side);
  return (
    <Button
      icon={open === (side === 'left') ? ChevronLeft : ChevronRight}
      label={`${open ? 'Fold' : 'Unfold'} the ${CONTENTS[side]}`}
      className={`side-handle ${side}`}
      onClick={() => openSide(side, !open)}
    />
  );
}
