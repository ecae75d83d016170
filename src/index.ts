/** The library's public face. Whatever is exported here keeps working in every later release. */
import { overlayWith } from './driver/library.ts';
import { spawn } from './jobs/web-spawn.ts';

/**
 * Overlays all features of all inputs. Each input is a layer, and the result holds every answer.
 *
 * @example
 * const result = await overlay([{ name: 'houses.city.json', data }, { name: 'tunnel', meshes: [mesh] }]);
 * const shared = result.select('houses & tunnel').size;
 */
export const overlay = overlayWith(spawn);

export { drape, IncrementalOverlay, overlayTins, validate } from './driver/library.ts';
export { terrainHierarchy } from './driver/library-hierarchy.ts';
export { trace } from './driver/trace.ts';
export { write, writeDrape, writeTin } from './driver/library-files.ts';
export { delaunay } from './delaunay/delaunay.ts';
export * as darts from './driver/library-darts.ts';
export { InputError } from './features/input-error.ts';
export { codeOf } from './features/remedy.ts';
export { SelectionError } from './result/selection.ts';

export type { Triangulation } from './delaunay/delaunay.ts';
export type { GrowingSettings } from './driver/incremental.ts';
export type { AnyInput, AnyMesh, DataSource, Input, MeshSource, ParsedJson, SceneSource } from './driver/inputs.ts';
export type { DrapeOptions, OverlayOptions } from './driver/library.ts';
export type { TraceCell, TraceOptions, TraceStep, TraceVertex } from './driver/trace.ts';
export type { ValidatedFeature, Validation } from './driver/validate.ts';
export type { Status } from './features/body.ts';
export type { Face, Issue, LayerSettings, Placement, Ring, Transformation } from './features/feature.ts';
export type { MessageCode } from './features/remedy.ts';
export type { ValidationOptions } from './features/validate/rules.ts';
export type { Mesh } from './formats/memory/arrays.ts';
export type { ThreeGeometry, ThreeObject } from './formats/memory/three.ts';
export type { Source } from './formats/read.ts';
export type { Georeference } from './formats/write/geojson-file.ts';
export type { Output, OutputFile, WriteOptions } from './formats/write/output.ts';
export type { Subject } from './formats/write/registry.ts';
export type { Tins } from './formats/write/terrain/tin.ts';
export type { Box, Rectangle } from './geometry/box.ts';
export type { VertexKind } from './geometry/points.ts';
export type { Vec3 } from './geometry/vector.ts';
export type { Settings } from './model/settings.ts';
export type { DartMap } from './network/darts/darts.ts';
export type { EditableTriangulation } from './network/darts/editable.ts';
export type { EmbeddedDartMap } from './network/darts/locate.ts';
export type { EditableDartMap } from './network/darts/replace.ts';
export type { Stats } from './overlay/job.ts';
export type { StepKind } from './overlay/steps.ts';
export type * from './result/2d/types.ts';
export type { OverlayNetwork } from './result/network-darts.ts';
export type { MergedTile, Report, ReportFeature, ReportOptions, Sized } from './result/report.ts';
export type { Result } from './result/result.ts';
export type * from './result/types.ts';
export type { LevelSizes, PlanPoint, TerrainHierarchy, TerrainLevel } from './terrain/hierarchy/types.ts';
export type * from './terrain/types.ts';
