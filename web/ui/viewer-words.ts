/** The core's messages name the command's options. This names the viewer's controls instead. */

const OPTIONS = new Map([
  ['--ground', '"Use as ground" in Layers'],
  ['--max-error', '"Height error" in the layer’s settings'],
  ['--no-regularise', '"Keep edges and points"'],
]);

export const inViewerWords = (message: string): string =>
  message.replace(/--[a-z-]+/g, (option) => OPTIONS.get(option) ?? option);
