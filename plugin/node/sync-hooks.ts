// The hooks for `module.registerHooks`. They must answer at once, so they wait for a worker that compiles.
import type { LoadFnOutput, LoadHookContext, ResolveFnOutput, ResolveHookContext } from 'node:module'
import { fileURLToPath } from 'node:url'
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads'
import { shippedUrl } from '../../src/compiler/files/shipped.js'
import { splitImport } from '../../src/compiler/options/query.js'
import type { Compiled, ModuleRequest } from '../core/compiled.js'
import { findFile } from '../core/find.js'
import { loadTypeScript, spelledOut } from '../dev/typescript.js'
import { asModule, isHelper, loadHelper, noteImport, requestFor, sourceOf, urlFor } from './modules.js'
import { pathOf } from './urls.js'

/** What the worker is started with. It counts its answers in `answers`, which can be waited on. */
export interface Line {
  port: MessagePort
  answers: Int32Array
}

let line: Line | undefined

function startWorker(): Line {
  const { port1, port2 } = new MessageChannel()
  const answers = new Int32Array(new SharedArrayBuffer(4))
  const workerData: Line = { port: port2, answers }
  new Worker(shippedUrl('plugin/node/sync-worker.js'), {
    workerData,
    transferList: [port2],
    execArgv: [],
  }).unref()
  return { port: port1, answers }
}

function compileAndWait(request: ModuleRequest): Compiled {
  const { port, answers } = (line ??= startWorker())
  const before = Atomics.load(answers, 0)
  port.postMessage(request)
  Atomics.wait(answers, 0, before)
  return receiveMessageOnPort(port)?.message as Compiled
}

type Next<Context, Output> = (specifier: string, context: Context) => Output

/** Gives a sprite's import its URL. */
export function resolve(
  specifier: string,
  context: ResolveHookContext,
  next: Next<ResolveHookContext, ResolveFnOutput>,
): ResolveFnOutput {
  if (isHelper(specifier)) return asModule({ url: specifier })
  const request = splitImport(specifier)
  if (!request) {
    const path = spelledOut(specifier, context.parentURL)
    noteImport(path, context.parentURL)
    return next(path, context)
  }
  let file: string
  try {
    file = fileURLToPath(next(request.file, context).url)
  } catch {
    file = pathOf(request.file) ?? findFile(request.file, pathOf(context.parentURL))
  }
  return asModule({ url: urlFor(file, request.query, specifier) })
}

/** Has the worker compile the sprite at a URL. */
export function load(
  url: string,
  context: LoadHookContext,
  next: Next<LoadHookContext, LoadFnOutput>,
): LoadFnOutput {
  if (isHelper(url)) return asModule({ source: loadHelper(url) })
  const request = requestFor(url)
  if (request) return asModule({ source: sourceOf(url, compileAndWait(request)) })
  noteImport(url, undefined)
  return loadTypeScript(url) ?? next(url, context)
}
