/** What `tetralay overlay` is asked: the flags, which overrule what an opened project says. */
import type { Model } from '../features/body.ts';
import { InputError } from '../features/input-error.ts';
import type { ProjectSettings } from '../formats/project-schema.ts';
import type { Project } from '../formats/project.ts';
import type { WriteOptions } from '../formats/write/output.ts';
import { carriedOver } from '../result/clashes/carry-over.ts';
import { checksOf } from '../result/clashes/checks.ts';
import type { Check, Review } from '../result/types.ts';
import type { OverlayFlags } from './overlay-flags.ts';

/** The settings that make up a check, and the others that are both a flag and part of a project. */
const OF_A_CHECK = ['between', 'and', 'clearance', 'minSize', 'minThickness', 'search', 'setAside'] as const;
const OTHERS = ['grid', 'bbox', 'tolerance', 'snap', 'voxel', 'groupBy', 'by', 'section', 'compare'] as const;

function picked<From extends object, Name extends keyof From>(from: From, names: readonly Name[]): Pick<From, Name> {
  return Object.fromEntries(names.flatMap((name) => (from[name] === undefined ? [] : [[name, from[name]]]))) as Pick<
    From,
    Name
  >;
}

export function checkFlags({ saveProject, saveCheck, accept, runCheck, between, and }: OverlayFlags): void {
  if (saveProject !== undefined && !/\.tetralay$/i.test(saveProject))
    throw InputError.at(saveProject, undefined, "a project's name ends in .tetralay");
  if (saveProject === undefined && (saveCheck ?? accept) !== undefined)
    throw new InputError(
      `${saveCheck ? '--save-check' : '--accept'} needs --save-project, for the project to keep it in.`,
    );
  if (runCheck && (between ?? and ?? saveCheck) !== undefined)
    throw new InputError(
      '--run-check runs a check as it was saved, so it cannot go with --between, --and or --save-check.',
    );
}

/** The settings to run with and to save. A project's named checks are run in place of the one that it had at hand. */
export function settingsOf({ settings, review }: Project, flags: OverlayFlags): ProjectSettings {
  const isReplaced = !!review?.checks?.length || flags.saveCheck !== undefined;
  const kept = Object.entries(settings).filter(([name]) => !isReplaced || !OF_A_CHECK.some((own) => own === name));
  const isOwnPair = (flags.between ?? flags.and) !== undefined;
  return {
    ...Object.fromEntries(kept),
    ...(isOwnPair && { between: undefined, and: undefined }),
    ...picked(flags, flags.saveCheck === undefined ? [...OF_A_CHECK, ...OTHERS] : OTHERS),
  };
}

/**
 * The flags whose settings are saved. Beside `--accept`, sides and filters only say which pairs to mark. If a project
 * took them for its own, its later runs would pass because they look at nothing else.
 *
 * @param isNew whether the project has no question of its own yet
 */
export function flagsToSave(flags: OverlayFlags, isNew: boolean): OverlayFlags {
  if (flags.accept === undefined || flags.saveCheck !== undefined) return flags;
  const passing = [...(isNew ? ['search'] : OF_A_CHECK), 'runCheck', 'gaps'];
  return Object.fromEntries(Object.entries(flags).filter(([name]) => !passing.includes(name)));
}

/** Two layers are compared in their order, unless they are named. */
function comparisonOf({ compare }: ProjectSettings, { changes, threshold }: OverlayFlags, { layers }: Model) {
  if (compare) return { ...compare, ...(threshold !== undefined && { threshold }) };
  if ((changes ?? threshold) === undefined) return undefined;
  if (layers.length === 2) return { before: layers[0].name, after: layers[1].name, threshold };
  throw new InputError(
    `${changes ? '--changes' : '--threshold'} needs two layers: name them with --compare BEFORE,AFTER.`,
  );
}

function reviewOf({ review }: Project, flags: OverlayFlags, model: Model): Review | undefined {
  const present = review && carriedOver(review, model);
  if (flags.saveCheck === undefined) return present;
  const check: Check = { name: flags.saveCheck, ...picked(flags, OF_A_CHECK) };
  const checks = present?.checks ?? [];
  const index = checks.findIndex(({ name }) => name === check.name);
  return carriedOver({ ...present, checks: index < 0 ? [...checks, check] : checks.with(index, check) }, model);
}

/** Refuses a table that nothing was asked for. */
export function questionsOf(project: Project, flags: OverlayFlags, model: Model): WriteOptions {
  const settings = settingsOf(project, flags);
  const options: WriteOptions = {
    ...picked(settings, [...OF_A_CHECK, 'tolerance', 'snap', 'voxel', 'groupBy', 'by', 'section']),
    compare: comparisonOf(settings, flags, model),
    select: flags.select ?? (project.selection || undefined),
    regularise: flags.regularise,
    points: flags.at,
    review: reviewOf(project, flags, model),
    checks: flags.saveCheck === undefined ? flags.runCheck : [flags.saveCheck],
  };
  if (flags.gaps !== undefined && checksOf(options).every(({ clearance }) => clearance === undefined))
    throw new InputError('--gaps needs --clearance, the greatest distance to list.');
  if (flags.totals !== undefined && !options.by?.length)
    throw new InputError('--totals needs --by, the attribute to sum by.');
  return options;
}
