// Gives the engine one job at a time. A job that is no longer wanted ends at its next cell or, if that cell goes on for
// longer than its patience, with the engine.
class Runner {
  constructor(engine) {
    Object.assign(this, { engine, jobs: [], queue: Promise.resolve() });
  }

  get current() {
    return this.jobs[0];
  }

  // A job has work(), its patience in seconds, and perhaps report(message).
  add(job) {
    this.jobs.push(job);
    const turn = this.queue.then(() => this.attempt(job)).finally(() => {
      clearTimeout(job.timer);
      this.jobs.shift();
    });
    this.queue = turn.catch(() => {});
    return turn;
  }

  async attempt(job) {
    try {
      await (job.isDropped || job.work());
    } catch (error) {
      if (!(error instanceof NeedsWorkbooks)) {
        throw error;
      }
      await this.attempt(job);
    }
  }

  // What a job calls to have cells run.
  async call(job, name, ...values) {
    await this.engine.start();
    if (job.isDropped) {
      throw new Stopped();
    }
    job.isInEngine = true;
    await this.engine.call(name, ...values).finally(() => { job.isInEngine = false; });
    if (job.isDropped) {
      throw new Stopped();
    }
  }

  drop(isUnwanted) {
    for (const job of this.jobs.filter(each => !each.isDropped && isUnwanted(each))) {
      job.isDropped = true;
      if (job.isInEngine) {
        this.engine.call('drop').catch(() => {});
        job.timer = setTimeout(() => this.engine.stop(), 1000 * job.patience);
      }
    }
  }

  stop() {
    this.drop(() => true);
    this.engine.stop();
  }
}
