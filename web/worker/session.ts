/** The work as the worker holds it: layers, their model, its jobs, and what has come of them. */
import type { Model } from '../../src/features/body.ts';
import type { Layer } from '../../src/features/feature.ts';
import { InputError } from '../../src/features/input-error.ts';
import { type Job, pointsIn } from '../../src/overlay/job.ts';
import { arrangeLayers } from '../../src/pipeline/arrange.ts';
import { modelInFrame } from '../../src/pipeline/model.ts';
import { planJobs } from '../../src/pipeline/plan.ts';
import type { Settings } from '../../src/pipeline/settings.ts';
import { chooseFrame, type Frame } from '../../src/pipeline/snap.ts';
import type { Overlaid } from '../../src/result/piece.ts';
import { Result } from '../../src/result/result.ts';
import type { ModelSummary, WorkerEvent, WorkSource } from './messages.ts';
import { pacer } from '../../src/pipeline/pacer.ts';
import { bodyShape } from './patches.ts';
import { type Failure, Reader } from './reader.ts';
import { reusablePieces } from './reuse.ts';
import { Runner } from './runner.ts';
import { summarise } from './summary.ts';
import { SurfaceBuilder } from './surface-builder.ts';
import { Timeline } from './timeline.ts';
import { giveAway } from './transfer.ts';

/** Up to this many features, pieces keep their cells without being asked, so that the network can be written. */
const FEW_FEATURES = 5000;

interface Loaded {
  /** The sources and settings, as text. */
  recipe: string[];
  settings: Settings;
  layers: Layer[];
  frame: Frame;
  model: Model;
  plan: Job[];
  jobs: Job[];
  runner: Runner;
  timeline: Timeline;
  result?: Result;
}

export class Session {
  private readonly emit: (event: WorkerEvent) => void;
  readonly reader = new Reader();
  private current?: Loaded;

  constructor(emit: Session['emit']) {
    this.emit = emit;
  }

  /** In one coordinate system, extruded and placed, but not repaired or on the grid. In the order of the model's. */
  get layers(): Layer[] {
    return this.loaded.layers;
  }

  get settings(): Settings {
    return this.loaded.settings;
  }

  get model(): Model {
    return this.loaded.model;
  }

  /** In the order of the timeline: the largest first, which is also the order that they finish in. */
  get jobs(): Job[] {
    return this.loaded.jobs;
  }

  get runner(): Runner {
    return this.loaded.runner;
  }

  get timeline(): Timeline {
    return this.loaded.timeline;
  }

  /** What has finished so far, in the order that the command gives. */
  overlaid(): Overlaid {
    const { model, plan, runner } = this.loaded;
    return { model, pieces: plan.flatMap((job) => runner.pieces.get(job) ?? []), faults: runner.faults };
  }

  /** The whole result, once it is there. A cancelled run is taken up again. */
  async result(): Promise<Result> {
    const { loaded } = this;
    await loaded.runner.start();
    if (loaded !== this.current || !loaded.runner.isDone) throw new DOMException('The run has ended.', 'AbortError');
    return (loaded.result ??= new Result(this.overlaid(), loaded.settings.bbox));
  }

  /** Changes nothing unless some new source can be used, and every `needed` one. */
  async load(sources: WorkSource[], settings: Settings, needed: string[]) {
    const { layers, owners, failures } = await this.reader.read(sources, needed);
    const failed = failures.map(({ source }) => source ?? '');
    const usable = owners.some((id) => !needed.includes(id)) && !failed.some((id) => needed.includes(id));
    if (failures.length > 0 && !usable) return { accepted: false, failures };

    const recipe = [settings, ...sources.filter(({ id }) => !failed.includes(id))].map((part) => JSON.stringify(part));
    try {
      await this.build(recipe, layers, owners, settings);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { accepted: false, failures: [...failures, { message: error.message } as Failure] };
    }
    return { accepted: true, failures };
  }

  cancel(): void {
    this.current?.timeline.stopSearching();
    this.current?.runner.cancel();
  }

  private get loaded(): Loaded {
    if (!this.current) throw new DOMException('Nothing is loaded.', 'AbortError');
    return this.current;
  }

  private async build(recipe: string[], read: Layer[], owners: string[], settings: Settings): Promise<void> {
    const { current } = this;
    const arrangement = await arrangeLayers(read);
    // When layers are only added, the grid stays where it is, so that jobs which they do not touch stay the same.
    const isAddition = current?.layers.length && current.recipe.every((part, i) => part === recipe[i]);
    const frame = chooseFrame(arrangement.layers, settings, isAddition ? current.frame : undefined);
    const model = modelInFrame(arrangement, frame);
    const keepCells = settings.keepCells || model.dimension === 2 || model.features.length <= FEW_FEATURES;
    const plan = planJobs(model, { ...settings, keepCells });
    const sizes = new Map(plan.map((job) => [job, pointsIn(job)]));
    const jobs = plan.toSorted((a, b) => (sizes.get(b) ?? 0) - (sizes.get(a) ?? 0));
    const { layers } = arrangement;
    const summary = summarise(model, layers, owners, jobs);

    this.cancel();
    const reusable = reusablePieces(jobs, current?.runner.pieces ?? new Map());
    const runner = new Runner(model, summary, jobs, reusable, this.emit);
    this.current = {
      recipe,
      settings,
      layers,
      frame,
      model,
      plan,
      jobs,
      runner,
      timeline: new Timeline(jobs, runner.pieces),
    };
    this.emit({ type: 'model', model: summary });
    void this.showInputs(model, summary);
    // The reply to the request goes out before the first job begins.
    setTimeout(() => this.current?.runner === runner && runner.start());
  }

  private async showInputs(model: Model, summary: ModelSummary): Promise<void> {
    const builder = new SurfaceBuilder(summary, (surfaces) =>
      this.emit(giveAway({ type: 'surfaces', of: 'inputs', surfaces })),
    );
    const pause = pacer();
    for (const [owner, { body }] of model.features.entries()) {
      if (body) builder.add({ ...bodyShape(body, model), owner, job: summary.featureJobs[owner] });
      await pause();
      if (this.current?.model !== model) return;
    }
    builder.flush();
  }
}
