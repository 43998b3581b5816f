package deflate

// A queue runs jobs on a limited number of cores and hands them back in order.
// Its goroutines end with their job, so it needs no closing.
type queue[Job interface{ run() }] struct {
	running chan struct{} // one token for each busy worker
	jobs    []Job
	done    []chan struct{}
	spare   []Job // finished, with buffers to use again
}

func newQueue[Job interface{ run() }](workers int) *queue[Job] {
	return &queue[Job]{running: make(chan struct{}, workers)}
}

func (q *queue[Job]) serial() bool { return cap(q.running) == 1 }
func (q *queue[Job]) empty() bool  { return len(q.jobs) == 0 }

// full allows more jobs than workers, so that none idles while the oldest is awaited.
func (q *queue[Job]) full() bool { return len(q.jobs) > 3*(cap(q.running)-1) }

func (q *queue[Job]) push(job Job) {
	done := make(chan struct{})
	q.jobs, q.done = append(q.jobs, job), append(q.done, done)
	if q.serial() {
		job.run()
		close(done)
		return
	}
	go func() {
		q.running <- struct{}{}
		job.run()
		<-q.running
		close(done)
	}()
}

// pop waits for the oldest job. It stays untouched until reuse returns it.
func (q *queue[Job]) pop() Job {
	job := q.jobs[0]
	<-q.done[0]
	q.jobs, q.done, q.spare = q.jobs[1:], q.done[1:], append(q.spare, job)
	return job
}

// reuse returns a popped job, if there is one.
func (q *queue[Job]) reuse() (job Job, ok bool) {
	if last := len(q.spare) - 1; last >= 0 {
		job, q.spare = q.spare[last], q.spare[:last]
		return job, true
	}
	return job, false
}
