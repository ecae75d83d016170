// Saves a row of plans, each with a caption, as an SVG file in docs/images.
import { writeFileSync } from 'node:fs';

const GAP = 24;

export interface Shape {
  rings: ArrayLike<number>[][];
  fill?: string;
  stroke?: string;
  weight?: number;
}

export interface Panel {
  title: string;
  note: string;
  shapes: Shape[];
}

export function savePanels(
  name: string,
  description: string,
  [width, height]: number[],
  scale: number,
  panels: Panel[],
) {
  const [across, down] = [width * scale + GAP, height * scale + 76];
  const parts = panels.flatMap(({ title, note, shapes }, panel) => {
    const left = GAP + panel * across;
    const place = (at: ArrayLike<number>) =>
      [left + at[0] * scale, 20 + (height - at[1]) * scale].map((value) => +value.toFixed(1)).join(' ');
    return [
      ...shapes.map(({ rings, fill = 'none', stroke = 'none', weight = 1 }) => {
        const path = rings.map((ring) => `M${ring.map(place).join('L')}Z`).join('');
        return `<path d="${path}" fill="${fill}" stroke="${stroke}" stroke-width="${weight}"/>`;
      }),
      `<text x="${left}" y="${down - 32}" font-weight="600" fill="#1a2130">${title}</text>`,
      `<text x="${left}" y="${down - 14}" fill="#566073">${note}</text>`,
    ];
  });
  const size = [GAP + panels.length * across, down];
  const lines = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${size[0]}" height="${size[1]}" viewBox="0 0 ${size.join(' ')}" font-family="sans-serif" font-size="13" stroke-linejoin="round">`,
    `<title>${description}</title>`,
    '<rect width="100%" height="100%" rx="8" fill="#f4f5f7"/>',
    ...parts,
    '</svg>\n',
  ];
  writeFileSync(`docs/images/${name}.svg`, lines.join('\n'));
}
