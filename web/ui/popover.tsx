/** A button that opens a small panel beside itself. The browser closes it on Escape or a click elsewhere. */
import { type CSSProperties, type ReactNode, useId, useRef, useState } from 'react';
import { Button, type ButtonProps } from './controls.tsx';

const GAP = 6;

function placeBeside({ top, bottom, left, right }: DOMRect): CSSProperties {
  const vertical =
    top < innerHeight / 2
      ? { top: bottom + GAP, maxHeight: innerHeight - bottom - 2 * GAP }
      : { bottom: innerHeight - top + GAP, maxHeight: top - 2 * GAP };
  return { ...vertical, ...(left < innerWidth / 2 ? { left } : { right: innerWidth - right }) };
}

export function Popover({ button, children }: { button: ButtonProps; children(close: () => void): ReactNode }) {
  const id = useId();
  const anchor = useRef<HTMLButtonElement>(null);
  const panel = useRef<HTMLDivElement>(null);
  const [place, setPlace] = useState<CSSProperties>();
  return (
    <>
      <Button {...button} ref={anchor} popoverTarget={id} aria-expanded={place !== undefined} />
      <div
        id={id}
        ref={panel}
        popover="auto"
        className="popover card"
        style={place ?? { visibility: 'hidden' }}
        onToggle={({ newState }) =>
          setPlace(
            newState === 'open' && anchor.current ? placeBeside(anchor.current.getBoundingClientRect()) : undefined,
          )
        }
      >
        {place && <div className="stack">{children(() => panel.current?.hidePopover())}</div>}
      </div>
    </>
  );
}
