import { reduceColors } from '../color/reduce.js'
import { encode } from '../encode/encode.js'

/** The steps that can take long. They take and give plain data, so any thread can run them. */
const STEPS = { reduceColors, encode }
type Steps = typeof STEPS

export type Runner = <Name extends keyof Steps>(
  name: Name,
  ...args: Parameters<Steps[Name]>
) => Promise<ReturnType<Steps[Name]>>

export interface Job {
  name: keyof Steps
  args: unknown[]
}

/** `Runner` is what ties each step to its arguments. */
export const perform = ({ name, args }: Job): unknown =>
  (STEPS[name] as (...args: unknown[]) => unknown)(...args)

export const runHere = ((name, ...args) =>
  new Promise<unknown>((resolve) => resolve(perform({ name, args })))) as Runner
