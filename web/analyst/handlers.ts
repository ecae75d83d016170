/** What the analyst's panels ask of the worker. */
import { answerHandlers } from './answers/handlers.ts';
import { exportHandlers } from './export/handlers.ts';
import { layerHandlers } from './layers/handlers.ts';
import { terrainHandlers } from './terrain/handlers.ts';
import { validityHandlers } from './validity/handlers.ts';

export const analystHandlers = {
  ...layerHandlers,
  ...answerHandlers,
  ...exportHandlers,
  ...validityHandlers,
  ...terrainHandlers,
};
