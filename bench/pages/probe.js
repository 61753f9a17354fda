// Put into each measured page before its own scripts. It times with the page's clock, free of the driver's delays.

{
  const ANSWER = "[data-state=ready] [data-result=power_density_mw_cm2][data-value]";
  const FRAME_MS = 1000 / 60;
  const FIRST_ROW = '[data-state=ready] .rf-percent[data-row="0"]'; // on the device page
  const powerBox = () => /** @type {HTMLInputElement | null} */ (document.querySelector("input[name=power]"));
  const answer = () =>
    document.querySelector(ANSWER)?.getAttribute("data-value") ?? document.querySelector(FIRST_ROW)?.textContent;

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

  /** @returns {Promise<number>} When the next frame is drawn, as Element Timing reports it for a dot in it. */
  const painted = () =>
    new Promise((resolve) => {
      const dot = Object.assign(document.createElement("div"), { textContent: "." });
      dot.style.cssText = "position: fixed; left: 0; bottom: 0";
      dot.setAttribute("elementtiming", "answer");
      new PerformanceObserver((entries, observer) => {
        observer.disconnect();
        dot.remove();
        resolve(entries.getEntries()[0].startTime);
      }).observe({ type: "element" });
      document.body.append(dot);
    });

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

    /** @type {Promise<number[]>[]} Milliseconds from each keystroke until its answer is drawn, and until it is shown. */
    keystrokes: [],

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
    const timed = async () => {
      await nextAnswer();
      const drawn = await painted();
      const refresh = await new Promise(requestAnimationFrame);
      const shown = refresh - Math.floor((refresh - drawn) / FRAME_MS) * FRAME_MS; // the first refresh after drawing
      return [drawn - event.timeStamp, shown - event.timeStamp];
    };
    probe.keystrokes.push(timed());
  });
  Object.assign(window, { probe });
}
