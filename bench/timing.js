export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]
export const sum = (values) => values.reduce((total, value) => total + value, 0)

export async function timed(work) {
  const start = performance.now()
  await work()
  return performance.now() - start
}

/** The median time of each job. They take turns, so that a busy moment hits all alike; the first round warms up. */
export async function race(jobs, rounds) {
  const times = jobs.map(() => [])
  for (let round = 0; round <= rounds; round++)
    for (const [i, job] of jobs.entries()) times[i].push(await timed(job))
  return times.map((each) => median(each.slice(1)))
}

export async function inTurn(items, work) {
  for (const item of items) await work(item)
}
