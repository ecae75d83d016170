/**
 * What a program needs to drive overlays for a viewer: a session, and the questions that can be put to it.
 * `viewing.ts` is the page's end. This entry is not part of the package's promise.
 */
export type { Start } from './driver/puzzle/board.ts';
export { solve, survey } from './driver/puzzle/survey.ts';
export { describeDart } from './driver/replay/dart.ts';
export { inspect } from './driver/replay/inspect.ts';
export type { Goal } from './driver/replay/outline.ts';
export { record } from './driver/replay/record.ts';
export type { Spot } from './driver/replay/timeline.ts';
export type { SessionEvent } from './driver/session/events.ts';
export { addedFaces, findings, givenRings, writeFindings } from './driver/session/findings.ts';
export { layerFacts, openQuestion } from './driver/session/layer-facts.ts';
export { numbered, numbererOf } from './driver/session/numbering.ts';
export { Session } from './driver/session/session.ts';
export type { WorkSource } from './driver/session/work-source.ts';
export type { Layer } from './features/feature.ts';
export { InputError } from './features/input-error.ts';
export type { WriteOptions } from './formats/write/output.ts';
export { type Format, type Subject, writeResult } from './formats/write/registry.ts';
export { writeDrape, writeDrapeReport, writeTin } from './formats/write/terrain/write.ts';
export { spawn } from './jobs/web-spawn.ts';
export type { Settings } from './model/settings.ts';
export type { Simplex } from './overlay/steps.ts';
export type { Statistic } from './terrain/types.ts';

/** Each is loaded when it is first asked for, as the result's own code is. */
export const loadCheckAnswer = () => import('./driver/session/check-answer.ts');
export const loadLineAnswers = () => import('./driver/session/line-answers.ts');
export const loadMeasureAnswers = () => import('./driver/session/measure-answers.ts');
export const loadSelectAnswers = () => import('./driver/session/select-answers.ts');
export const loadDraping = () => import('./terrain/drape-layers.ts');
export const loadTerrains = () => import('./driver/session/terrains.ts');
