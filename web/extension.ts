/** How a part of the viewer adds itself to the page. The parts are listed in extensions.ts. */
import type { ComponentType } from 'react';
import type { Slot } from './state/store.ts';

export interface Panel {
  id: string;
  title: string;
  /** `data` is top left, `answers` bottom left, `detail` right. */
  slot: Slot;
  Component: ComponentType;
}

export interface Shortcut {
  /** As `KeyboardEvent.key`, with letters in lower case, after `Shift+` where that is held with a letter or arrow. */
  key: string;
  /** The heading that it is listed under. */
  group: string;
  does: string;
  /** Whether it applies now. One that does comes before any shortcut with no such test. */
  when?(): boolean;
  run(): void;
}

export interface Extension {
  panels?: Panel[];
  shortcuts?: Shortcut[];
  /** Buttons in the header. */
  Header?: ComponentType;
  /** Always rendered, at the top left of the scene. Also the place for effects that draw in it. */
  Overlay?: ComponentType;
  /** Rendered between the scene and the caption. */
  Caption?: ComponentType;
  /** Rendered at the end of the inspector. */
  Inspector?: ComponentType;
  /** Loads the work that a link names, or that should be restored, and says whether it did. The first to do so wins. */
  open?(link: URLSearchParams): Promise<boolean>;
  /** Adds parameters to the link to the present work. */
  writeLink?(link: URLSearchParams): void;
  /** Deals with dropped files that are not layers, and returns the rest. */
  claimFiles?(files: File[]): Promise<File[]>;
}
