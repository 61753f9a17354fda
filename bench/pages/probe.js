// Put into each measured page before its own scripts. It times with the page's clock, free of the driver's delays.

{
  const ANSWER = "[data-state=ready] [data-result=power_density_mw_cm2][data-value]";
  const powerBox = () => /** @type {HTMLInputElement | null} */ (document.querySelector("input[name=power]"));
  const answer = () => document.querySelector(ANSWER)?.getAttribute("data-value");

  /**
   * @param {() => unknown} done
   * @returns {Promise<void>}
   */
  const until = (done) =>
    new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (!done()) return;
        observer.disconnect();
        resolve();
      });
      observer.observe(document, { subtree: true, childList: true, attributes: true });
    });

  const nextAnswer = () => {
    const old = answer();
    return until(() => answer() && answer() !== old);
  };

  /** @returns {Promise<number>} The time at which the next frame has been painted. */
  const painted = () =>
    new Promise((resolve) =>
      requestAnimationFrame(() => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => resolve(performance.now());
        port2.postMessage(0);
      }),
    );

  /** @param {string} text */
  const type = (text) => {
    const box = powerBox();
    if (!box) return;
    box.value = text;
    box.dispatchEvent(new Event("input", { bubbles: true }));
  };

  const probe = {
    /** Milliseconds from the navigation to the painted answer for a value typed as soon as its field exists. */
    start: until(powerBox).then(() => {
      type("21.5 dBm");
      return nextAnswer().then(painted);
    }),

    /** @type {Promise<number> | undefined} Milliseconds from the latest keystroke to its painted answer. */
    keystroke: undefined,

    /** @param {number} count */
    async recalculate(count) {
      for (let i = 0; i < count; i++) {
        const answered = nextAnswer();
        type(`${(10 + ++this.typed / 500).toFixed(3)} dBm`);
        await answered;
      }
    },
    typed: 0,
  };

  addEventListener("keydown", (event) => {
    probe.keystroke = nextAnswer().then(async () => (await painted()) - event.timeStamp);
  });
  Object.assign(window, { probe });
}
