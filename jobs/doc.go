// Package jobs turns stored runs into stored results. A [Queue] accepts, cancels
// and retries work; a [Worker] carries it out, in this process or any other.
//
// The rows are the truth, and River jobs only hand them to workers. A job serves
// one attempt: work that is interrupted gets a new job, and a row accepts an
// outcome only from the job that it names. So every run ends exactly once,
// whatever a slow or frozen worker does later.
//
// A search, which may run for long, also stores its best plan as it goes, behind the same
// fence. The run can be stopped with that plan, and never ends with a worse one.
//
// River has no heartbeat. Each worker therefore renews a lease on the jobs that it
// has in hand, and hands on those whose leases have run out.
//
// It is a part of the hitchcock program and no library: any release may change it.
package jobs
