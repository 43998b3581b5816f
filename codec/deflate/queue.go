package deflate

// jobsPerWorker lets the workers go on while the caller reads and writes.
const jobsPerWorker = 4

// A queue runs jobs on a limited number of cores and hands them back in order.
// Its goroutines end with their job, so it needs no closing.
type queue[Job interface{ run() }] struct {
	running chan struct{}  // one token for each busy worker
	waiting chan task[Job] // not started yet, oldest first
	tasks   []task[Job]    // not popped yet
	spare   []Job          // popped, with buffers to use again
}

type task[Job interface{ run() }] struct {
	job  Job
	done chan struct{}
}

func newQueue[Job interface{ run() }](workers int) *queue[Job] {
	limit := workers * jobsPerWorker
	if workers == 1 {
		limit = 1
	}
	return &queue[Job]{running: make(chan struct{}, workers), waiting: make(chan task[Job], limit)}
}

func (q *queue[Job]) empty() bool { return len(q.tasks) == 0 }
func (q *queue[Job]) full() bool  { return len(q.tasks) == cap(q.waiting) }

// push needs a queue that is not full.
func (q *queue[Job]) push(job Job) {
	t := task[Job]{job, make(chan struct{})}
	q.tasks = append(q.tasks, t)
	q.waiting <- t
	if cap(q.running) == 1 {
		q.runOldest()
	} else {
		go q.runOldest()
	}
}

// runOldest picks its job late, as goroutines do not start in order.
func (q *queue[Job]) runOldest() {
	q.running <- struct{}{}
	t := <-q.waiting
	t.job.run()
	<-q.running
	close(t.done)
}

// pop waits for the oldest job. It stays untouched until reuse returns it.
func (q *queue[Job]) pop() Job {
	t := q.tasks[0]
	<-t.done
	q.tasks, q.spare = q.tasks[1:], append(q.spare, t.job)
	return t.job
}

// reuse returns a popped job, if there is one.
func (q *queue[Job]) reuse() (job Job, ok bool) {
	if last := len(q.spare) - 1; last >= 0 {
		job, q.spare = q.spare[last], q.spare[:last]
		return job, true
	}
	return job, false
}
