// The baseline of a keystroke: S = PG / 4πR², worked out in the page.

addEventListener("input", () => {
  const [power, gain, distance] = [...document.querySelectorAll("input")].map((box) => Number.parseFloat(box.value));
  const density = 10 ** ((power + gain) / 10) / (4 * Math.PI * distance ** 2);
  document.querySelector("output")?.replaceChildren(`${density.toPrecision(4)} mW/cm²`);
  document.querySelector("output")?.setAttribute("data-value", String(density));
});

export {};
