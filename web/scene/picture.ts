/** The scene as a PNG file, with its labels. */
import { reportError } from '../state/notices.ts';
import { useViewer } from '../state/store.ts';
import { download } from '../ui/download.ts';
import { useStage } from './camera.ts';
import { PALETTES } from './palette.ts';

export function savePicture(): void {
  const { stage } = useStage.getState();
  if (!stage) return;
  const picture = new OffscreenCanvas(stage.canvas.width, stage.canvas.height);
  const context = picture.getContext('2d') as OffscreenCanvasRenderingContext2D;
  const { ink, background } = PALETTES[useViewer.getState().theme];
  stage.render();
  context.drawImage(stage.canvas, 0, 0);
  context.scale(stage.shared.pixelRatio.value, stage.shared.pixelRatio.value);
  const font = `600 12px ${getComputedStyle(document.body).fontFamily}`;
  Object.assign(context, { font, textBaseline: 'top', fillStyle: ink, strokeStyle: background, lineWidth: 3 });
  for (const { x, y, text } of stage.placedLabels()) {
    context.strokeText(text, x + 4, y + 3);
    context.fillText(text, x + 4, y + 3);
  }
  picture.convertToBlob().then((blob) => download('tetralay.png', blob), reportError);
}
