/** Buttons, fields and other small parts that every panel is made of. */
import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';

export interface ButtonProps extends ComponentProps<'button'> {
  icon?: LucideIcon;
  look?: 'plain' | 'primary' | 'quiet';
  /** The name of a button that shows only its icon. */
  label?: string;
  /** Shown in the tooltip. */
  shortcut?: string;
}

export function Button({ icon: Icon, label, shortcut, look, className = '', children, ...rest }: ButtonProps) {
  const tip = [label, shortcut && `(${shortcut})`].filter(Boolean).join(' ');
  const classes = ['button', look ?? (children ? 'plain' : 'quiet'), children ? '' : 'icon', className];
  return (
    <button type="button" className={classes.join(' ')} aria-label={label} title={tip || undefined} {...rest}>
      {Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}

interface SegmentedProps<T> {
  label: string;
  value: T;
  options: [value: T, text: string][];
  onChange(value: T): void;
}

export function Segmented<T extends string | number | boolean>({ label, value, options, onChange }: SegmentedProps<T>) {
  return (
    <div className="segmented" role="group" aria-label={label}>
      {options.map(([option, text]) => (
        <Button key={text} look="quiet" aria-pressed={option === value} onClick={() => onChange(option)}>
          {text}
        </Button>
      ))}
    </div>
  );
}

/** A label beside one input or select. */
export function Field({ label, children }: { label: string; children: ReactNode }) {
  return (
    <label className="field">
      <span>{label}</span>
      {children}
    </label>
  );
}

export function Check(props: { label: string; checked: boolean; onChange(checked: boolean): void }) {
  return (
    <label className="check">
      <input type="checkbox" checked={props.checked} onChange={(event) => props.onChange(event.target.checked)} />
      {props.label}
    </label>
  );
}

export function Swatch({ colour }: { colour: string }) {
  return <span className="swatch" style={{ background: colour }} />;
}

/** A titled part of a panel. `aside` goes at the right of the title. */
export function Section({ title, aside, children }: { title: string; aside?: ReactNode; children: ReactNode }) {
  return (
    <section className="section stack padded">
      <div className="row">
        <h2 className="section-title grow">{title}</h2>
        {aside}
      </div>
      {children}
    </section>
  );
}

/** Names and values. A row whose value is undefined is left out. */
export function Facts({ rows, className = '' }: { rows: [name: ReactNode, value: ReactNode][]; className?: string }) {
  return (
    <dl className={`facts ${className}`}>
      {rows.map(
        ([name, value], row) => value !== undefined && [<dt key={-row - 1}>{name}</dt>, <dd key={row}>{value}</dd>],
      )}
    </dl>
  );
}
