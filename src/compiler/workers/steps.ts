import { pack } from '../../shared/art/pack.js'
import { reduceColors } from '../color/reduce.js'
import { encode } from '../encode/encode.js'
import type { ErrorCode } from '../errors.js'
import type { Frames } from '../frames/load.js'
import type { ImageSource } from '../frames/source.js'
import { simplify } from '../image/shrink/simplify.js'
import type { Settings } from '../options/settings.js'

/** Most workers only plan, and start sooner without the decoders. */
const loadFrames = async (source: ImageSource, settings: Settings): Promise<Frames> =>
  (await import('../frames/load.js')).loadFrames(source, settings)

/** The steps that can take long. They take and give plain data, so any thread can run them. */
const STEPS = { loadFrames, simplify, reduceColors, encode, pack }
type Steps = typeof STEPS

/** Runs a step by its name, on some thread. */
export type Runner = <Name extends keyof Steps>(
  name: Name,
  ...args: Parameters<Steps[Name]>
) => Promise<Awaited<ReturnType<Steps[Name]>>>

/** A step with its arguments, as it is sent to a worker. */
export interface Step {
  name: keyof Steps
  args: unknown[]
}

/** A `TspriteError` cannot cross threads as it is. */
export type Answer = { result: unknown } | { code: ErrorCode; problem: string; file: string | undefined }

/** `Runner` is what ties each step to its arguments. */
export const perform = ({ name, args }: Step): Promise<unknown> =>
  new Promise((resolve) => resolve((STEPS[name] as (...args: unknown[]) => unknown)(...args)))

/** Runs a step on this thread. */
export const runHere = ((name, ...args) => perform({ name, args })) as Runner
