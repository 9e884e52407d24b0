/** Runs one task at a time. A new one aborts the one before it at once, so an old answer never lands on a newer one. */
export class Latest {
  #controller = new AbortController();

  cancel() {
    this.#controller.abort();
  }

  /**
   * @template Result
   * @param {number} delayMs
   * @param {(signal: AbortSignal) => Promise<Result>} task
   * @param {(result: Result) => void} show
   * @param {(error: unknown) => void} showError
   */
  run(delayMs, task, show, showError) {
    this.cancel();
    const { signal } = (this.#controller = new AbortController());
    setTimeout(async () => {
      if (signal.aborted) return;
      try {
        const result = await task(signal);
        if (!signal.aborted) show(result);
      } catch (error) {
        if (!signal.aborted) showError(error);
      }
    }, delayMs);
  }
}
